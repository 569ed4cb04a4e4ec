// Package machine is the inside of synth.Controller, shared with the packages
// that read and write its file formats.
package machine

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Machine is a strategy as a circuit. It is immutable once made.
//
// The circuit's input with label i < len(Inputs) is Inputs[i]. Higher labels
// are free choices, which a file from another tool may leave open: a run takes
// them to be false, and verification tries every value.
type Machine struct {
	Inputs, Outputs []string
	Circuit         circuit.Circuit
	Drivers         []circuit.Wire // one for each of Outputs

	// Goal is a plain latch that turns true, for good, once an LTLf goal has
	// been reached. It is circuit.False in a machine without one.
	Goal circuit.Wire
}

// Compacted returns m with its circuit reduced to what its outputs and goal need.
func (m Machine) Compacted(meter *budget.Meter) *Machine {
	roots := append([]circuit.Wire{m.Goal}, m.Drivers...)
	m.Circuit, roots = m.Circuit.Compact(meter, roots)
	m.Goal, m.Drivers = roots[0], roots[1:]
	return &m
}

// A Handle is the opaque form of a Machine; synth.Controller is defined as one.
type Handle struct{ machine *Machine }

// Wrap returns the handle of m.
func Wrap(m *Machine) *Handle { return &Handle{m} }

// Machine returns the machine of h; that of the zero Handle has no wires.
func (h *Handle) Machine() *Machine {
	if h.machine == nil {
		return &Machine{Circuit: circuit.Circuit{{}}}
	}
	return h.machine
}
