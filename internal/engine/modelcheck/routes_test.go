package modelcheck_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
)

// sets is the number of leaves of a condition. The even ones recur, and the odd ones settle.
const sets = 6

func drawCondition(t *rapid.T, depth int) latch.Operand {
	o := latch.Operand{Part: &latch.Part{}, Negated: rapid.Bool().Draw(t, "negated")}
	if depth == 0 || rapid.IntRange(0, 3).Draw(t, "leaf") == 0 {
		o.Set = rapid.IntRange(0, sets-1).Draw(t, "set")
		o.Recurring = o.Set%2 == 0
		return o
	}
	for range rapid.IntRange(2, 3).Draw(t, "operands") {
		o.Operands = append(o.Operands, drawCondition(t, depth-1))
	}
	return o
}

// drawMissedGoal returns a condition that asks, among other things, to avoid one of the recurring sets.
func drawMissedGoal(t *rapid.T) latch.Operand {
	missed := latch.Operand{Part: &latch.Part{}, Negated: true}
	for set := 0; set < sets; set += 2 {
		missed.Operands = append(missed.Operands, latch.Operand{Part: &latch.Part{Set: set, Recurring: true}})
	}
	return latch.Operand{Part: &latch.Part{Operands: []latch.Operand{missed, drawCondition(t, 1)}}}
}

// drawLoop returns a circuit whose roots are the sets, then the states to stay out of, and then the controlled wires.
func drawLoop(t *rapid.T, meter *budget.Meter, mostLatches int) (circuit.Circuit, []circuit.Wire) {
	m := arbitrary.Machine(rapid.Uint64().Draw(t, "seed"), arbitrary.Shape{
		Inputs: arbitrary.Names("i", 3), Outputs: arbitrary.Names("o", sets+1),
		Latches: rapid.IntRange(0, mostLatches).Draw(t, "latches"), Gates: rapid.IntRange(5, 200).Draw(t, "gates"),
	})
	b := circuit.NewBuilder(meter)
	controlled := b.Include(m.Circuit, m.Drivers, b.Input)
	var roots []circuit.Wire
	for k, w := range controlled {
		set := b.Delay(w)
		if k%2 == 1 {
			b.SetNext(set, b.Or(set, b.And(w, controlled[k-1])))
		}
		roots = append(roots, set)
	}
	roots[sets] = b.And(roots[sets], roots[0])
	return b.Nodes, slices.Concat(roots, controlled)
}

// accepts simulates c along run, and evaluates the condition on its loop.
func accepts(t *rapid.T, c circuit.Circuit, roots []circuit.Wire, model *modelcheck.Model, run *modelcheck.Run, condition latch.Operand) bool {
	simulation, seen := c.Simulate(), make([]bool, sets)
	var atLoop []uint8
	for step, values := range run.Steps {
		if step == run.Loop {
			atLoop = simulation.Latches()
		}
		inputs := make([]bool, 3)
		for i, v := range model.Inputs {
			if model.Labels[i] < len(inputs) {
				inputs[model.Labels[i]] = values[v]
			}
		}
		simulation.Evaluate(inputs)
		for k, root := range roots {
			value := simulation.Value(root)
			if value != model.Value(run, step, k) || k == sets && value {
				t.Fatalf("root %d is %v at step %d", k, value, step)
			}
			if k < sets && step >= run.Loop && value {
				seen[k] = true
			}
		}
		simulation.Advance()
	}
	if !slices.Equal(atLoop, simulation.Latches()) {
		t.Fatal("the loop does not close")
	}
	return holds(condition, seen)
}

func holds(o latch.Operand, seen []bool) bool {
	if o.Operands == nil {
		return seen[o.Set] != o.Negated
	}
	return slices.ContainsFunc(o.Operands, func(operand latch.Operand) bool { return !holds(operand, seen) }) == o.Negated
}

func TestTiesAndTheSearchBackwardsAgreeWithThePlainRoute(t *testing.T) {
	compareRoutes(t, 12, func(t *rapid.T) latch.Operand { return drawCondition(t, 3) })
}

func TestTheProofByTurnsAgreesWithThePlainRoute(t *testing.T) { compareRoutes(t, 4, drawMissedGoal) }

func compareRoutes(t *testing.T, mostLatches int, drawCondition func(*rapid.T) latch.Operand) {
	verdicts := map[bool]int{}
	arbitrary.Check(t, 500, func(t *rapid.T) {
		meter := budget.New(arbitrary.Strain().Draw(t, "strain").Context())
		c, roots := drawLoop(t, meter, mostLatches)
		condition, controlled := drawCondition(t), roots[sets+1:]
		accepted := func(model *modelcheck.Model, forwards bool) bool {
			if forwards {
				model.Explore(model.Roots[sets].Not())
			} else {
				model.Presume(model.Roots[sets].Not())
			}
			run := model.Accepted(condition)
			if run != nil && !accepts(t, c, roots, model, run, condition) {
				t.Fatal("the run is not accepted")
			}
			return run != nil
		}
		want := accepted(modelcheck.New(meter, c, roots, controlled), true)
		verdicts[want]++
		for _, forwards := range []bool{true, false} {
			if accepted(modelcheck.NewTied(meter, c, roots, controlled, rapid.Bool().Draw(t, "as tested")), forwards) != want {
				t.Fatalf("forwards %v: a run is accepted: %v", forwards, !want)
			}
		}
	})
	if min(verdicts[true], verdicts[false]) < 50 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}
