// Package render writes automata and controllers as HOA and as DOT.
package render

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/budget"
)

// A Kind says how a graph is to be read.
type Kind uint8

// The kinds of graph.
const (
	DFA Kind = iota
	DWA
	DELA
	Controller
)

// A Graph is an automaton with formulas on its edges. State 0 is initial.
type Graph struct {
	Kind            Kind
	Inputs, Outputs []string // an automaton has only inputs
	States          []State
	// Marks counts the marks of a DELA, and Acceptance is its condition.
	Marks      int
	Acceptance string
}

// A State is marked if it accepts or, in a controller, if the goal has been reached.
type State struct {
	Marked bool
	Edges  []Edge // those to one state are adjacent
}

// An Edge has a guard over the inputs, and a value for every output.
type Edge struct {
	label.Edge
	Outputs []bool
	Marks   []int
}

// Automaton returns the source of the graph of a.
func Automaton(kind Kind, a automaton.Named) func(*budget.Meter) *Graph {
	return func(meter *budget.Meter) *Graph {
		g := &Graph{Kind: kind, Inputs: a.Props, States: budget.Resize[State](meter, nil, len(a.Roots))}
		edgesOf := label.OfNamed(meter, a)
		for state := range g.States {
			labelled := edgesOf(state)
			edges := budget.Resize[Edge](meter, nil, len(labelled))
			for i, e := range labelled {
				edges[i].Edge = e
			}
			g.States[state] = State{a.Accepting[state], edges}
		}
		return g
	}
}

// A Format is HOA or DOT.
type Format func(*output, *Graph)

// Write writes the graph that source makes, and nothing if source fails.
func Write(ctx context.Context, w io.Writer, format Format, source func(*budget.Meter) *Graph) error {
	out, err := budget.Run(ctx, func(meter *budget.Meter) *output {
		defer meter.Mark()()
		out := &output{meter, bufio.NewWriter(w)}
		format(out, source(meter))
		return out
	})
	if err != nil {
		return err
	}
	return out.buffer.Flush()
}

// An output stops the computation when writing fails.
type output struct {
	meter  *budget.Meter
	buffer *bufio.Writer
}

func (o *output) printf(format string, args ...any) {
	n, err := fmt.Fprintf(o.buffer, format, args...)
	budget.Check(err)
	o.meter.Tick(8 + n/16)
}

func (g *Graph) printer(meter *budget.Meter, notation label.Notation) *label.Printer {
	var guards []*label.Formula
	for _, s := range g.States {
		for _, e := range s.Edges {
			guards = budget.Append(meter, guards, e.Guard)
		}
	}
	return label.NewPrinter(meter, notation, guards)
}

func appendMarks(text []byte, marks []int) []byte {
	if len(marks) == 0 {
		return text
	}
	return fmt.Appendf(text, " {%s}", strings.Trim(fmt.Sprint(marks), "[]"))
}

// appendOutputs appends the conjunction that gives the outputs their values.
func (g *Graph) appendOutputs(text []byte, p *label.Printer, values []bool) []byte {
	for i, value := range values {
		if i > 0 {
			text = append(text, p.And...)
		}
		text = p.AppendLiteral(text, len(g.Inputs)+i, value)
	}
	return text
}
