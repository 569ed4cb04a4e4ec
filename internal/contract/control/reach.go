package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// These trade the time of a duel over all states against that of finding the states that occur.
const (
	smallDuel    = 200_000
	explorerWork = 1_500_000
	// After maxMisses in a row, a trial stops trying.
	maxMisses = 2
)

func (a *arena) newImage() *diagram.Image {
	var next []bdd.Func
	for _, v := range a.system.Latches {
		next = append(next, a.next(a.m.Var(v)))
	}
	return diagram.NewImage(a.m, a.system.Latches, next, slices.Concat(a.inputs, a.outputs))
}

// fight returns a duel after solve, which need look no further than the step last.
//
// Going backwards, a duel wanders through states that never occur. So a large one
// is first confined to the states that runs reach, or reach soon. So is any about the first step alone.
func (t *Trial) fight(a *arena, last int, solve func(*duel)) (d *duel) {
	anywhere := func() {
		d = a.newDuel(a.m.True())
		solve(d)
	}
	isWorthTrying := last == 0 || t.misses < maxMisses
	if isWorthTrying && last > 0 && a.meter.Attempt(smallDuel, anywhere) {
		return d
	}
	if isWorthTrying {
		if d = t.confine(a, last, explorerWork, solve); d != nil {
			t.misses = 0
			return d
		}
		t.misses++
	}
	anywhere()
	return d
}

// confine is fight within the states that some work finds. It returns nil if those do not settle when, or whether, the duel is lost.
func (t *Trial) confine(a *arena, last int, work int64, solve func(*duel)) (settled *duel) {
	reached, depth := a.m.False().Keep(), -1
	isComplete := a.meter.Attempt(work, func() {
		t.explore(a, last, func(states bdd.Func) {
			reached.Release()
			reached, depth = states.Keep(), depth+1
		})
	})
	reached.Release()
	a.meter.Attempt(2*explorerWork, func() {
		d := a.newDuel(reached)
		solve(d)
		if isComplete || d.isLost() && len(d.stages) <= depth+1 {
			settled = d
		}
	})
	return settled
}

// explore calls found with the states that runs reach within no step, one step and so on, while they keep the rules.
func (t *Trial) explore(a *arena, last int, found func(bdd.Func)) {
	// Interlocks that cannot be kept are played without the other rules.
	kept := conjunctsOf(a.interlocks)
	if _, ok := a.keepInterlocks(); ok {
		kept = conjunctsOf(a.rules())
	}
	kept = append(kept, a.inputRange, a.outputRange)
	if last > 0 {
		kept = diagram.Cluster(a.m, kept)
	}
	initial := diagram.Zero(a.m, a.system.Latches)
	fresh := initial.Keep()
	defer func() { fresh.Release() }()
	a.m.Fixpoint(initial, func(seen bdd.Func) bdd.Func {
		found(seen)
		if last == 0 {
			return seen
		}
		last--
		steps := fresh
		for _, f := range kept {
			steps = steps.And(f)
		}
		successors := t.image().Of(steps).And(seen.Not())
		fresh.Release()
		fresh = successors.Keep()
		return seen.Or(successors)
	})
	a.check()
}
