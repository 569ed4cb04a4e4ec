package game

import "github.com/ltlfplus/obligo/bdd"

// A layer has the moves of the states in where that no earlier layer holds.
type layer struct {
	where Set
	moves bdd.Func
}

const (
	// A relation of fewer nodes is never worth the gates that choose among layers.
	largeRelation = 50_000
	// Merging has blown up if its result is this many times larger than its parts.
	blowUp = 4
)

// extend returns the plan so far, with next for the states that it does not cover.
// Once merging has blown up, the plan so far becomes a layer instead.
func (r *recorder) extend(next plan) plan {
	if r.eachLayer == nil {
		return choose(r.covered, r.plan, next)
	}
	if !r.apart {
		merged := choose(r.covered, r.plan, next)
		size := merged.moves.Size()
		r.apart = size > largeRelation && size > blowUp*(r.covered.Size()+r.plan.moves.Size()+next.moves.Size())
		if !r.apart {
			return merged
		}
	}
	r.layers = append(r.layers, layer{r.covered.Keep(), r.plan.moves.Keep()})
	return next
}

// finishLayers is finish for a recorder that has layers.
func (r *recorder) finishLayers() {
	for _, l := range r.layers {
		r.eachLayer(l.where.Release(), l.moves.Release())
	}
	r.eachLayer(r.arena.m.True(), r.close().moves)
}
