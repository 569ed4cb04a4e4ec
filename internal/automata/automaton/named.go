package automaton

import (
	"context"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
)

// Named is an automaton with the names of its propositions.
type Named struct {
	*Automaton
	Props []string
}

// A Handle is the opaque form of a Named; dfa.DFA is defined as one.
type Handle struct{ named Named }

// Wrap returns the handle of a with the given names.
func Wrap(a *Automaton, props []string) *Handle { return &Handle{Named{a, props}} }

// Named returns the automaton of h; that of a nil or zero Handle accepts nothing.
func (h *Handle) Named() Named {
	if h == nil || h.named.Automaton == nil {
		return Named{Automaton: Constant(false)}
	}
	return h.named
}

// A WeakHandle is a Handle for dwa.DWA. It is a type of its own so that users
// cannot convert between the two kinds of automaton.
type WeakHandle struct{ handle Handle }

// WrapWeak returns the handle of a weak automaton.
func WrapWeak(a *Automaton, props []string) *WeakHandle { return &WeakHandle{*Wrap(a, props)} }

// Named returns the automaton of h; that of a nil or zero WeakHandle accepts nothing.
func (h *WeakHandle) Named() Named {
	if h == nil {
		h = &WeakHandle{}
	}
	return h.handle.Named()
}

// Step returns the successor of state on a letter, or -1 if there is no such state.
func (a Named) Step(state int, letter map[string]bool) int {
	if state < 0 || state >= len(a.Roots) {
		return -1
	}
	return a.Next(state, func(prop int) bool { return letter[a.Props[prop]] })
}

// After returns the state that word leads to.
func (a Named) After(state int, word []map[string]bool) int {
	for _, letter := range word {
		state = a.Step(state, letter)
	}
	return state
}

// IsAccepting reports whether there is such a state, and it accepts.
func (a Named) IsAccepting(state int) bool {
	return state >= 0 && state < len(a.Roots) && a.Accepting[state]
}

// Letters gives names to a word that Path returned.
func (a Named) Letters(word [][]int) []map[string]bool {
	letters := make([]map[string]bool, len(word))
	for i, props := range word {
		letters[i] = map[string]bool{}
		for _, prop := range props {
			letters[i][a.Props[prop]] = true
		}
	}
	return letters
}

// Combine returns the product of a and b over the propositions of both.
func Combine(meter *budget.Meter, a, b Named, op Operator) Named {
	a, b = align(meter, a, b)
	return Named{Product(meter, a.Automaton, b.Automaton, op), a.Props}
}

// Isomorphic reports whether a and b differ at most in the numbers of their
// states and in the order and unused names of their propositions.
func Isomorphic(a, b Named) bool {
	if len(a.Roots) != len(b.Roots) {
		return false
	}
	meter := budget.New(context.Background())
	a, b = align(meter, a, b)
	x, y := a.canonical(meter), b.canonical(meter)
	return slices.Equal(x.Roots, y.Roots) && slices.Equal(x.Nodes, y.Nodes) && slices.Equal(x.Accepting, y.Accepting)
}

// align renumbers both in one order: a's, with each further proposition of b
// beside the one that it follows in b.
func align(meter *budget.Meter, a, b Named) (Named, Named) {
	inA := indexOf(a.Props)
	after, anchor := map[int][]string{}, len(a.Props)-1
	for _, name := range b.Props {
		if i, ok := inA[name]; ok {
			anchor = i
		} else {
			after[anchor] = append(after[anchor], name)
		}
	}
	props := after[-1]
	for i, name := range a.Props {
		props = append(append(props, name), after[i]...)
	}
	return a.Over(meter, props), b.Over(meter, props)
}

func indexOf(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, name := range names {
		index[name] = i
	}
	return index
}

// Over returns a with its diagrams ordered as props, which must include a's.
func (a Named) Over(meter *budget.Meter, props []string) Named {
	if slices.Equal(a.Props, props[:len(a.Props)]) {
		return Named{a.Automaton, props}
	}
	index := indexOf(props)
	r := reorderer{Builder{meter: meter}, map[Node]Ref{}}
	reorder := Fold(meter, a.Automaton, Leaf, func(prop int32, lo, hi Ref) Ref {
		return r.choose(Node{int32(index[a.Props[prop]]), lo, hi})
	})
	roots := make([]Ref, len(a.Roots))
	for state, root := range a.Roots {
		roots[state] = reorder(root)
	}
	return Named{(&Automaton{r.nodes, roots, a.Accepting}).canonical(meter), props}
}

// canonical numbers the states and nodes of a in the order in which a search meets them.
func (a *Automaton) canonical(meter *budget.Meter) *Automaton {
	e := NewExplorer[int](meter)
	transitions := e.Copier(a, e.Leaf)
	return e.Run(0, func(state int) (Ref, bool) { return transitions(a.Roots[state]), a.Accepting[state] })
}

type reorderer struct {
	Builder
	memo map[Node]Ref
}

// choose is Node for a proposition that may belong below those of its branches.
func (r *reorderer) choose(n Node) Ref {
	first := min(top(r.nodes, n.Lo), top(r.nodes, n.Hi))
	if n.Prop < first {
		return r.Node(n.Prop, n.Lo, n.Hi)
	}
	result, ok := r.memo[n]
	if !ok {
		r.meter.Hold(40)
		lo0, lo1 := cofactors(r.nodes, n.Lo, first)
		hi0, hi1 := cofactors(r.nodes, n.Hi, first)
		result = r.Node(first, r.choose(Node{n.Prop, lo0, hi0}), r.choose(Node{n.Prop, lo1, hi1}))
		r.memo[n] = result
	}
	return result
}
