package explain

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/logic/arith"
)

// An encoding is the diagrams of a circuit. Its outputs are variables, which ties
// bind to their drivers: put in its place, a driver would multiply all that reads it.
type encoding struct {
	*diagram.System
	outputs []bdd.Var
	ties    []bdd.Func
}

// encode gives each reading its diagrams. They are right while the inputs are in their ranges.
func (o *model) encode() encoding {
	c, roots, bits := o.withNamedValues()
	c, roots = c.CompactPatiently(o.meter, roots)
	inputs := wiresIn(o.draft.Sensed)
	unclamp(c, roots[:inputs])
	drivers := roots[inputs:][:wiresIn(o.draft.Outputs)]
	c, values := c.Opened(drivers, inputs)

	b := circuit.NewBuilder(o.meter)
	roots = b.Include(c, slices.Concat(roots, values), b.Input)
	roots, values = roots[:len(bits):len(bits)], roots[len(bits):]
	for i, value := range values {
		roots = append(roots, b.Xor(roots[inputs+i], value).Not())
	}
	e := encoding{System: diagram.Encode(o.meter, b.Nodes, roots, diagram.Hints{Opaque: values, Sift: true})}
	e.ties, o.m = e.Roots[len(bits):], e.Manager
	for i, label := range e.Labels {
		if label >= inputs {
			e.outputs = append(e.outputs, e.Inputs[i])
		}
	}
	o.diagrams = algebra[bdd.Func]{o.m.False(), bdd.Func.Not, bdd.Func.And, bdd.Func.Xor, map[arith.Bit]bdd.Func{}}
	for i, bit := range bits {
		o.diagrams.known[bit] = e.Roots[i]
	}
	return e
}

func wiresIn(targets []program.Target) (count int) {
	for _, t := range targets {
		count += len(t.Wires)
	}
	return count
}

// unclamp reads each input in place of the gate that gives its nearest value.
func unclamp(c circuit.Circuit, clamped []circuit.Wire) {
	for i, n := range c {
		if n.Kind != circuit.Input {
			continue
		}
		if w := clamped[n.Label()]; c[w.Node()].Kind == circuit.Gate && i < w.Node() {
			c[w.Node()] = circuit.Node{Kind: circuit.Gate, A: circuit.True, B: circuit.Of(i).NotIf(w.Negated())}
		}
	}
}

// withNamedValues returns the circuit with latches for the remembered elements, and the
// wire of each bit of a reading: the inputs, the outputs, the alarms, and then those latches.
func (o *model) withNamedValues() (c circuit.Circuit, wires []circuit.Wire, bits []arith.Bit) {
	d, b := o.draft, circuit.NewBuilder(o.meter)
	add := func(r reading) { o.readings, bits = append(o.readings, r), append(bits, o.newBits(r)...) }
	for _, t := range slices.Concat(d.Sensed, d.Outputs, d.Alarms) {
		add(reading{t.Value.Element(), 0})
		wires = append(wires, t.Wires...)
	}
	wires = b.Include(d.Circuit, wires, b.Input)
	present, remembered := len(wires), o.remembered()
	for _, element := range remembered {
		add(reading{element, 1})
	}
	for len(wires) < len(bits) {
		wires = append(wires, b.Latch())
	}
	gates := algebra[circuit.Wire]{circuit.False, circuit.Wire.Not, b.And, b.Xor, map[arith.Bit]circuit.Wire{}}
	for i, bit := range bits {
		gates.known[bit] = wires[i]
	}
	latches := wires[present:]
	for _, element := range remembered {
		for _, bit := range o.Code(o.number(element.Read(0)), int64(element.Field.Min), int64(element.Field.Max)) {
			b.SetNext(latches[0], gates.of(bit))
			latches = latches[1:]
		}
	}
	return b.Nodes, wires, bits
}

// remembered returns the elements whose last values the phrases read, and the outputs.
func (o *model) remembered() []program.Element {
	elements := []program.Element{o.Started}
	for _, t := range o.draft.Outputs {
		elements = append(elements, t.Value.Element())
	}
	for _, element := range o.Defined {
		elements = append(elements, reads(o.Definitions[element], 1)...)
	}
	for _, duty := range o.Duties {
		elements = append(elements, duty.Holds.Elements(1)...)
	}
	for _, condition := range o.Conditions {
		elements = append(elements, condition.Elements(1)...)
	}
	slices.SortFunc(elements, program.Element.Compare)
	return slices.Compact(elements)
}
