package modelcheck

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Presume is Explore without the search: it takes all states of within to be reachable. Accepted
// then searches backwards from each cycle that it finds, which shows whether that one is. The
// states that lead to a fault can be far simpler than those that a controller reaches, or far harder.
func (model *Model) Presume(within bdd.Func) {
	model.reachable, model.successors, model.presumed = within.Keep(), model.m.True(), true
	model.prepareStepsBack(model.reachable)
	budget.Check(model.m.Err())
}

// reaches reports whether a run visits target, a set of states that are taken to be
// reachable. If none does, it no longer presumes that of the states that lead there.
func (model *Model) reaches(target bdd.Func) bool {
	if !model.presumed {
		return true
	}
	hasStart := func(states bdd.Func) bool { return !states.And(model.initial).IsFalse() }
	leading := model.m.Fixpoint(target, func(y bdd.Func) bdd.Func {
		if hasStart(y) {
			return y
		}
		return y.Or(model.predecessors(model.reachable.And(y.Not()), y))
	})
	if hasStart(leading) {
		return true
	}
	model.reachable = model.reachable.Release().And(leading.Not()).Keep()
	return false
}
