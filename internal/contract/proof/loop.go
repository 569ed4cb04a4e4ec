package proof

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// A loop is a controller together with the circuit of the rules. It reads the wires of the inputs.
type loop struct {
	meter *budget.Meter
	nodes circuit.Circuit
	// inputs counts those wires.
	inputs int
	words  []diagram.Word
	// drivers set the outputs, and clamped has the nearest value in range of each input, wire by wire.
	drivers, clamped []circuit.Wire
	// assumed says that a step keeps each safety assumption, and promised each rule that is to be shown.
	assumed, promised []circuit.Wire
	// inRange are further assumptions, in a circuit of their own.
	ranges  *meaning.Circuit
	inRange []circuit.Wire
	// excused are the latches that say that the last step broke one of those rules.
	excused []circuit.Wire
	// fair are the goals of the assumptions, and owed those to be shown. Their leaves are sets.
	fair, owed []latch.Operand
	sets       []circuit.Wire
}

// newLoop closes the loop for the interlocks and the ranges of the outputs, or else for the guarantees.
//
// It builds the rules just as package control does. A controller from there holds a copy of some,
// and the two become one. That is only a matter of speed: latches are merged where they provably agree.
func newLoop(meter *budget.Meter, c *meaning.Contract, controller *circuit.Machine, shown model.Role) *loop {
	l, rules := &loop{meter: meter, inputs: len(controller.Inputs), words: c.Words()}, c.NewCircuit(meter)
	l.addRules(rules, c, shown)
	front := c.NewCircuit(meter)
	l.clamped = front.ClampedInputs(c)
	l.drivers = front.Include(controller.Circuit, controller.Drivers, front.Input)
	// The rules may read the clamped inputs. Interlocks do so anyway, and the others hold only while the inputs are in range.
	letter := slices.Concat(l.clamped, l.drivers)
	replace([]*[]circuit.Wire{&l.assumed, &l.promised, &l.excused, &l.sets}, func(wires []circuit.Wire) []circuit.Wire {
		return front.Include(rules.Nodes, wires, func(label int) circuit.Wire { return letter[label] })
	})
	replace([]*[]circuit.Wire{&l.assumed, &l.promised, &l.excused, &l.sets, &l.drivers, &l.clamped}, func(wires []circuit.Wire) []circuit.Wire {
		l.nodes, wires = front.Nodes.CompactPatiently(meter, wires)
		return wires
	})
	for _, w := range l.excused { // no step before the first fault breaks a rule
		l.nodes[w.Node()] = circuit.Node{Kind: circuit.Gate}
	}
	if shown == model.Guarantee {
		l.unclamp()
		l.ranges = c.NewCircuit(meter)
		for _, s := range c.Signals[:c.Inputs] {
			l.inRange = append(l.inRange, l.ranges.Now(s.InRange()))
		}
	}
	l.nodes[0] = circuit.Node{}
	return l
}

// replace passes the wires of some lists through one call of a function.
func replace(lists []*[]circuit.Wire, f func([]circuit.Wire) []circuit.Wire) {
	var all []circuit.Wire
	for _, list := range lists {
		all = append(all, *list...)
	}
	all = f(all)
	for _, list := range lists {
		n := len(*list)
		*list, all = all[:n:n], all[n:]
	}
}

func (l *loop) addRules(b *meaning.Circuit, c *meaning.Contract, shown model.Role) {
	for _, r := range c.Game {
		if r.IsRange && r.Role == model.Assumption {
			continue
		}
		excused := b.Latch()
		watch := b.Watch(r, excused)
		b.SetNext(excused, b.Restart(watch))
		kept, goals := &l.promised, &l.owed
		if r.Role == model.Assumption && shown == model.Guarantee {
			kept, goals = &l.assumed, &l.fair
		} else if r.Role != shown {
			continue
		}
		l.excused = append(l.excused, excused)
		for _, conjunct := range watch {
			*kept = append(*kept, conjunct.Broken.Not())
		}
		for _, n := range meaning.Goals(r) {
			condition := b.Compiler.Patient().Condition(b.Terms.Add(n))
			*goals = append(*goals, shifted(condition.Accept, len(l.sets), map[*latch.Part]*latch.Part{}))
			l.sets = append(l.sets, condition.Sets...)
		}
	}
	if shown == model.Interlock {
		for _, s := range c.Signals[c.Inputs:] {
			l.promised = append(l.promised, b.Now(s.InRange()))
		}
	}
}

// shifted returns o for sets that come after so many others.
func shifted(o latch.Operand, before int, copies map[*latch.Part]*latch.Part) latch.Operand {
	if copies[o.Part] == nil {
		part := &latch.Part{Set: o.Set + before, Recurring: o.Recurring, Operands: slices.Clone(o.Operands)}
		for i, operand := range part.Operands {
			part.Operands[i] = shifted(operand, before, copies)
		}
		copies[o.Part] = part
	}
	return latch.Operand{Part: copies[o.Part], Negated: o.Negated}
}

// unclamp reads each input in place of its nearest value in range, which is the same while it is in range.
func (l *loop) unclamp() {
	raw := map[int]int{}
	for i, n := range l.nodes {
		if n.Kind == circuit.Input {
			raw[n.Label()] = i
		}
	}
	for label, w := range l.clamped {
		if i, ok := raw[label]; ok && l.nodes[w.Node()].Kind == circuit.Gate && i < w.Node() {
			l.nodes[w.Node()] = circuit.Node{Kind: circuit.Gate, A: circuit.True, B: circuit.Of(i).NotIf(w.Negated())}
		}
	}
}
