package explain

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// An alarm does not depend on the controller. So each can be proved by itself, for any
// values of the few signals that its rule reads, however large the controller is.

// breach returns the assignment that says in the rule's own words when it is broken.
func breach(book *phrase.Book, alarm *program.Expr) (a program.Assignment, ok bool) {
	var ways []*program.Expr
	for _, duty := range book.Duties {
		if duty.Alarm != nil && duty.Alarm.Same(alarm) {
			ways = append(ways, program.Not(duty.Holds).Rewritten(withoutChoice))
		}
	}
	broken := factored(ways)
	return program.Assign(alarm, broken, ""), ways != nil && !broken.Unsayable
}

// withoutChoice spells out a condition that is a choice, or compares with a choice among enumerated values. Go has no operator for one.
func withoutChoice(e *program.Expr) *program.Expr {
	if e.IsComparison() && e.Args[1].Op == program.Choice && e.Args[1].Enum != nil {
		choice := e.Args[1].Args
		e = program.If(choice[0], withoutChoice(e.With(e.Args[0], choice[1])), withoutChoice(e.With(e.Args[0], choice[2])))
	}
	if e.Op == program.Choice && e.Boolean {
		return program.Or(program.And(e.Args[0], e.Args[1]), program.And(program.Not(e.Args[0]), e.Args[2]))
	}
	return e
}

// factored returns the disjunction of ways, and says only once what all of them ask.
func factored(ways []*program.Expr) *program.Expr {
	if len(ways) < 2 {
		return program.Or(ways...)
	}
	common := slices.DeleteFunc(slices.Clone(ways[0].Parts(program.Conjunction)), func(part *program.Expr) bool {
		return slices.ContainsFunc(ways, func(way *program.Expr) bool { return !slices.ContainsFunc(way.Parts(program.Conjunction), part.Same) })
	})
	var rests []*program.Expr
	for _, way := range ways {
		isCommon := func(part *program.Expr) bool { return slices.ContainsFunc(common, part.Same) }
		rests = append(rests, program.And(slices.DeleteFunc(slices.Clone(way.Parts(program.Conjunction)), isCommon)...))
	}
	return program.And(append(common, program.Or(rests...))...)
}

// explainAlarmsAlone takes those that have no assignment yet.
func (x *explainer) explainAlarmsAlone() {
	inRange := x.model != nil
	for _, alarm := range x.Open.Alarms {
		element := alarm.Value.Element()
		a, ok := breach(x.book, alarm.Value)
		if _, done := x.explained[element]; done || !ok || x.silent[element] || alarm.Wires[0] == circuit.False {
			continue
		}
		if inRange = inRange || x.keepsRanges(); !inRange {
			return
		}
		release := x.meter.Mark()
		x.meter.Attempt(alarmWork, func() {
			d, book := x.alone(alarm, a)
			if o := newModel(x.meter, d, book); len(o.faults(a, o.steps)) == 0 {
				x.explained[element], x.order = a, append(x.order, element)
			}
		})
		release()
	}
}

// alone returns the draft and the book that have one alarm, and only what that or its assignment reads.
func (x *explainer) alone(alarm program.Target, a program.Assignment) (*program.Draft, *phrase.Book) {
	part := newExcerpt(x.book, func(e *program.Expr) *program.Expr { return e })
	part.need(a.Cases[0].Value)
	part.Duties = []phrase.Duty{{Holds: program.Not(a.Cases[0].Value)}}

	d, b := *x.Open, circuit.NewBuilder(x.meter)
	cone, inputs := d.Circuit.Cone(x.meter, alarm.Wires), map[int]circuit.Wire{}
	d.Sensed = nil
	for _, s := range x.Open.Sensed {
		if !part.read[s.Value.Element()] && !slices.ContainsFunc(s.Wires, func(w circuit.Wire) bool { return cone[w.Node()] }) {
			continue
		}
		s.Wires = slices.Clone(s.Wires)
		for i, w := range s.Wires {
			s.Wires[i] = b.Input(len(inputs))
			inputs[d.Circuit[w.Node()].Label()] = s.Wires[i]
		}
		d.Sensed = append(d.Sensed, s)
	}
	alarm.Wires = b.Include(d.Circuit, alarm.Wires, func(label int) circuit.Wire { return inputs[label] })
	d.Circuit, d.Alarms = b.Nodes, []program.Target{alarm}
	return &d, part.Book
}

// keepsRanges reports whether the gates alone keep each output in its range, whatever the latches hold.
func (x *explainer) keepsRanges() bool {
	for _, output := range x.Outputs {
		most := output.Value.Max - output.Value.Min
		// The last few gates mostly show it, and what lies behind them may be anything.
		for depth, shown := 1, most == 1<<len(output.Wires)-1; !shown; depth *= 2 {
			if depth > 2*len(x.Circuit) {
				return false
			}
			release := x.meter.Mark()
			front, wires := x.front(output.Wires, depth)
			system := diagram.Encode(x.meter, front, wires, diagram.Hints{})
			beyond := system.Manager.False()
			for i, bit := range system.Roots {
				if most>>i&1 == 1 {
					beyond = beyond.And(bit)
				} else {
					beyond = beyond.Or(bit)
				}
			}
			shown = beyond.IsFalse() && system.Manager.Err() == nil
			release()
		}
	}
	return true
}

// front returns the gates up to some depth behind wires, with inputs for all that they read.
func (x *explainer) front(wires []circuit.Wire, depth int) (circuit.Circuit, []circuit.Wire) {
	x.meter.Tick(len(x.Circuit))
	c, left := slices.Clone(x.Circuit), make([]int, len(x.Circuit))
	for _, w := range wires {
		left[w.Node()] = depth
	}
	for i := len(c) - 1; i > 0; i-- {
		if n := c[i]; n.Kind == circuit.Gate && left[i] > 0 {
			left[n.A.Node()], left[n.B.Node()] = max(left[n.A.Node()], left[i]-1), max(left[n.B.Node()], left[i]-1)
		} else {
			c[i] = circuit.Node{Kind: circuit.Input, A: circuit.Wire(i)}
		}
	}
	return c, wires
}
