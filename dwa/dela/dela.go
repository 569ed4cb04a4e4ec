// Package dela translates any LTL or LTLf+ formula to a deterministic
// Emerson-Lei automaton.
//
// Its edges carry marks, and it accepts a run if the marks that occur infinitely
// often satisfy a Boolean condition. Büchi, Rabin, Streett and parity automata are
// special cases. For an obligation, package dwa gives the minimal automaton.
package dela

import (
	"context"
	"io"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/coloured"
	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/automata/render"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A DELA is a complete deterministic Emerson-Lei automaton, from [Translate].
// Its states are numbered from 0, the initial one. It is immutable and safe to
// share between goroutines.
type DELA struct {
	// An edge is marked with the colours of the inner state that it enters. So inner
	// states with the same transitions are one state, for which the first stands.
	inner   *coloured.Automaton
	props   []string
	stateOf []int
	members []int
}

// Translate returns an automaton of the traces that satisfy f: the product of its
// components, with a mark for each. It is reduced but need not be minimal, and
// can have doubly exponentially many states. The error wraps the cause if the
// context ends or the budget of [github.com/ltlfplus/obligo/bdd.WithMemoryLimit] runs out.
func Translate(ctx context.Context, f ltlfplus.Formula) (*DELA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DELA {
		terms, t, props := unfold.Import(meter, syntax.PlusHandle(f).Node())
		a := &DELA{inner: coloured.Translate(terms, t), props: props}
		numbers := map[automaton.Ref]int{}
		for member, root := range a.inner.Roots {
			if _, ok := numbers[root]; !ok {
				numbers[root], a.members = len(a.members), append(a.members, member)
			}
			a.stateOf = append(a.stateOf, numbers[root])
		}
		return a
	})
}

func (a *DELA) named() automaton.Named {
	return automaton.Named{Automaton: a.inner.Automaton, Props: a.props}
}

// States returns the number of states.
func (a *DELA) States() int { return len(a.members) }

// Props returns the propositions of the formula, in a new slice.
func (a *DELA) Props() []string { return slices.Clone(a.props) }

// Acceptance returns the condition as HOA writes it, such as "Fin(0) | Inf(1)".
func (a *DELA) Acceptance() string { return a.inner.Condition.String() }

// Accepts reports whether a accepts l.
func (a *DELA) Accepts(l ltlfplus.Lasso) bool {
	state := a.named().After(0, l.Prefix)
	for seen := map[int]bool{}; !seen[state]; state = a.named().After(state, l.Loop) {
		seen[state] = true
	}
	marks := make([]bool, a.inner.Count)
	for knot, moved := state, false; state != knot || !moved; moved = true {
		for _, letter := range l.Loop {
			state = a.named().Step(state, letter)
			for _, colour := range a.inner.Colours[state] {
				marks[colour] = true
			}
		}
	}
	return len(l.Loop) > 0 && a.inner.Condition.Holds(marks)
}

// An Edge leads to the state To on the letters that satisfy Guard.
type Edge struct {
	Guard ltlf.Formula
	To    int
	Marks []int
}

// Edges returns the edges of each state: one for each successor and set of marks.
// Exactly one of a state's guards holds of any letter.
func (a *DELA) Edges(ctx context.Context) ([][]Edge, error) {
	return budget.Run(ctx, func(meter *budget.Meter) (edges [][]Edge) {
		inner := label.List(meter, a.named(), func(guard syntax.Handle, to int) Edge {
			return Edge{ltlf.Formula(guard), a.stateOf[to], slices.Clone(a.inner.Colours[to])}
		})
		for _, member := range a.members {
			edges = append(edges, inner[member])
		}
		return edges
	})
}

// WriteHOA writes a in the Hanoi Omega-Automata format. After an error, w may
// hold part of the text.
func (a *DELA) WriteHOA(ctx context.Context, w io.Writer) error {
	return render.Write(ctx, w, render.HOA, a.graph)
}

// WriteDOT writes a picture of a for Graphviz, on the terms of [DELA.WriteHOA].
func (a *DELA) WriteDOT(ctx context.Context, w io.Writer) error {
	return render.Write(ctx, w, render.DOT, a.graph)
}

func (a *DELA) graph(meter *budget.Meter) *render.Graph {
	g := render.Automaton(render.DELA, a.named())(meter)
	inner := g.States
	g.States, g.Marks, g.Acceptance = nil, a.inner.Count, a.Acceptance()
	for _, member := range a.members {
		edges := inner[member].Edges
		for i, e := range edges {
			edges[i].To, edges[i].Marks = a.stateOf[e.To], a.inner.Colours[e.To]
		}
		slices.SortStableFunc(edges, func(x, y render.Edge) int { return x.To - y.To })
		g.States = append(g.States, render.State{Edges: edges})
	}
	return g
}
