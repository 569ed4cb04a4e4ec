package synth

import (
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/reduce"
	"github.com/ltlfplus/obligo/internal/engine/shrink"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// goalLabel lets the goal latch travel with the drivers. No input has it.
const goalLabel = -1

// assemble feeds a strategy for t its own moves, and gives it names and a
// goal latch. If it rests, its outputs are false once the goal is reached.
func assemble(spec Spec, setting problem.Setting, t term.Term, outcome problem.Outcome, rests bool) *Controller {
	meter := setting.Terms.Meter
	open, drivers := circuit.NewBuilder(meter), map[int]circuit.Wire{}
	outcome.Strategy(open, drivers)

	m := circuit.Machine{}
	driven, inputOf := []int{goalLabel}, map[int]int{}
	for prop, name := range spec.props() {
		if setting.Owner(prop) == outcome.Winner {
			m.Outputs, driven = append(m.Outputs, name), append(driven, prop)
		} else {
			inputOf[prop], m.Inputs = len(m.Inputs), append(m.Inputs, name)
		}
	}
	if outcome.Winner == problem.System && spec.tree().Op == syntax.Some {
		// The strategy's own latches may follow a formula that preprocessing changed.
		if !t.IsConstant() {
			t = setting.Terms.Arg(t)
		}
		goal := latch.New(setting.Terms, open, open.Input).Exists(t)
		for _, prop := range driven[1:] {
			if rests {
				drivers[prop] = open.And(drivers[prop], goal.Not())
			}
		}
		drivers[goalLabel] = goal
	}

	c, roots := closed(open, drivers, driven)
	b := circuit.NewBuilder(meter)
	roots = b.Include(c, roots, func(prop int) circuit.Wire { return b.Input(inputOf[prop]) })
	m.Circuit, m.Goal, m.Drivers = b.Nodes, roots[0], roots[1:]
	return (*Controller)(circuit.WrapMachine(m.Compacted(meter)))
}

// shrunk returns a strategy of the system's that wins t with a smaller circuit.
func shrunk(spec Spec, setting problem.Setting, t term.Term, strategy problem.Strategy) problem.Strategy {
	meter := setting.Terms.Meter
	work := setting.Polish(meter.Work())
	open, drivers := circuit.NewBuilder(meter), map[int]circuit.Wire{}
	strategy(open, drivers)
	props := make([]int, len(spec.Outputs))
	for i := range props {
		props[i] = len(spec.Inputs) + i
	}
	c, wires := closed(open, drivers, props)
	c, wires = c.Compact(meter, wires)
	c, wires = shrink.Circuit(setting, reduce.Merged(setting, t), c, wires, work)
	return problem.Finished(c, props, wires)
}

// closed feeds the circuit of open its own drivers of the labels, and returns their wires.
func closed(open *circuit.Builder, drivers map[int]circuit.Wire, labels []int) (circuit.Circuit, []circuit.Wire) {
	for _, label := range labels {
		drivers[label] |= circuit.False // an entry, so that Close feeds it
	}
	b := circuit.NewBuilder(open.Meter)
	drivers = b.Close(open.Nodes, drivers)
	wires := make([]circuit.Wire, len(labels))
	for i, label := range labels {
		wires[i] = drivers[label]
	}
	return b.Nodes, wires
}
