// Package label turns transition diagrams into edges with readable formulas.
// It never enumerates letters.
package label

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
)

// An Edge leads to a state on the letters that satisfy its guard.
type Edge struct {
	Guard *Formula
	To    int
}

type branch struct {
	guard dd.Ref
	to    int
}

// Edges returns a function that lists the edges of a state of a, one for each
// successor and in their order. Formulas call proposition p of a props[p], and
// the states asked about may test no others.
func Edges(meter *budget.Meter, a *automaton.Automaton, props []int) func(state int) []Edge {
	d := dd.NewStore(meter)
	for range props {
		d.NewVar()
	}
	f := newFactorer(d, props)
	branches := automaton.Fold(meter, a,
		func(state int) []branch { return []branch{{dd.True, state}} },
		func(prop int32, lo, hi []branch) []branch { return merge(d, uint32(prop), lo, hi) })
	return func(state int) []Edge {
		list := branches(a.Roots[state])
		edges := budget.Resize[Edge](meter, nil, len(list))
		for i, b := range list {
			meter.Tick(1)
			edges[i] = Edge{f.formula(b.guard), b.to}
		}
		return edges
	}
}

// OfNamed is Edges for formulas that number the propositions as a does.
func OfNamed(meter *budget.Meter, a automaton.Named) func(state int) []Edge {
	props := make([]int, len(a.Props))
	for i := range props {
		props[i] = i
	}
	return Edges(meter, a.Automaton, props)
}

func merge(d *dd.Store, level uint32, lo, hi []branch) []branch {
	merged := budget.Resize[branch](d.Meter, nil, len(lo)+len(hi))[:0]
	for len(lo)+len(hi) > 0 {
		d.Meter.Tick(1)
		var without, with branch
		takeLo := len(hi) == 0 || len(lo) > 0 && lo[0].to <= hi[0].to
		if len(lo) == 0 || len(hi) > 0 && hi[0].to <= lo[0].to {
			with, hi = hi[0], hi[1:]
		}
		if takeLo {
			without, lo = lo[0], lo[1:]
		}
		merged = append(merged, branch{d.Node(level, without.guard, with.guard), max(without.to, with.to)})
	}
	return merged
}
