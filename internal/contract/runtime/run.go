package runtime

import "github.com/ltlfplus/obligo/synth"

// A Run is one execution of a Controller.
type Run struct {
	Tape
	controller *Controller
	wires      *synth.Run
	read, set  []bool
}

// Start returns a new run of c, before its first step.
func (c *Controller) Start() Run {
	return Run{Tape: newTape(c.Contract, c.Alarms), controller: c, wires: c.Wires.Start(), read: make([]bool, len(c.reads)), set: make([]bool, len(c.sets))}
}

// Step takes one step, without allocating.
func (r *Run) Step(inputs, outputs []int) {
	r.write(0, r.letter, inputs)
	for i, place := range r.controller.reads {
		r.read[i] = place >= 0 && r.letter[place]
	}
	r.wires.StepBits(r.read, r.set)
	for i, place := range r.controller.sets {
		if place >= 0 {
			r.letter[place] = r.set[i]
		}
	}
	r.readOutputs(outputs)
	r.advance()
}
