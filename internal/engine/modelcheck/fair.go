package modelcheck

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
)

// A demand on a cycle is to stay within a set, and to visit each of some others.
type demand struct {
	within bdd.Func
	visits []bdd.Func
}

// Accepted returns a run that satisfies a condition over the model's roots, or nil.
func (model *Model) Accepted(condition latch.Operand) *Run {
	run := model.satisfy(demand{within: model.reachable}, []latch.Operand{condition}, nil)
	budget.Check(model.m.Err())
	return run
}

// satisfy takes on the conjuncts first, and only then branches on a
// disjunction, so that an empty set of fair states prunes the most.
func (model *Model) satisfy(d demand, conjuncts, disjunctions []latch.Operand) (run *Run) {
	for len(conjuncts) > 0 {
		c := conjuncts[0]
		conjuncts = conjuncts[1:]
		switch {
		case c.Operands != nil && c.Negated:
			disjunctions = append(slices.Clip(disjunctions), c)
		case c.Operands != nil:
			conjuncts = append(conjuncts, c.Operands...)
		case c.Negated: // a set that the cycle avoids
			d.within = d.within.And(model.Roots[c.Set].Not())
		case c.Recurring:
			d.visits = append(slices.Clip(d.visits), model.Roots[c.Set])
		default: // a set that a run enters for good
			d.within = d.within.And(model.Roots[c.Set])
		}
	}
	// With constraints, the disjuncts are the goals of a controller, each of which prunes far more.
	if len(disjunctions) == 0 || model.constraints == nil {
		d.within = model.fair(d)
	}
	if d.within.IsFalse() || model.m.Err() != nil {
		return nil
	}
	if len(disjunctions) == 0 {
		return model.lasso(model.start(), d)
	}
	for _, c := range disjunctions[0].Operands {
		c.Negated = !c.Negated
		model.m.Scope(func() { run = model.satisfy(d, []latch.Operand{c}, disjunctions[1:]) })
		if run != nil {
			break
		}
	}
	return run
}

// fair returns the states from which a run can meet d, which are called fair (Emerson and Lei).
func (model *Model) fair(d demand) bdd.Func {
	return model.m.Fixpoint(d.within, func(z bdd.Func) bdd.Func {
		for _, visit := range d.visits {
			if model.constraints != nil {
				z = model.m.Fixpoint(z, func(z bdd.Func) bdd.Func { return model.predecessors(z, z) })
			}
			z = model.m.Fixpoint(z.And(visit), func(y bdd.Func) bdd.Func { return y.Or(model.predecessors(z.And(y.Not()), y)) })
		}
		return model.predecessors(z, z)
	})
}
