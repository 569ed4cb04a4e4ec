package render

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// DOT is the language of Graphviz.
func DOT(out *output, g *Graph) {
	// Graphviz resolves entities even in plain strings.
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	names := slices.Concat(g.Inputs, g.Outputs)
	for i, name := range names {
		out.meter.Tick(4)
		names[i] = escaper.Replace(syntax.QuoteName(name))
	}
	notation := label.Notation{True: "true", False: "false", And: " &" + gap, Or: " |" + gap, Names: names}
	d := drawing{g, out, g.printer(out.meter, notation), g.isMoore()}

	shape := `shape=circle, style=filled, width=0.45`
	if d.outputsInStates {
		shape = `shape=box, style="rounded,filled"`
	}
	out.printf("digraph {\n\trankdir=LR\n\tnodesep=0.35\n")
	out.printf("\tnode [%s, fillcolor=\"#eef3fa\", fontname=Helvetica, fontsize=12]\n", shape)
	out.printf("\tedge [arrowsize=0.7, fontname=Helvetica, fontsize=11]\n")
	d.legend()
	out.printf("\tstart [shape=point, style=invis, width=0]\n\tstart -> 0\n")
	for state := range g.States {
		d.state(state)
		d.edges(state)
	}
	out.printf("}\n")
}

// gap is a space at which a line may break. No escaped name has it.
const gap = "\t"

const faint = ", color=gray60, fontcolor=gray45"

type drawing struct {
	*Graph
	out             *output
	printer         *label.Printer
	outputsInStates bool
}

// isMoore reports whether there are outputs, and the state alone decides them.
func (g *Graph) isMoore() bool {
	for _, s := range g.States {
		if slices.ContainsFunc(s.Edges, func(e Edge) bool { return !slices.Equal(e.Outputs, s.Edges[0].Outputs) }) {
			return false
		}
	}
	return len(g.Outputs) > 0
}

func (d drawing) isDead(state int) bool {
	s := d.States[state]
	return d.Kind <= DWA && !s.Marked && len(s.Edges) == 1 && s.Edges[0].To == state
}

func (d drawing) legend() {
	var text []byte
	if d.Kind == DELA {
		text = []byte(strings.ReplaceAll(d.Acceptance, "&", "&amp;") + "\n")
	}
	for i, f := range d.printer.Aliased {
		text = append(d.printer.AppendDefinition(fmt.Appendf(text, "@f%d = ", i), f), '\n')
	}
	if text != nil {
		d.out.printf("\tfontname=Helvetica\n\tfontsize=11\n\tlabel=%s\n", quoted(text[:len(text)-1], 120))
	}
}

func (d drawing) state(state int) {
	s, style := d.States[state], ""
	text := fmt.Append(nil, state)
	if d.outputsInStates {
		text = d.appendOutputs(append(text, '\n'), d.printer, s.Edges[0].Outputs)
	}
	if s.Marked {
		style = `, peripheries=2, fillcolor="#dff2df"`
	} else if d.isDead(state) {
		style = faint + ", fillcolor=white"
	}
	d.out.printf("\t%d [label=%s%s]\n", state, quoted(text, 24), style)
}

// edges draws one arrow for each successor, with a line for each of its edges.
func (d drawing) edges(state int) {
	var text []byte
	edges := d.States[state].Edges
	for i, e := range edges {
		text = appendMarks(d.printer.Append(text, e.Guard, label.Or), e.Marks)
		if len(e.Outputs) > 0 && !d.outputsInStates {
			text = d.appendOutputs(append(text, " /"+gap...), d.printer, e.Outputs)
		}
		if i+1 < len(edges) && edges[i+1].To == e.To {
			text = append(text, '\n')
			continue
		}
		style := ""
		if d.isDead(e.To) {
			style = faint
		}
		width := 48
		if e.To == state && (len(e.Outputs) == 0 || d.outputsInStates) {
			width = 20 // Graphviz makes no room for a wide label on a loop
		}
		d.out.printf("\t%d -> %d [label=%s%s]\n", state, e.To, quoted(text, width), style)
		text = text[:0]
	}
}

// quoted returns escaped text as a string of DOT, with lines of about that width.
func quoted(text []byte, width int) []byte {
	const maxString = 4000 // Graphviz refuses much longer ones, but joins several
	result, start := []byte{'"'}, 0
	for i, line := range bytes.Split(text, []byte("\n")) {
		column := 0
		for j, word := range bytes.Split(line, []byte(gap)) {
			if column += len(word) + 1; j > 0 && column <= width {
				result = append(result, ' ')
			} else if i+j > 0 {
				result, column = append(result, `\n`...), len(word)
			}
			for _, c := range word {
				if len(result)-start > maxString && utf8.RuneStart(c) && result[len(result)-1] != '\\' {
					result, start = append(result, `" + "`...), len(result)
				}
				result = append(result, c)
			}
		}
	}
	return append(result, '"')
}
