// Package runtime runs controllers, monitors and shields on the values of a contract, and saves their states.
package runtime

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/synth"
)

// A Controller is a circuit together with the contract whose values it reads and sets. It is immutable.
type Controller struct {
	Contract *meaning.Contract
	// Wires is the circuit as it was given, and Alarms that of Contract.Alarms.
	Wires, Alarms *synth.Controller
	// reads and sets give each input and output of Wires its place in a letter, or -1.
	reads, sets []int
}

// A Handle is the opaque form of a Controller, with its owner; contract.Controller is defined as one.
type Handle[Owner any] struct {
	controller *Controller
	owner      *Owner
}

// Wrap returns the handle of c.
func Wrap[Owner any](c *Controller, owner *Owner) *Handle[Owner] { return &Handle[Owner]{c, owner} }

// Parts undoes Wrap.
func (h *Handle[Owner]) Parts() (*Controller, *Owner) { return h.controller, h.owner }

// MachineOf returns the inside of c.
func MachineOf(c *synth.Controller) *circuit.Machine { return (*circuit.MachineHandle)(c).Machine() }

// Public undoes MachineOf.
func Public(m *circuit.Machine) *synth.Controller { return (*synth.Controller)(circuit.WrapMachine(m)) }

// Bind returns the controller of wires, whose names must be spelled as in c.
func Bind(meter *budget.Meter, c *meaning.Contract, wires *synth.Controller) *Controller {
	inputs, outputs, _ := c.Wires()
	m := MachineOf(wires)
	bound := &Controller{Contract: c, Wires: wires, reads: places(m.Inputs, inputs, 0), sets: places(m.Outputs, outputs, len(inputs))}
	for node, needed := range m.Circuit.Cone(meter, m.Drivers) {
		if n := m.Circuit[node]; needed && n.Kind == circuit.Input && n.Label() < len(m.Inputs) && bound.reads[n.Label()] < 0 {
			budget.Stop(fmt.Errorf("%w: the controller reads %q, which is not an input", synth.ErrSpec, m.Inputs[n.Label()]))
		}
	}
	if i := slices.Index(places(outputs, m.Outputs, 0), -1); i >= 0 {
		budget.Stop(fmt.Errorf("%w: the controller does not set the output %q", synth.ErrSpec, outputs[i]))
	}
	bound.Alarms = Public(c.Alarms(meter))
	return bound
}

// places returns the position of each of names among wires, which count from first, or -1.
func places(names, wires []string, first int) []int {
	after := make(map[string]int, len(wires))
	for i, name := range wires {
		after[name] = first + i + 1
	}
	found := make([]int, len(names))
	for i, name := range names {
		found[i] = after[name] - 1
	}
	return found
}

// Ordered returns the circuit of c with the wires of the contract, in their order, and without free choices.
func (c *Controller) Ordered(meter *budget.Meter) *circuit.Machine {
	inputs, outputs, _ := c.Contract.Wires()
	b, inner := circuit.NewBuilder(meter), MachineOf(c.Wires)
	drivers := b.Include(inner.Circuit, inner.Drivers, func(label int) circuit.Wire {
		if label >= len(inner.Inputs) {
			return circuit.False
		}
		return b.Input(c.reads[label])
	})
	m := &circuit.Machine{Inputs: inputs, Outputs: outputs, Circuit: b.Nodes}
	for _, place := range places(outputs, inner.Outputs, 0) {
		m.Drivers = append(m.Drivers, drivers[place])
	}
	return m
}
