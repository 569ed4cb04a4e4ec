package game

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A Set is a set of states: a function of an arena's latches.
type Set = bdd.Func

// A Latch is one bit of state. It is false at the start, and after each step it
// has the value that Next had for that step's latches, inputs and outputs.
type Latch struct {
	Var  bdd.Var
	Next bdd.Func
}

// A Layout describes an [Arena]. Inputs and outputs may lie anywhere in the
// variable order, and are best kept beside the latches that read them.
type Layout struct {
	Inputs, Outputs []bdd.Var
	Latches         []Latch
	Timing          Timing
}

// An Arena is the board of a game, and comes from [NewArena]. Like its manager, it belongs to one
// goroutine at a time.
type Arena struct {
	*transitions
	own, opposing side
	timing        Timing
}

// A side is the variables that one player sets.
type side struct {
	vars []bdd.Var
	set  bdd.VarSet
}

// transitions is what an arena shares with its dual.
type transitions struct {
	m       *bdd.Manager
	latches []bdd.Var
	written []bdd.Func // the next values, which may read defined variables
	letters []bdd.Var
	factors *factors   // nil if there are none
	whole   *wholeStep // nil until it is needed
}

// A wholeStep has the next values with every definition put in.
type wholeStep struct {
	next []bdd.Func
	step bdd.Substitution
}

func (t *transitions) plain() *wholeStep {
	if t.whole == nil {
		next := t.written
		if t.factors != nil {
			next = t.nextGiven(t.factors.whole())
		}
		t.whole = &wholeStep{next, t.substitution(next)}
	}
	return t.whole
}

func (t *transitions) substitution(next []bdd.Func) bdd.Substitution {
	images := make(map[bdd.Var]bdd.Func, len(next))
	for i, v := range t.latches {
		images[v] = next[i]
	}
	return t.m.Substitution(images)
}

// NewArena returns the arena of a layout. It is an error if a variable has two
// roles, or if a latch reads one that has none. It takes time at most linear in
// the next-state functions.
func NewArena(m *bdd.Manager, layout Layout) (*Arena, error) { return newArena(m, layout, nil) }

func newArena(m *bdd.Manager, layout Layout, definitions []Definition) (*Arena, error) {
	if m == nil {
		return nil, errors.New("there is no manager")
	}
	t := &transitions{m: m, letters: slices.Concat(layout.Inputs, layout.Outputs)}
	for _, l := range layout.Latches {
		if l.Next.Manager() != m {
			return nil, fmt.Errorf("latch %d has no next-state function in this manager", l.Var)
		}
		t.latches, t.written = append(t.latches, l.Var), append(t.written, l.Next.Keep())
	}
	if layout.Timing != Moore && layout.Timing != Mealy {
		return nil, errors.New("the timing is neither Moore nor Mealy")
	}
	if err := t.checkRoles(definitions); err != nil {
		return nil, err
	}
	sideOf := func(vars []bdd.Var) side { return side{slices.Clone(vars), m.VarSet(vars...)} }
	a := &Arena{t, sideOf(layout.Outputs), sideOf(layout.Inputs), layout.Timing}
	if err := m.Err(); err != nil {
		return nil, err
	}
	return a, nil
}

func (t *transitions) checkRoles(definitions []Definition) error {
	hasRole := make(map[bdd.Var]bool, len(t.letters)+len(t.latches))
	for _, v := range slices.Concat(t.letters, t.latches) {
		if hasRole[v] {
			return fmt.Errorf("variable %d has two roles", v)
		}
		hasRole[v] = true
	}
	if err := checkDefinitions(t.m, definitions, hasRole); err != nil {
		return err
	}
	for _, d := range definitions {
		if hasRole[d.Var] {
			return fmt.Errorf("variable %d has two roles", d.Var)
		}
		hasRole[d.Var] = true
	}
	if len(hasRole) == len(t.m.Order()) {
		return nil
	}
	for i, next := range t.written {
		for _, v := range next.Support() {
			if !hasRole[v] {
				return fmt.Errorf("latch %d reads variable %d, which is no input, output or latch", t.latches[i], v)
			}
		}
	}
	return nil
}

func (t *transitions) checkObjective(o Objective) error {
	isLatch := make(map[bdd.Var]bool, len(t.latches))
	for _, v := range t.latches {
		isLatch[v] = true
	}
	seen := map[*objectiveNode]bool{}
	for stack := []Objective{o}; len(stack) > 0; {
		n := stack[len(stack)-1].node
		stack = stack[:len(stack)-1]
		switch {
		case n == nil:
			return errors.New("there is no objective")
		case seen[n]:
		case n.kind == andKind:
			stack = append(stack, n.operands...)
		case n.states.Manager() != t.m || slices.ContainsFunc(n.states.Support(), func(v bdd.Var) bool { return !isLatch[v] }):
			return errors.New("a set of the objective is not a function of the arena's latches")
		}
		seen[n] = true
	}
	return nil
}

// Manager returns the manager of a's diagrams.
func (a *Arena) Manager() *bdd.Manager { return a.m }

// Layout returns the layout of a, in new slices.
func (a *Arena) Layout() Layout {
	layout := Layout{Inputs: slices.Clone(a.opposing.vars), Outputs: slices.Clone(a.own.vars), Timing: a.timing}
	for i, v := range a.latches {
		layout.Latches = append(layout.Latches, Latch{v, a.plain().next[i]})
	}
	return layout
}

// Initial returns the set of the initial state, in which every latch is false.
func (a *Arena) Initial() Set { return diagram.Zero(a.m, a.latches) }

func hasInitial(states Set) bool { return states.Eval(func(bdd.Var) bool { return false }) }

// Dual returns a with the players' roles swapped, in constant time. The system loses a game
// exactly where it wins the dual arena with the negated objective, and its
// strategy there is a counter-strategy.
func (a *Arena) Dual() *Arena {
	return &Arena{a.transitions, a.opposing, a.own, Moore + Mealy - a.timing}
}

// CPre returns the controllable predecessors of target: the states from which
// the system can force the next state into it. It takes one composition and two
// quantifications.
func (a *Arena) CPre(target Set) Set {
	if a.factors != nil {
		return a.factors.cpre(target, a.timing)
	}
	pre := a.Moves(target).Exists(a.own.set)
	if a.timing == Mealy {
		return pre.ForAll(a.opposing.set)
	}
	return pre
}

// Moves relates each state, and what the system has seen of the inputs, to the
// outputs that force the next state into target.
func (a *Arena) Moves(target Set) bdd.Func {
	into := target.Compose(a.plain().step)
	if a.timing == Moore {
		return into.ForAll(a.opposing.set)
	}
	return into
}
