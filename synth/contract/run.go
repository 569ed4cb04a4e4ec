package contract

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/synth"
)

// Values has the values of signals by name, such as "floor" or "call[2]".
// An enumeration's value is its position: see [Contract.Signal] and [Signal.Format].
type Values = map[string]int

// A BrokenAssumption reports that the environment has broken an assumption. From
// that step on the outputs are promised nothing but their ranges. A synthesized
// controller then comes to rest: it follows its preferences alone. Only after an
// input beyond its range does it carry on as before.
type BrokenAssumption struct {
	// Rule is the assumption's name. For an input beyond its range, which counts as
	// its nearest value, it is "range of" and the input's name.
	Rule string
	Line int
	// Step counts from 0.
	Step int64
}

// Error names the rule and the step, and says what follows.
func (b *BrokenAssumption) Error() string {
	return fmt.Sprintf("step %d breaks the assumption %s; from then on the outputs are in range, but no guarantee holds", b.Step, b.Rule)
}

// A tape holds one step as wires, and the first assumption that was broken.
type tape struct {
	contract       *Contract
	inputs         int // signals
	inputWires     int // of those
	letter, alarms []bool
	steps          int64
	broken         *BrokenAssumption
}

func newTape(c *Contract, alarms int) tape {
	t, wires := tape{contract: c}, 0
	for _, s := range c.signals {
		if wires += len(s.Wires); s.Input {
			t.inputs, t.inputWires = t.inputs+1, wires
		}
	}
	t.letter, t.alarms = make([]bool, wires), make([]bool, alarms)
	return t
}

// write puts the values of the signals from first on onto their wires, which
// start at wire. It returns the first signal whose value was beyond its range, or -1.
func (t *tape) write(first, wire int, values []int) (beyond int) {
	beyond = -1
	for i, value := range values {
		s := &t.contract.signals[first+i]
		if (value < s.Min || value > s.Max) && beyond < 0 {
			beyond = first + i
		}
		code := uint(min(max(value, s.Min), s.Max) - s.Min)
		for bit := range s.Wires {
			t.letter[wire+bit] = code>>bit&1 == 1
		}
		wire += len(s.Wires)
	}
	return beyond
}

// writeInRange is write for values that have no excuse for leaving their ranges.
func (t *tape) writeInRange(first, wire int, values []int) error {
	beyond := t.write(first, wire, values)
	if beyond < 0 {
		return nil
	}
	s := t.contract.signals[beyond]
	return fmt.Errorf("the value %d of %q is not from %d to %d", values[beyond-first], s.Name, s.Min, s.Max)
}

func (t *tape) writeInputs(values []int) {
	if beyond := t.write(0, 0, values); beyond >= 0 && t.broken == nil {
		s := t.contract.signals[beyond]
		t.broken = &BrokenAssumption{"range of " + s.Name, s.line, t.steps}
	}
}

func (t *tape) readOutputs(values []int) {
	wire := t.inputWires
	for i := range values {
		s := &t.contract.signals[t.inputs+i]
		values[i] = s.Min
		for bit := range s.Wires {
			if t.letter[wire+bit] {
				values[i] += 1 << bit
			}
		}
		wire += len(s.Wires)
	}
}

// advance ends a step, whose alarms are set.
func (t *tape) advance() error {
	if i := slices.Index(t.alarms[:len(t.contract.assumptions)], true); i >= 0 && t.broken == nil {
		r := t.contract.assumptions[i]
		t.broken = &BrokenAssumption{r.name, r.line, t.steps}
	}
	if t.steps++; t.broken != nil {
		return t.broken
	}
	return nil
}

func (t *tape) checkLengths(inputs, outputs []int) error {
	if all := len(t.contract.signals); len(inputs) != t.inputs || len(outputs) != all-t.inputs {
		return fmt.Errorf("there are %d inputs and %d outputs, not %d and %d", t.inputs, all-t.inputs, len(inputs), len(outputs))
	}
	return nil
}

// listed returns the values of signals in their order.
func listed(signals []Signal, values Values) ([]int, error) {
	list, found := make([]int, len(signals)), 0
	for i, s := range signals {
		value, ok := values[s.Name]
		if list[i] = value; ok {
			found++
		} else if !s.Boolean {
			return nil, fmt.Errorf("there is no value for %q", s.Name)
		}
	}
	if found == len(values) {
		return list, nil
	}
	var names, unknown []string
	for _, s := range signals {
		names = append(names, s.Name)
	}
	for name := range values {
		if !slices.Contains(names, name) {
			unknown = append(unknown, name)
		}
	}
	return nil, fmt.Errorf("%q is none of the signals expected here%s", slices.Min(unknown), suggestion(slices.Min(unknown), names))
}

func named(signals []Signal, list []int) Values {
	values := make(Values, len(list))
	for i, s := range signals {
		values[s.Name] = list[i]
	}
	return values
}

// A Run is one execution of a [Controller], from [Controller.Start]. It belongs
// to one goroutine at a time, and must not be copied.
type Run struct {
	tape
	wires, watcher *synth.Run
	watched        *synth.Controller // the circuit of watcher
	*wiring
	read, set []bool
}

// Start returns a new run of c, before its first step.
func (c *Controller) Start() *Run {
	return &Run{
		tape: newTape(c.contract, len(c.contract.assumptions)), wires: c.wires.Start(), watcher: c.alarms.Start(), watched: c.alarms,
		wiring: c.wiring, read: make([]bool, len(c.wiring.reads)), set: make([]bool, len(c.wiring.sets)),
	}
}

// Step takes one step and returns the value of every output. A Boolean input that
// is left out is false. If any other is missing, or a name is no input's, no step is taken.
//
// From the step that breaks an assumption on, the error is that
// *[BrokenAssumption], and the outputs are returned all the same. Only the safety
// rules among the assumptions can be seen to break.
func (r *Run) Step(inputs Values) (Values, error) {
	signals := r.contract.signals
	list, err := listed(signals[:r.inputs], inputs)
	if err != nil {
		return nil, err
	}
	outputs := make([]int, len(signals)-r.inputs)
	err = r.StepValues(list, outputs)
	return named(signals[r.inputs:], outputs), err
}

// StepValues is [Run.Step] without allocation. The slices have all inputs and all
// outputs, in the order of [Contract.Signals].
func (r *Run) StepValues(inputs, outputs []int) error {
	if err := r.checkLengths(inputs, outputs); err != nil {
		return err
	}
	r.writeInputs(inputs)
	for i, place := range r.reads {
		r.read[i] = place >= 0 && r.letter[place]
	}
	r.wires.StepBits(r.read, r.set)
	for i, place := range r.sets {
		if place >= 0 {
			r.letter[place] = r.set[i]
		}
	}
	r.watcher.StepBits(r.letter, r.alarms)
	r.readOutputs(outputs)
	return r.advance()
}
