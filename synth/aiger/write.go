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

// Write writes c to w, in time and space linear in c's size. The same
// controller always gives the same bytes. A choice that c leaves open is
// written as false, which is how a [synth.Run] makes it.
//
// If ctx ends, its memory budget runs out or w fails, Write returns an error
// that wraps the cause, and w may have received part of the file.
func Write(ctx context.Context, w io.Writer, c *synth.Controller) error {
	if c == nil {
		return errors.New("aiger: the controller is nil")
	}
	out, err := budget.Run(ctx, func(meter *budget.Meter) *bufio.Writer {
		defer meter.Mark()()
		p := printer{meter: meter, out: bufio.NewWriter(w), machine: (*circuit.MachineHandle)(c).Machine()}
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
	inputs := len(p.machine.Inputs)
	p.line("aag ", "", inputs+p.latches+p.gates, inputs, p.latches, len(p.machine.Outputs), p.gates)
	for i := range inputs {
		p.line("", "", 2*(i+1))
	}
	p.each(circuit.Latch, func(i int, n circuit.Node) {
		p.line("", "", p.literal(circuit.Of(i)), p.literal(n.A))
	})
	for _, driver := range p.machine.Drivers {
		p.line("", "", p.literal(driver))
	}
	p.each(circuit.Gate, func(i int, n circuit.Node) {
		a, b := p.literal(n.A), p.literal(n.B)
		p.line("", "", p.literal(circuit.Of(i)), max(a, b), min(a, b))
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
	line = append(append(line, suffix...), '\n')
	p.meter.Tick(1 + len(line)/16)
	_, err := p.out.Write(line)
	budget.Check(err)
}
