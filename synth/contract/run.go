package contract

import (
	"fmt"

	"github.com/ltlfplus/obligo/internal/contract/runtime"
)

// A BrokenAssumption reports the first safety assumption that the environment has broken.
// From that step on the contract promises nothing but the interlocks and the outputs'
// ranges. A controller from [Contract.Synthesize] carries on all the same, and
// [Run.Broken] tells which guarantees it could not keep.
type BrokenAssumption struct {
	// Rule is the assumption's name. For an input beyond its range, which counts as
	// its nearest value, it is "range of" and the input's name.
	Rule string
	Line int
	// Step counts from 0.
	Step int64
}

// Error names the rule and the step.
func (b *BrokenAssumption) Error() string {
	return fmt.Sprintf("step %d breaks the assumption %s", b.Step, b.Rule)
}

func firstBroken(t *runtime.Tape) error {
	if t.First == nil {
		return nil
	}
	return (*BrokenAssumption)(t.First)
}

// A Run is one execution of a [Controller], from [Controller.Start]. It belongs
// to one goroutine at a time, and must not be copied.
type Run struct{ run runtime.Run }

// Start returns a new run of c, before its first step.
func (c *Controller) Start() *Run {
	inner, _ := c.parts()
	return &Run{inner.Start()}
}

// Step takes one step and returns the value of every output. A Boolean input that
// is left out is false. If any other is missing, or a name is no input's, no step is taken.
//
// From the step that breaks an assumption on, the error is that
// *[BrokenAssumption], and the outputs are returned all the same. Only the safety
// rules among the assumptions can be seen to break.
func (r *Run) Step(inputs Values) (Values, error) {
	t := &r.run.Tape
	list, err := listed(inputsOf(t), inputs)
	if err != nil {
		return nil, err
	}
	outputs := make([]int, len(outputsOf(t)))
	err = r.StepValues(list, outputs)
	return named(outputsOf(t), outputs), err
}

// StepValues is [Run.Step] without allocation. The slices have all inputs and all
// outputs, in the order of [Contract.Signals].
func (r *Run) StepValues(inputs, outputs []int) error {
	if err := r.run.CheckLengths(inputs, outputs); err != nil {
		return err
	}
	r.run.Step(inputs, outputs)
	return firstBroken(&r.run.Tape)
}

// Broken returns each assumption, interlock and guarantee that the last step
// broke. A rule "G f" that is broken starts afresh at the next step. A goal such
// as "G(p -> a U b)" is among them if the step breaks off the wait.
func (r *Run) Broken() []Rule { return rulesOf(r.run.Broken()) }

// Variables returns the values that [Contract.Variables] had at the last step.
func (r *Run) Variables() Values { return variablesOf(&r.run.Tape) }

// MarshalText returns the state of r, with its count of steps and any broken
// assumption, on the terms of [synth.Run.MarshalText].
func (r Run) MarshalText() ([]byte, error) { return r.run.Save() }

// UnmarshalText puts r, which must come from [Controller.Start], into a saved
// state, on the terms of [synth.Run.UnmarshalText]. It also refuses the state of
// a contract with other rules.
func (r *Run) UnmarshalText(text []byte) error { return r.run.Restore(text) }
