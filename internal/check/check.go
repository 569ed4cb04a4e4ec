// Package check model-checks circuits: it looks for a run that an acceptance
// condition accepts. It uses no game solver, so that it can vouch for them.
package check

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/encode"
	"github.com/ltlfplus/obligo/internal/image"
)

// A Model is a circuit whose inputs may take any values, with its reachable states.
type Model struct {
	*encode.System
	m         *bdd.Manager
	step      bdd.Substitution
	inputs    bdd.VarSet
	image     *image.Image
	initial   bdd.Func
	reachable bdd.Func
}

// New explores what the roots of c depend on.
func New(meter *budget.Meter, c circuit.Circuit, roots []circuit.Wire) *Model {
	system := encode.New(meter, c, roots)
	m := system.Manager
	next := make(map[bdd.Var]bdd.Func, len(system.Latches))
	for i, v := range system.Latches {
		next[v] = system.Next[i]
	}
	model := &Model{
		System: system, m: m, step: m.Substitution(next), inputs: m.VarSet(system.Inputs...),
		image: image.New(m, system.Latches, system.Next, system.Inputs), initial: image.Zero(m, system.Latches),
	}
	model.reachable = m.Fixpoint(model.initial, func(x bdd.Func) bdd.Func { return x.Or(model.image.Of(x)) })
	budget.Check(m.Err())
	return model
}

// Sensitive returns the reachable states in which f depends on some of the inputs vars.
func (model *Model) Sensitive(f bdd.Func, vars bdd.VarSet) bdd.Func {
	f = f.Restrict(model.reachable)
	return f.Exists(vars).AndExists(f.Not().Exists(vars), model.inputs).And(model.reachable)
}

// predecessors returns the states of within that have a successor in target.
func (model *Model) predecessors(within, target bdd.Func) bdd.Func {
	return within.AndExists(target.Restrict(model.reachable).Compose(model.step), model.inputs)
}
