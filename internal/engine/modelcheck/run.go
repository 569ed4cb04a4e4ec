package modelcheck

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
)

// A Run is an infinite run: its steps up to Loop once, and the others for ever.
type Run struct {
	// Steps holds the value of every input and latch, by variable.
	Steps [][]bool
	Loop  int

	state []bool // after the last step
}

func (model *Model) start() *Run { return &Run{state: make([]bool, len(model.Nodes))} }

func holds(f bdd.Func, values []bool) bool { return f.Eval(func(v bdd.Var) bool { return values[v] }) }

// Through returns a run that visits a reachable state of target, and the step at which it does.
func (model *Model) Through(target bdd.Func) (run *Run, step int) {
	run = model.start()
	model.extend(run, model.reachable, target, false)
	step = len(run.Steps)
	return model.lasso(run, demand{within: model.reachable}), step
}

// lasso continues run to a cycle that meets d, which all states of d.within must be fair for.
func (model *Model) lasso(run *Run, d demand) *Run {
	model.extend(run, model.reachable, d.within, false)
	// A round that cannot return to its start has sunk to a lower component.
	for {
		start := model.cube(run.state)
		run.Loop = len(run.Steps)
		for _, visit := range d.visits {
			model.extend(run, d.within, d.within.And(visit), false)
		}
		closed := model.extend(run, d.within, start, len(run.Steps) == run.Loop)
		if closed {
			return run
		}
		model.extend(run, d.within, d.within, true)
	}
}

// extend adds a shortest path through within to target, if there is one, of at
// least one step if move is set.
func (model *Model) extend(run *Run, within, target bdd.Func, move bool) (found bool) {
	model.m.Scope(func() {
		rings := []bdd.Func{model.cube(run.state)} // the states at each distance
		seen := rings[0]
		for move || rings[len(rings)-1].And(target).IsFalse() {
			ring := model.image.Of(rings[len(rings)-1]).And(within)
			if ring.And(target).IsFalse() {
				ring = ring.And(seen.Not())
			}
			budget.Check(model.m.Err())
			if ring.IsFalse() {
				return
			}
			rings, seen, move = append(rings, ring), seen.Or(ring), false
		}
		model.retrace(run, rings, target)
		found = true
	})
	return found
}

// retrace picks one state of each ring, from the last back, and the inputs between them.
func (model *Model) retrace(run *Run, rings []bdd.Func, target bdd.Func) {
	last := len(rings) - 1
	run.state = model.pick(rings[last].And(target))
	steps, after := make([][]bool, last), run.state
	for i := last - 1; i >= 0; i-- {
		model.m.Scope(func() {
			into := model.stepsFrom(rings[i])
			for k, next := range slices.Backward(model.Next) {
				if !after[model.Latches[k]] {
					next = next.Not()
				}
				into = into.And(next)
			}
			steps[i] = model.pick(into)
		})
		after = steps[i]
	}
	budget.Check(model.m.Err())
	run.Steps = append(run.Steps, steps...)
}

// pick returns an assignment that satisfies f, by variable.
func (model *Model) pick(f bdd.Func) []bool {
	values := make([]bool, len(model.Nodes))
	for cube := range f.Cubes() {
		for _, l := range cube {
			values[l.Var] = l.Value
		}
		break
	}
	return values
}

// cube returns the set of that one state.
func (model *Model) cube(state []bool) bdd.Func {
	literals := make([]bdd.Literal, len(model.Latches))
	for i, v := range model.Latches {
		literals[i] = bdd.Literal{Var: v, Value: state[v]}
	}
	return model.m.Cube(literals...)
}

// Value returns the value of a root at a step of a run.
func (model *Model) Value(run *Run, step, root int) bool {
	return holds(model.Roots[root], run.Steps[step])
}
