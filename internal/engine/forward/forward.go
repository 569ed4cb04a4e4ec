// Package forward solves obligations on the fly. It unfolds the automaton from
// its initial state, and takes the nodes of the transition diagrams, with the
// first mover's propositions on top, as the vertices of the game. Solving is
// linear in the part explored: the SCC algorithm that the paper leaves open.
package forward

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Solve decides the obligation t. Its terms may be a view.
func Solve(setting problem.Setting, t term.Term) problem.Outcome {
	defer setting.Terms.Meter.Mark()()
	g := newGraph(setting, setting.Terms.Unrolled(t))
	s := newSearch(g)
	outcome := problem.Outcome{Winner: s.solve(g.initial)}
	if !setting.VerdictOnly {
		outcome.Strategy = s.strategy(outcome.Winner)
	}
	return outcome
}

// entryBytes is about the memory that remembering one vertex in a map takes.
const entryBytes = 32

// A graph unfolds the game. Its vertices are diagrams: the states, and the
// nodes above them. The player who wins at true and loses at false is called the prover.
//
// A guarantee E(f) has the states of f's unfolding, with true for "settled".
// Any other obligation has a variable for each state of a component, and its
// own states are Boolean functions of these. Such a function loses a variable
// whenever a component settles, so its value with all variables false is the
// same throughout a strongly connected component, and is its acceptance.
type graph struct {
	problem.Setting
	*unfold.Unfolder
	prover  problem.Player
	initial dd.Ref

	step    *dd.Substitution  // nil for a single component
	stateOf map[uint32]dd.Ref // the component's state that a variable stands for
	lifted  map[dd.Ref]dd.Ref // the results of lift
}

func newGraph(setting problem.Setting, t term.Term) *graph {
	terms := setting.Terms
	var first, second []int // the propositions of each mover
	for _, prop := range terms.Props(t) {
		if setting.Owner(prop) == setting.First {
			first = append(first, prop)
		} else {
			second = append(second, prop)
		}
	}

	g := &graph{Setting: setting, Unfolder: unfold.New(terms, t, slices.Concat(first, second)), prover: problem.System}
	if terms.Op(t) == term.Exists {
		g.prover, g.initial = problem.Player(!t.Negated()), g.Initial(terms.Arg(t))
		return g
	}
	g.stateOf, g.lifted = map[uint32]dd.Ref{}, map[dd.Ref]dd.Ref{}
	g.step = g.Diagrams.NewSubstitution(func(v uint32) dd.Ref { return g.lift(g.guarantee(g.stateOf[v])) })
	components := unfold.Boolean(g.Diagrams, func(c term.Term) dd.Ref { return g.lift(g.Initial(terms.Arg(c))) })
	g.initial = components.Of(terms, t)
	return g
}

// guarantee returns the transitions of E(state).
func (g *graph) guarantee(state dd.Ref) dd.Ref {
	return g.Diagrams.Or(g.Accepts(state), g.Onward(state))
}

// lift replaces each state of a component in f by its variable.
func (g *graph) lift(f dd.Ref) dd.Ref {
	d := g.Diagrams
	result, ok := g.lifted[f]
	switch {
	case f.IsConstant():
		return f
	case ok:
		return result
	case g.IsState(f):
		v := d.NewVar()
		g.stateOf[v], result = f, d.Var(v)
	default:
		lo, hi := d.Branches(f)
		result = d.Node(d.Level(f), g.lift(lo), g.lift(hi))
	}
	d.Meter.Hold(entryBytes)
	d.Meter.Tick(2)
	g.lifted[f] = result
	return result
}

// transitions returns the one successor of a state. If forced reports that the
// prover can settle the game in this step, the other transitions are left out.
func (g *graph) transitions(state dd.Ref, forced func(letters dd.Ref) bool) dd.Ref {
	if g.step != nil {
		return g.Diagrams.Compose(state, g.step)
	}
	settling := g.Accepts(state)
	if forced(settling) {
		return settling
	}
	return g.guarantee(state)
}

// keeper returns who wins a play that never leaves the component of a state.
func (g *graph) keeper(state dd.Ref) problem.Player {
	if g.step != nil && state.AtZero() {
		return g.prover
	}
	return g.prover.Opponent()
}

// mover returns who chooses at a vertex. At a state there is nothing to choose.
func (g *graph) mover(v dd.Ref) problem.Player {
	if g.IsState(v) {
		return g.prover
	}
	return g.Owner(g.PropAt(v))
}
