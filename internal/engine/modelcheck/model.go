// Package modelcheck model-checks circuits: it looks for a run that an acceptance
// condition accepts. It uses no game solver, so that it can vouch for them.
package modelcheck

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A Model is a circuit whose inputs may take any values, with its reachable states.
type Model struct {
	*diagram.System
	m         *bdd.Manager
	step      bdd.Substitution
	inputs    bdd.VarSet
	image     *diagram.Image
	initial   bdd.Func
	reachable bdd.Func
	// presumed says that reachable is only known to include those states.
	presumed bool
	// successors includes all that follows a reachable state.
	successors bdd.Func
	// constraints are factors of the steps that runs may take.
	constraints []bdd.Func
	// goalByGoal says that the disjuncts of a condition are the goals of a controller, each of which prunes far more than all else.
	goalByGoal bool
	// turn are latches that may hold the number of a controller's goal in hand.
	turn []bdd.Var
	// someStep says of reachable states whether one of their steps has a property.
	someStep func(bdd.Func) bdd.Func
}

// New encodes what the roots of c depend on. Its controlled wires come out of a
// strategy, whose gates say little about which variables belong together.
func New(meter *budget.Meter, c circuit.Circuit, roots, controlled []circuit.Wire) *Model {
	system := diagram.Encode(meter, c, roots, diagram.Hints{Opaque: controlled, Sift: true})
	model := newModel(system)
	model.image = diagram.NewImage(model.m, system.Latches, system.Next, system.Inputs)
	return model
}

func newModel(system *diagram.System) *Model {
	m := system.Manager
	next := make(map[bdd.Var]bdd.Func, len(system.Latches))
	for i, v := range system.Latches {
		next[v] = system.Next[i]
	}
	return &Model{
		System: system, m: m, step: m.Substitution(next), inputs: m.VarSet(system.Inputs...),
		initial: diagram.Zero(m, system.Latches),
	}
}

// Explore finds the states that runs reach without leaving within. The other
// methods look at those runs only.
func (model *Model) Explore(within bdd.Func) {
	m := model.m
	model.reachable = model.image.Reachable(model.initial, m.True(), within)
	model.successors = model.reachable.Or(within.Not())
	model.prepareStepsBack(model.reachable)
	budget.Check(m.Err())
}

// Sensitive returns the reachable states in which f depends on some of the inputs vars.
func (model *Model) Sensitive(f bdd.Func, vars bdd.VarSet) bdd.Func {
	f = f.Restrict(model.reachable)
	return f.Exists(vars).AndExists(f.Not().Exists(vars), model.inputs).And(model.reachable)
}

// predecessors returns the states of within that have a successor in target.
func (model *Model) predecessors(within, target bdd.Func) bdd.Func {
	into := target.Restrict(model.successors).Compose(model.step)
	if model.goalByGoal { // within is then a small part of the states
		return model.someStep(into.And(within))
	}
	if model.constraints != nil {
		return model.someStep(into).And(within)
	}
	return within.AndExists(into, model.inputs)
}
