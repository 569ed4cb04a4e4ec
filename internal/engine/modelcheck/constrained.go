package modelcheck

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// NewConstrained is New for the runs on which some constraints hold at every step.
func NewConstrained(meter *budget.Meter, c circuit.Circuit, roots, constraints []circuit.Wire, hints diagram.Hints) *Model {
	system := diagram.Encode(meter, c, slices.Concat(roots, constraints), hints)
	model := newModel(system)
	model.goalByGoal = true
	model.constraints, system.Roots = system.Roots[len(roots):], system.Roots[:len(roots)]
	model.image = diagram.NewScheduledImage(model.m, system.Latches, system.Next, system.Inputs, model.constraints)
	return model
}

// CanHappen reports whether a step may have a property, as far as some of the constraints show by themselves.
func (model *Model) CanHappen(step bdd.Func, constraints []int) (may bool) {
	const anyStep = 200_000
	may = true
	model.m.Attempt(anyStep, func() {
		model.m.Scope(func() {
			for _, i := range constraints {
				step = step.And(model.constraints[i])
			}
			may = !step.IsFalse()
		})
	})
	budget.Check(model.m.Err())
	return may
}

// ExploreKeeping finds the reachable states, unless a run breaks one of some promises about a step.
// Then it returns such a run, which ends with that step, and is given it as its loop.
func (model *Model) ExploreKeeping(promises []bdd.Func) *Run {
	m := model.m
	promises = diagram.Merged(m, promises)
	breaking := func(states bdd.Func) bdd.Func {
		for _, kept := range promises {
			if steps := states.And(kept.Not()); !model.image.Of(steps).IsFalse() {
				return model.stepsFrom(steps)
			}
		}
		return m.False()
	}
	reached, frontier, rounds := model.initial, model.initial.Keep(), 0
	broken := m.False()
	reached = m.Fixpoint(reached, func(before bdd.Func) bdd.Func {
		successors := model.image.Of(frontier.Release())
		frontier = diagram.Beyond(successors, before).Keep()
		// A wrong controller may reach far more states than a right one, so look now and then.
		if rounds++; rounds&(rounds-1) == 0 && rounds >= 8 {
			if broken = breaking(before).Keep(); !broken.IsFalse() {
				return before
			}
		}
		return before.Or(successors)
	})
	model.reachable, model.successors = reached, reached
	if broken.IsFalse() {
		broken = breaking(reached)
	}
	budget.Check(m.Err())
	if broken.IsFalse() {
		model.prepareStepsBack(model.reachable)
		return nil
	}
	run := model.start()
	model.extend(run, reached, broken.Exists(model.inputs), false)
	run.Loop = len(run.Steps)
	run.Steps = append(run.Steps, model.pick(broken.And(model.cube(run.state))))
	budget.Check(m.Err())
	return run
}

// prepareStepsBack sets someStep, which is then right only for some states.
func (model *Model) prepareStepsBack(states bdd.Func) {
	var factors []bdd.Func
	for _, c := range model.constraints {
		factors = append(factors, diagram.Smallest(c.Restrict(states), c))
	}
	model.someStep = diagram.Projection(model.m, diagram.Scheduled(model.m, factors, model.Inputs, model.Latches), model.Inputs)
}

func (model *Model) stepsFrom(states bdd.Func) bdd.Func {
	for _, c := range model.constraints {
		states = states.And(c)
	}
	return states
}
