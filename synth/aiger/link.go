package aiger

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

type progress uint8

const (
	untouched progress = iota
	started            // on the stack, waiting for an operand
	built
)

// A linker turns the definitions of a file into a circuit.
type linker struct {
	*file
	builder  *circuit.Builder
	wires    []circuit.Wire // by definition
	progress []progress     // by definition
	stack    []uint32
}

func (f *file) link() *circuit.Machine {
	l := linker{
		file:     f,
		builder:  circuit.NewBuilder(f.meter),
		wires:    budget.Resize[circuit.Wire](f.meter, nil, len(f.definitions)),
		progress: budget.Resize[progress](f.meter, nil, len(f.definitions)),
	}
	for i := range f.firstGate() {
		switch l.progress[i] = built; {
		case i >= f.firstLatch():
			// Our latches start false, so one that starts true is stored negated.
			l.wires[i] = l.builder.Latch().NotIf(f.definitions[i].startsTrue)
		case i > 0:
			f.meter.Hold(mapEntrySize)
			l.wires[i] = l.builder.Input(i - 1)
		}
	}
	for i := f.firstGate(); i < len(f.definitions); i++ {
		l.build(uint32(i))
	}
	for i := f.firstLatch(); i < f.firstGate(); i++ {
		latch := f.definitions[i]
		l.builder.SetNext(l.wires[i], l.wire(latch.a).NotIf(latch.startsTrue))
	}
	drivers := budget.Resize[circuit.Wire](f.meter, nil, len(f.outputs))
	for i, output := range f.outputs {
		drivers[i] = l.wire(output)
	}
	return &circuit.Machine{
		Inputs: f.inputNames, Outputs: f.outputNames,
		Circuit: l.builder.Nodes, Drivers: drivers, Goal: l.wires[f.goal],
	}
}

// build makes a gate after its operands. The stack is explicit because a chain
// of gates can be as deep as the file is long.
func (l *linker) build(gate uint32) {
	if l.progress[gate] == untouched {
		l.start(gate)
	}
	for len(l.stack) > 0 {
		top := l.stack[len(l.stack)-1]
		if d := l.definitions[top]; l.ready(d.a) && l.ready(d.b) {
			l.wires[top], l.progress[top] = l.builder.And(l.wire(d.a), l.wire(d.b)), built
			l.stack = l.stack[:len(l.stack)-1]
		}
	}
}

func (l *linker) start(gate uint32) {
	l.progress[gate] = started
	l.stack = budget.Append(l.meter, l.stack, gate)
}

// ready reports whether an operand is built, and starts it if not.
func (l *linker) ready(operand use) bool {
	index := l.resolve(operand)
	switch l.progress[index] {
	case built:
		return true
	case started:
		l.failAt(int(operand.offset), "gate %d depends on itself", operand.literal&^1)
	case untouched:
		l.start(index)
	}
	return false
}

func (l *linker) resolve(u use) (index uint32) {
	l.meter.Tick(1)
	if index = l.indexOf(int(u.literal / 2)); index == 0 && u.literal > 1 {
		l.failAt(int(u.offset), "literal %d is not defined", u.literal)
	}
	return index
}

func (l *linker) wire(u use) circuit.Wire { return l.wires[l.resolve(u)].NotIf(u.literal%2 == 1) }
