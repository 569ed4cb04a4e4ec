// Package proof verifies a controller against a written contract, rule by rule. It explores
// only the runs that keep the assumptions, and like package modelcheck uses no game solver.
package proof

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// Refute returns a run of the controller that violates c, or nil. The controller
// reads the inputs' wires and sets the outputs', in order. Its timing is not checked.
func Refute(meter *budget.Meter, c *meaning.Contract, controller *circuit.Machine) *ltlfplus.Lasso {
	for _, shown := range []model.Role{model.Interlock, model.Guarantee} {
		release := meter.Mark()
		l := newLoop(meter, c, controller, shown)
		m := l.model()
		if run := l.refute(m); run != nil {
			return replay(meter, c, controller, inputsOf(m, run, l.inputs), run.Loop)
		}
		release()
	}
	return nil
}

func (l *loop) refute(m tiedModel) *modelcheck.Run {
	promises := slices.DeleteFunc(slices.Clone(m.Roots[len(l.sets):]), func(kept bdd.Func) bool { return !m.CanHappen(kept.Not(), m.tiesOf(kept)) })
	if len(promises) == 0 && l.owed == nil {
		return nil
	}
	if l.owed == nil {
		return l.refuteSafety(m, promises)
	}
	if run := m.ExploreKeeping(promises); run != nil {
		return run
	}
	if len(m.own) <= modelcheck.MostForATurn && m.MeetsInTurn(m.own, l.fair, l.owed) {
		return nil
	}
	missed := latch.Operand{Part: &latch.Part{Operands: l.owed}, Negated: true}
	return m.Accepted(latch.Operand{Part: &latch.Part{Operands: append(l.fair, missed)}})
}

// refuteSafety tries an invariant if the reachable states are slow to come, as they are with long timers.
func (l *loop) refuteSafety(m tiedModel, promises []bdd.Func) (run *modelcheck.Run) {
	const firstTry, forAnInvariant = 3_000_000, 100_000_000
	if l.meter.Attempt(firstTry, func() { run = m.ExploreKeeping(promises) }) {
		return run
	}
	proven := false
	l.meter.Attempt(forAnInvariant, func() { proven = m.keepsAnInvariant(promises) })
	if proven {
		return nil
	}
	return m.ExploreKeeping(promises)
}

func inputsOf(m tiedModel, run *modelcheck.Run, count int) (steps [][]bool) {
	for _, values := range run.Steps {
		step := make([]bool, count)
		for i, v := range m.Inputs {
			if m.Labels[i] < count {
				step[m.Labels[i]] = values[v]
			}
		}
		steps = append(steps, step)
	}
	return steps
}

// replay feeds the controller some inputs, and those from loop on again and again until its state repeats.
func replay(meter *budget.Meter, c *meaning.Contract, controller *circuit.Machine, inputs [][]bool, loop int) *ltlfplus.Lasso {
	b, memory := circuit.NewBuilder(meter), c.Memory(meter)
	var wires []circuit.Wire
	for label := range controller.Inputs {
		wires = append(wires, b.Input(label))
	}
	wires = append(wires, b.Include(controller.Circuit, controller.Drivers, b.Input)...)
	wires = append(wires, b.Include(memory.Circuit, memory.Drivers, func(label int) circuit.Wire { return wires[label] })...)
	names := slices.Concat(controller.Inputs, controller.Outputs, memory.Outputs)

	values, state := make([]bool, len(b.Nodes)), make([]byte, len(b.Nodes))
	value := func(w circuit.Wire) bool { return values[w.Node()] != w.Negated() }
	var letters []ltlf.Letter
	met := map[string]int{}
	for step := 0; ; step++ {
		meter.Tick(len(b.Nodes))
		if step == len(inputs) {
			step = loop
		}
		if step == loop {
			if start, again := met[string(state)]; again {
				return &ltlfplus.Lasso{Prefix: letters[:start:start], Loop: letters[start:]}
			}
			meter.Hold(int64(len(state)))
			met[string(state)] = len(letters)
		}
		for i, n := range b.Nodes {
			switch n.Kind {
			case circuit.Input:
				values[i] = inputs[step][n.Label()]
			case circuit.Latch:
				values[i] = state[i] == 1
			case circuit.Gate:
				values[i] = value(n.A) && value(n.B)
			}
		}
		letter := ltlf.Letter{}
		for i, w := range wires {
			if value(w) {
				letter[names[i]] = true
			}
		}
		meter.Hold(64 * int64(1+len(letter)))
		letters = append(letters, letter)
		for i, n := range b.Nodes {
			state[i] = 0
			if n.Kind == circuit.Latch && value(n.A) {
				state[i] = 1
			}
		}
	}
}
