package program

import (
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
	// Circuit has the controller and the alarms. Its inputs are labelled by their wires, and InRange says that they hold values.
	Circuit circuit.Circuit
	InRange circuit.Wire
	// Sensed has the nearest value of each input, Outputs has each output, and Alarms one for each of Watched.
	Sensed, Outputs, Alarms []Target
	Watched                 []*meaning.Rule
}

// NewDraft returns the draft for c, which reports the rules in the order in which a run does.
func NewDraft(meter *budget.Meter, c *runtime.Controller) *Draft {
	rules, controller, alarms := c.Contract, c.Ordered(meter), runtime.MachineOf(c.Alarms)
	d := &Draft{Program: withSignals(rules.Signals, rules.Inputs), Contract: rules}
	d.Moore = isMoore(controller, controller.Drivers)
	d.Broken = d.Declare(Field{Name: "broken", Type: Boolean, Note: "the rules that the step breaks"})
	// A synthesized controller reads the nearest values too, so that the alarms can share its latches.
	b := rules.NewCircuit(meter)
	var letter []circuit.Wire
	d.InRange = circuit.True
	for i, s := range rules.Signals[:rules.Inputs] {
		var wires []circuit.Wire
		for _, bit := range s.Clamped() {
			wires = append(wires, b.Now(bit))
		}
		d.Sensed, letter = append(d.Sensed, Target{Value: d.Values[i], Wires: wires}), append(letter, wires...)
		d.InRange = b.And(d.InRange, b.Now(s.InRange()))
		if !s.Boolean {
			d.Rules = append(d.Rules, s.RangeRule())
		}
	}
	d.Assumptions = len(d.Rules)
	ranges := len(d.Rules)
	var watched []circuit.Wire
	for i, r := range rules.Alarmed {
		if r.IsRange && r.Role == model.Assumption {
			continue
		}
		if r.Role == model.Assumption {
			d.Assumptions++
		}
		d.Rules, d.Watched, watched = append(d.Rules, r.Name), append(d.Watched, r), append(watched, alarms.Drivers[i])
	}
	d.Broken.Lengths = []int{len(d.Rules)}
	d.readInputs()

	drivers := b.Include(controller.Circuit, controller.Drivers, b.Input)
	letter = append(letter, drivers...)
	raised := b.Include(alarms.Circuit, watched, func(label int) circuit.Wire { return letter[label] })
	d.Circuit, d.Outputs = b.Nodes, d.outputs(drivers)
	for i := range raised {
		d.Alarms = append(d.Alarms, Target{Value: d.breaks(ranges + i), Wires: raised[i : i+1]})
	}
	return d
}

// breaks reads whether this step breaks a rule.
func (p *Program) breaks(rule int) *Expr {
	return Read(p.Broken, 0, Named("rule "+p.Rules[rule], int64(rule)))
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
	c, wires := d.Circuit.Compact(meter, wires)
	var live []Target
	for _, t := range targets {
		t.Wires, wires = wires[:len(t.Wires)], wires[len(t.Wires):]
		if t.Value.Field != d.Broken || t.Wires[0] != circuit.False {
			live = append(live, t)
		}
	}
	if len(live) == 0 {
		return nil
	}
	return d.Tabulate(meter, c, live)
}
