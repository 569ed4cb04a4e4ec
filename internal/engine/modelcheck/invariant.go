package modelcheck

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// KeepsWithin is a proof that no run breaks one of some promises, which never looks for the reachable
// states. False says nothing. It takes from a guess at an invariant each state that has a step that
// breaks a promise or leaves the guess, so a wrong guess only costs time.
func (model *Model) KeepsWithin(guess bdd.Func, promises []bdd.Func) bool {
	m := model.m
	someStep := diagram.Projection(m, diagram.Scheduled(m, model.constraints, model.Inputs, model.Latches), model.Inputs)
	for _, kept := range diagram.Merged(m, promises) {
		guess = guess.And(someStep(kept.Not()).Not())
	}
	hasStart := func(states bdd.Func) bool { return !states.And(model.initial).IsFalse() }
	invariant := m.Fixpoint(guess, func(states bdd.Func) bdd.Func {
		if !hasStart(states) {
			return m.False()
		}
		return states.And(someStep(states.Compose(model.step).Not()).Not())
	})
	proven := hasStart(invariant)
	budget.Check(m.Err())
	return proven
}

// GuessInvariant returns the states from which some values of the free variables keep the promises for
// ever, if only the first constraints hold. A controller that recovers from any state stays among those.
func (model *Model) GuessInvariant(promises []bdd.Func, constraints int, free []bdd.Var) bdd.Func {
	m := model.m
	given := diagram.SplitByReading(model.constraints[:constraints], free)[0]
	others := slices.DeleteFunc(slices.Clone(model.Inputs), func(v bdd.Var) bool { return slices.Contains(free, v) })
	someInput, someAnswer := diagram.Projection(m, diagram.Cluster(m, given), others), diagram.Projection(m, diagram.Cluster(m, promises), free)
	return m.Fixpoint(m.True(), func(states bdd.Func) bdd.Func {
		return states.And(someInput(someAnswer(states.Compose(model.step)).Not()).Not())
	})
}
