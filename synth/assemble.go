package synth

import (
	"maps"
	"slices"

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
	if outcome.Winner == problem.Environment {
		open = feedRegisters(spec, setting.Terms, open, drivers)
	}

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

// feedRegisters returns the circuit of a counter-strategy that computes the system's
// registers instead of reading them, and moves the drivers there. It wins as before,
// since a system that gives a register any other value has lost.
func feedRegisters(spec Spec, terms *term.Store, open *circuit.Builder, drivers map[int]circuit.Wire) *circuit.Builder {
	definitions := spec.registers(terms, spec.Outputs, len(spec.Inputs))
	if len(definitions) == 0 {
		return open
	}
	fed := circuit.NewBuilder(open.Meter)
	compiler := latch.New(terms, fed, fed.Input)
	compiler.Remember(definitions)
	props := slices.Sorted(maps.Keys(drivers))
	wires := make([]circuit.Wire, len(props))
	for i, prop := range props {
		wires[i] = drivers[prop]
	}
	for i, w := range compiler.Include(open.Nodes, wires) {
		drivers[props[i]] = w
	}
	return fed
}

// registers returns the definitions of the registers among names, which are the
// propositions of terms from first on.
func (s Spec) registers(terms *term.Store, names []string, first int) map[int]term.Term {
	written, definitions := term.WrittenRegisters(s.tree()), map[int]term.Term{}
	for i, name := range names {
		if n := written[name]; n != nil {
			definitions[first+i] = terms.Add(n)
		}
	}
	return definitions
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
