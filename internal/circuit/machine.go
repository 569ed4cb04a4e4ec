package circuit

import (
	"github.com/ltlfplus/obligo/internal/budget"
)

// A Machine is a strategy as a circuit: the inside of synth.Controller. It is
// immutable once made.
//
// The circuit's input with label i < len(Inputs) is Inputs[i]. Higher labels
// are free choices, which a file from another tool may leave open: a run takes
// them to be false, and verification tries every value.
type Machine struct {
	Inputs, Outputs []string
	Circuit         Circuit
	Drivers         []Wire // one for each of Outputs

	// Goal is a plain latch that turns true, for good, once an LTLf goal has
	// been reached. It is False in a machine without one.
	Goal Wire
}

// Compacted returns m with its circuit reduced to what its outputs and goal need.
func (m Machine) Compacted(meter *budget.Meter) *Machine {
	roots := append([]Wire{m.Goal}, m.Drivers...)
	m.Circuit, roots = m.Circuit.Compact(meter, roots)
	m.Goal, m.Drivers = roots[0], roots[1:]
	return &m
}

// A MachineHandle is the opaque form of a Machine; synth.Controller is defined as one.
type MachineHandle struct{ machine *Machine }

// WrapMachine returns the handle of m.
func WrapMachine(m *Machine) *MachineHandle { return &MachineHandle{m} }

// Machine returns the machine of h; that of the zero MachineHandle has no wires.
func (h *MachineHandle) Machine() *Machine {
	if h.machine == nil {
		return &Machine{Circuit: Circuit{{}}}
	}
	return h.machine
}
