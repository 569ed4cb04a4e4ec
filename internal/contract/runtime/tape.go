package runtime

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/synth"
)

// A Tape holds one step as wires, and knows what that step broke.
type Tape struct {
	Contract *meaning.Contract
	Steps    int64
	// First is the first assumption that was broken, or nil.
	First *Break

	letter, outputs []bool // the second is the end of the first
	// beyond marks the signals whose values were not in their ranges.
	beyond []bool
	// watcher runs watched, whose outputs alarms has.
	watcher *synth.Run
	watched *synth.Controller
	alarms  []bool
	// interim is the end of alarms, or empty. It tells of goals that a step breaks, which no verdict rests on.
	interim []bool
	// firstOnly says that watched is from a state of version 1, and knows only the first broken assumption.
	firstOnly bool
}

// A Break is a rule, and a step that breaks it.
type Break struct {
	Rule string
	Line int
	Step int64
}

func newTape(c *meaning.Contract, alarms *synth.Controller) Tape {
	inputs, outputs, _ := c.Wires()
	t := Tape{Contract: c, letter: make([]bool, len(inputs)+len(outputs)), beyond: make([]bool, len(c.Signals))}
	t.outputs, t.alarms = t.letter[len(inputs):], make([]bool, len(MachineOf(alarms).Outputs))
	others := len(c.Alarmed)
	for _, v := range c.Variables {
		others += len(v.Bits)
	}
	t.interim = t.alarms[others:]
	t.watched, t.watcher = alarms, alarms.Start()
	return t
}

// write puts the values of the signals from first on onto wires. One beyond its range counts as its nearest.
func (t *Tape) write(first int, wires []bool, values []int) {
	for i, value := range values {
		s := &t.Contract.Signals[first+i]
		t.beyond[first+i], wires = !s.Has(value), s.Encode(value, wires)
	}
}

func (t *Tape) readOutputs(values []int) {
	wires := t.outputs
	for i := range values {
		values[i], wires = t.Contract.Signals[t.Contract.Inputs+i].Decode(wires)
	}
}

// advance ends the step that is in the letter.
func (t *Tape) advance() {
	c := t.Contract
	t.watcher.StepBits(t.letter, t.alarms)
	if i := slices.Index(t.beyond[:c.Inputs], true); i >= 0 && t.First == nil {
		t.First = &Break{c.Signals[i].RangeRule(), c.Signals[i].Line, t.Steps}
	}
	if i := slices.Index(t.alarms[:len(c.Assumptions)], true); i >= 0 && t.First == nil {
		t.First = &Break{c.Assumptions[i].Name, c.Assumptions[i].Line, t.Steps}
	}
	t.Steps++
}

// Broken returns the rules that the last step broke, ranges first.
func (t *Tape) Broken() []*meaning.Rule { return t.broken(true) }

func (t *Tape) broken(withGoals bool) (rules []*meaning.Rule) {
	for i, beyond := range t.beyond {
		if beyond {
			s := &t.Contract.Signals[i]
			r := &model.Rule{Name: s.RangeRule(), Line: s.Line, Role: model.Interlock, IsRange: true}
			if s.Input {
				r.Role = model.Assumption
			}
			rules = append(rules, &meaning.Rule{Rule: r})
		}
	}
	for i, r := range t.Contract.Alarmed {
		if t.alarms[i] && (!t.firstOnly || t.First.Step == t.Steps-1) || withGoals && len(t.interim) > 0 && t.interim[i] {
			rules = append(rules, r)
		}
	}
	return rules
}

// Variables returns their values at the last step.
func (t *Tape) Variables() []int {
	values, wires := make([]int, len(t.Contract.Variables)), t.alarms[len(t.Contract.Alarmed):]
	for i := range values {
		values[i], wires = t.Contract.Variables[i].Decode(wires)
	}
	return values
}

// CheckLengths returns an error unless there is a place for every signal.
func (t *Tape) CheckLengths(inputs, outputs []int) error {
	if c := t.Contract; len(inputs) != c.Inputs || len(outputs) != len(c.Signals)-c.Inputs {
		return fmt.Errorf("there are %d inputs and %d outputs, not %d and %d", c.Inputs, len(c.Signals)-c.Inputs, len(inputs), len(outputs))
	}
	return nil
}
