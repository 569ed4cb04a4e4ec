package synth

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Controller is a finite-state machine that reads its inputs and drives its
// outputs, one step at a time. It is immutable and safe to share between
// goroutines. It can be saved as text or JSON, and by packages aiger and hoa. Its
// methods need a controller that is not nil, so check [Result.Realizable] first.
//
// A counter-strategy is a Controller for the environment: it reads the
// specification's outputs and drives the specification's inputs.
type Controller circuit.MachineHandle

func (c *Controller) machine() *circuit.Machine { return (*circuit.MachineHandle)(c).Machine() }

// Inputs returns the names of the propositions that c reads, in the order of [Run.StepBits].
func (c *Controller) Inputs() []string { return slices.Clone(c.machine().Inputs) }

// Outputs returns the names of the propositions that c drives, in the order of [Run.StepBits].
func (c *Controller) Outputs() []string { return slices.Clone(c.machine().Outputs) }

// Size returns the number of latches and of two-input gates in c's circuit.
// A step takes time linear in their sum at most.
func (c *Controller) Size() (latches, gates int) {
	for _, n := range c.machine().Circuit {
		switch n.Kind {
		case circuit.Latch:
			latches++
		case circuit.Gate:
			gates++
		}
	}
	return latches, gates
}

// Equal reports whether c and d have the same names and the same circuit, in
// linear time. Controllers that differ may still behave alike.
func (c *Controller) Equal(d *Controller) bool {
	if c == nil || d == nil {
		return c == d
	}
	a, b := c.machine(), d.machine()
	return slices.Equal(a.Inputs, b.Inputs) && slices.Equal(a.Outputs, b.Outputs) &&
		slices.Equal(a.Circuit, b.Circuit) && slices.Equal(a.Drivers, b.Drivers) && a.Goal == b.Goal
}

// Start returns a new run of c, before its first step.
func (c *Controller) Start() *Run {
	m := c.machine()
	return &Run{machine: m, simulation: m.Circuit.SimulateOnly(m.Drivers), digest: new(string)}
}

// A Run is one execution of a [Controller], from [Controller.Start]. It belongs to
// one goroutine at a time, and must not be copied.
type Run struct {
	machine    *circuit.Machine
	simulation *circuit.Simulation
	digest     *string // the fingerprint, once it has been needed
}

// Step takes one step and returns the value of every output. Inputs that are
// missing from the map are false, and other names in it are ignored.
//
// Under Moore timing the result does not depend on this step's inputs.
func (r *Run) Step(inputs map[string]bool) map[string]bool {
	values := make([]bool, len(r.machine.Outputs))
	r.StepBits(bitsOf(r.machine.Inputs, inputs), values)
	outputs := make(map[string]bool, len(values))
	for i, name := range r.machine.Outputs {
		outputs[name] = values[i]
	}
	return outputs
}

// StepBits is [Run.Step] without allocation. The slices are in the order of
// [Controller.Inputs] and [Controller.Outputs]. Inputs beyond the end of their
// slice are false, and outputs beyond the end of theirs are dropped.
func (r *Run) StepBits(inputs, outputs []bool) {
	r.simulation.Evaluate(inputs[:min(len(inputs), len(r.machine.Inputs))])
	for i := range min(len(outputs), len(r.machine.Drivers)) {
		outputs[i] = r.simulation.Value(r.machine.Drivers[i])
	}
	r.simulation.Advance()
}

// GoalReached reports whether some prefix of the run so far satisfies the LTLf
// goal. It turns true at the very step that completes the first such prefix,
// which is where a finite task may stop; from the next step on, a synthesized
// controller keeps all outputs false. It is always false unless the
// specification's formula is a single E(goal).
func (r *Run) GoalReached() bool { return r.simulation.Value(r.machine.Goal) }

func bitsOf(names []string, letter map[string]bool) []bool {
	bits := make([]bool, len(names))
	for i, name := range names {
		bits[i] = letter[name]
	}
	return bits
}
