package program

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
)

// A Draft is the program of a contract's controller before it has Deciding, with the circuit that this must equal.
type Draft struct {
	*Program
	Contract *meaning.Contract
	// Circuit has the controller and the alarms. Its inputs are labelled by their wires.
	Circuit circuit.Circuit
	// Sensed has the nearest value of each input, Outputs has each output, and Alarms one for each of Watched, and then any of Excusing.
	Sensed, Outputs, Alarms []Target
	Watched                 []*meaning.Rule
	// Open is the same draft without the controller: it senses the outputs too.
	Open *Draft
}

// NewDraft returns the draft for c, which reports the rules in the order in which a run does.
func NewDraft(meter *budget.Meter, c *runtime.Controller) *Draft {
	rules, controller := c.Contract, c.Ordered(meter)
	d := &Draft{Program: withSignals(rules.Signals, rules.Inputs), Contract: rules}
	d.Moore = isMoore(controller, controller.Drivers)
	d.listRules()
	d.readInputs()

	// A synthesized controller reads the nearest values too, so that the alarms can share its latches.
	b := rules.NewCircuit(meter)
	letter := b.ClampedInputs(rules)
	drivers := b.Include(controller.Circuit, controller.Drivers, b.Input)
	letter = append(letter, drivers...)
	alarms := runtime.MachineOf(c.Alarms)
	d.addAlarms(b.Builder, b.Include(alarms.Circuit, alarms.Drivers, func(label int) circuit.Wire { return letter[label] }))
	targets := d.targets(0, letter)
	d.Circuit, d.Sensed, d.Outputs = b.Nodes, targets[:d.Inputs:d.Inputs], targets[d.Inputs:]

	d.Open = &Draft{Program: d.Program, Contract: rules, Watched: d.Watched}
	open, free := circuit.NewBuilder(meter), make([]circuit.Wire, len(letter))
	for label := range free {
		free[label] = open.Input(label)
	}
	d.Open.addAlarms(open, open.Include(alarms.Circuit, alarms.Drivers, open.Input))
	d.Open.Circuit, d.Open.Sensed = open.Nodes, d.targets(0, free)
	return d
}

// isRangeOfInput marks the rules about wires that hold no value, which cannot happen here.
func isRangeOfInput(r *meaning.Rule) bool { return r.IsRange && r.Role == model.Assumption }

func (d *Draft) listRules() {
	for _, s := range d.Signals[:d.Inputs] {
		if !s.Boolean {
			d.Rules = append(d.Rules, s.RangeRule())
		}
	}
	d.Watched = slices.DeleteFunc(slices.Clone(d.Contract.Alarmed), isRangeOfInput)
	d.Assumptions = len(d.Rules) + len(meaning.Having(model.Assumption, d.Watched))
	for _, r := range d.Watched {
		d.Rules = append(d.Rules, r.Name)
	}
	d.Broken = d.Declare(Field{Name: "broken", Type: Boolean, Lengths: []int{len(d.Rules)}, Note: "the rules that the step breaks"})
	d.Excusing = d.Broken
}

// addAlarms takes the outputs of the machine that Contract.Alarms makes.
func (d *Draft) addAlarms(b *circuit.Builder, outputs []circuit.Wire) {
	ofGoals := outputs[len(d.Contract.Alarmed):]
	for _, v := range d.Contract.Variables {
		ofGoals = ofGoals[len(v.Bits):]
	}
	rule := len(d.Rules) - len(d.Watched)
	var excusing []Target
	for i, r := range d.Contract.Alarmed {
		if isRangeOfInput(r) {
			continue
		}
		broken := outputs[i]
		if len(ofGoals) > 0 {
			broken = b.Or(broken, ofGoals[i])
		}
		if broken != outputs[i] && r.Role == model.Assumption {
			if d.Excusing == d.Broken {
				d.Excusing = d.Declare(Field{Name: "excusing", Type: Boolean, Lengths: []int{d.Assumptions}, Note: "the safety assumptions among those"})
			}
			excusing = append(excusing, Target{Read(d.Excusing, 0, d.breaks(rule).Args...), outputs[i : i+1]})
		}
		d.Alarms = append(d.Alarms, Target{d.breaks(rule), []circuit.Wire{broken}})
		rule++
	}
	d.Alarms = append(d.Alarms, excusing...)
}

// IsAlarm reports whether an element says that a rule is broken.
func (p *Program) IsAlarm(e Element) bool { return e.Field == p.Broken || e.Field == p.Excusing }

// Finish returns the program, once Deciding has all targets.
func (d *Draft) Finish() *Program {
	for rule := range d.Assumptions {
		excusing := Read(d.Excusing, 0, d.breaks(rule).Args...)
		if d.Excusing != d.Broken && !slices.ContainsFunc(d.Alarms, func(t Target) bool { return t.Value.Same(excusing) }) {
			d.Deciding = append(d.Deciding, Assign(excusing, d.breaks(rule), ""))
		}
	}
	return d.Program
}

// rulePrefix starts the name of a rule's number. No name in a contract has a space.
const rulePrefix = "rule "

// breaks reads whether this step breaks a rule.
func (p *Program) breaks(rule int) *Expr {
	return Read(p.Broken, 0, Named(rulePrefix+p.Rules[rule], int64(rule)))
}

// readInputs takes each input as its nearest value. The first rules are the ranges.
func (p *Program) readInputs() {
	rule := 0
	for i, s := range p.Signals[:p.Inputs] {
		value := p.Values[i]
		given := givenFor(value)
		if s.Boolean {
			p.Reading = append(p.Reading, Assign(value, given, ""))
			continue
		}
		p.Reading = append(p.Reading, Assign(value, nearest(given, value), ""), Assign(p.breaks(rule), Compare(Unequal, value, given), ""))
		rule++
	}
}

// FromTables returns the assignments of targets that read them from tables. An alarm that is plainly never raised gets none.
func (d *Draft) FromTables(meter *budget.Meter, targets []Target) []Assignment {
	var wires []circuit.Wire
	for _, t := range targets {
		wires = append(wires, t.Wires...)
	}
	c, wires := d.Circuit.CompactPatiently(meter, wires)
	var live []Target
	for _, t := range targets {
		t.Wires, wires = wires[:len(t.Wires)], wires[len(t.Wires):]
		if !d.IsAlarm(t.Value.Element()) || t.Wires[0] != circuit.False {
			live = append(live, t)
		}
	}
	if len(live) == 0 {
		return nil
	}
	assignments := d.Tabulate(meter, c, live)
	assignments[0].Note = "No short form was found for these, so they come from the tables."
	return assignments
}
