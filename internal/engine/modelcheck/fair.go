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
	if model.presumed { // an earlier disjunct may have shown some states unreachable
		d.within = d.within.And(model.reachable)
	}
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
	if len(disjunctions) == 0 || !model.goalByGoal {
		d.within = model.fair(d)
	}
	if d.within.IsFalse() || model.m.Err() != nil {
		return nil
	}
	if len(disjunctions) == 0 {
		if !model.reaches(d.within) {
			return nil
		}
		return model.lasso(model.start(), d)
	}
	settled, others := model.disjuncts(disjunctions[0])
	if !settled.IsFalse() {
		model.m.Scope(func() { run = model.satisfy(demand{d.within.And(settled), d.visits}, nil, disjunctions[1:]) })
	}
	if run == nil {
		others = model.withoutMet(d, others, disjunctions[1:])
	}
	for i := 0; i < len(others) && run == nil; i++ {
		model.m.Scope(func() { run = model.satisfy(d, others[i:i+1:i+1], disjunctions[1:]) })
	}
	return run
}

// disjuncts returns the operands of a disjunction. Those that change only finitely often are one
// set, since no cycle leaves one of them for another. The ways to break any rule at all tend to be
// far simpler than those to break a given one.
func (model *Model) disjuncts(disjunction latch.Operand) (settled bdd.Func, others []latch.Operand) {
	settled = model.m.False()
	for _, c := range disjunction.Operands {
		c.Negated = !c.Negated
		switch {
		case c.Operands != nil || c.Recurring:
			others = append(others, c)
		case c.Negated:
			settled = settled.Or(model.Roots[c.Set].Not())
		default:
			settled = settled.Or(model.Roots[c.Set])
		}
	}
	return settled, others
}

// fair returns the states from which a run can meet d, which are called fair (Emerson and Lei).
func (model *Model) fair(d demand) bdd.Func {
	if model.goalByGoal && !d.within.IsFalse() { // while one goal is missed, a controller does few things
		anywhere := model.someStep
		defer func() { model.someStep = anywhere }()
		model.prepareStepsBack(d.within)
	}
	visits := slices.Clone(d.visits)
	return model.m.Fixpoint(d.within, func(z bdd.Func) bdd.Func {
		// Where the loss of each set's states leads to that of its neighbour's, one direction takes a single round.
		defer slices.Reverse(visits)
		for _, visit := range visits {
			if model.goalByGoal {
				z = model.m.Fixpoint(z, func(z bdd.Func) bdd.Func { return model.predecessors(z, z) })
			}
			z = model.m.Fixpoint(z.And(visit), func(y bdd.Func) bdd.Func { return y.Or(model.predecessors(z.And(y.Not()), y)) })
		}
		return model.predecessors(z, z)
	})
}
