package aiger

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/synth"
)

// Write writes c to w as ASCII AIGER, in time and space linear in c's size. The same
// controller always gives the same bytes. A choice that c leaves open is
// written as false, which is how a [synth.Run] makes it.
//
// If ctx ends, its memory budget runs out or w fails, Write returns an error
// that wraps the cause, and w may have received part of the file.
func Write(ctx context.Context, w io.Writer, c *synth.Controller) error {
	return write(ctx, w, c, false)
}

// WriteBinary is [Write] for binary AIGER ("aig"), which is smaller, and is the
// form that ABC reads.
func WriteBinary(ctx context.Context, w io.Writer, c *synth.Controller) error {
	return write(ctx, w, c, true)
}

func write(ctx context.Context, w io.Writer, c *synth.Controller, binary bool) error {
	if c == nil {
		return errors.New("the controller is nil")
	}
	out, err := budget.Run(ctx, func(meter *budget.Meter) *bufio.Writer {
		defer meter.Mark()()
		p := printer{meter: meter, out: bufio.NewWriter(w), machine: (*circuit.MachineHandle)(c).Machine(), binary: binary}
		p.number()
		p.printCircuit()
		p.printSymbols()
		return p.out
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

type printer struct {
	meter   *budget.Meter
	out     *bufio.Writer
	machine *circuit.Machine
	binary  bool

	variables      []uint32 // by node; 0, the constant false, for a free choice
	latches, gates int
}

// number orders the variables as binary AIGER demands, so that converting the
// file renumbers nothing: inputs, latches, and gates after their operands.
func (p *printer) number() {
	m := p.machine
	p.variables = budget.Resize(p.meter, p.variables, len(m.Circuit))
	p.each(circuit.Input, func(i int, n circuit.Node) {
		if n.Label() < len(m.Inputs) {
			p.variables[i] = uint32(n.Label() + 1)
		}
	})
	p.each(circuit.Latch, func(i int, _ circuit.Node) {
		p.latches++
		p.variables[i] = uint32(len(m.Inputs) + p.latches)
	})
	p.each(circuit.Gate, func(i int, _ circuit.Node) {
		p.gates++
		p.variables[i] = uint32(len(m.Inputs) + p.latches + p.gates)
	})
}

func (p *printer) each(kind circuit.Kind, visit func(int, circuit.Node)) {
	for i, n := range p.machine.Circuit {
		if p.meter.Tick(1); n.Kind == kind {
			visit(i, n)
		}
	}
}

func (p *printer) literal(w circuit.Wire) int { return 2*int(p.variables[w.Node()]) + int(w&1) }

func (p *printer) printCircuit() {
	header, inputs := "aag ", len(p.machine.Inputs)
	if p.binary {
		header = "aig "
	}
	p.line(header, "", inputs+p.latches+p.gates, inputs, p.latches, len(p.machine.Outputs), p.gates)
	for i := 0; i < inputs && !p.binary; i++ {
		p.line("", "", 2*(i+1))
	}
	p.each(circuit.Latch, func(i int, n circuit.Node) {
		if p.binary {
			p.line("", "", p.literal(n.A))
		} else {
			p.line("", "", p.literal(circuit.Of(i)), p.literal(n.A))
		}
	})
	for _, driver := range p.machine.Drivers {
		p.line("", "", p.literal(driver))
	}
	p.each(circuit.Gate, func(i int, n circuit.Node) {
		if gate, a, b := p.literal(circuit.Of(i)), p.literal(n.A), p.literal(n.B); p.binary {
			p.binaryGate(gate, max(a, b), min(a, b))
		} else {
			p.line("", "", gate, max(a, b), min(a, b))
		}
	})
}

func (p *printer) printSymbols() {
	m := p.machine
	for i, name := range m.Inputs {
		p.line("i", " "+symbolOf(name), i)
	}
	if m.Goal != circuit.False {
		p.line("l", " "+goalSymbol, int(p.variables[m.Goal.Node()])-len(m.Inputs)-1)
	}
	for i, name := range m.Outputs {
		p.line("o", " "+symbolOf(name), i)
	}
}

// line prints numbers, separated by spaces, between a prefix and a suffix.
func (p *printer) line(prefix, suffix string, numbers ...int) {
	line := append(p.out.AvailableBuffer(), prefix...)
	for i, n := range numbers {
		if i > 0 {
			line = append(line, ' ')
		}
		line = strconv.AppendInt(line, int64(n), 10)
	}
	p.print(append(append(line, suffix...), '\n'))
}

func (p *printer) print(data []byte) {
	p.meter.Tick(1 + len(data)/16)
	_, err := p.out.Write(data)
	budget.Check(err)
}
