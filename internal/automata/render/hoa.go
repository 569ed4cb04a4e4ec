package render

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/automata/label"
)

// GoalName is the name in HOA of a controller's states in which its goal has been reached.
const GoalName = "obligo:goal"

// HOA is the Hanoi Omega-Automata format, version 1.
func HOA(out *output, g *Graph) {
	numbers := make([]string, len(g.Inputs)+len(g.Outputs))
	for i := range numbers {
		numbers[i] = strconv.Itoa(i)
	}
	p := g.printer(out.meter, label.Notation{True: "t", False: "f", And: "&", Or: " | ", Names: numbers})
	g.hoaHeader(out)
	for i, f := range p.Aliased {
		out.printf("Alias: @f%d %s\n", i, p.AppendDefinition(nil, f))
	}
	out.printf("--BODY--\n")
	var text []byte
	for i, s := range g.States {
		switch {
		case !s.Marked:
			out.printf("State: %d\n", i)
		case g.Kind == Controller:
			out.printf("State: %d %q\n", i, GoalName)
		default:
			out.printf("State: %d {0}\n", i)
		}
		for _, e := range s.Edges {
			if text = text[:0]; len(e.Outputs) == 0 {
				text = p.Append(text, e.Guard, label.Or)
			} else if !e.Guard.IsTrue() {
				text = append(p.Append(text, e.Guard, label.And), " & "...)
			}
			text = g.appendOutputs(text, p, e.Outputs)
			out.printf("[%s] %d%s\n", text, e.To, appendMarks(nil, e.Marks))
		}
	}
	out.printf("--END--\n")
}

func (g *Graph) hoaHeader(out *output) {
	out.printf("HOA: v1\n")
	if g.Kind == DFA {
		out.printf("name: \"DFA: accepts the finite traces that end in a state of set 0\"\n")
	}
	out.printf("States: %d\nStart: 0\nAP: %d", len(g.States), len(g.Inputs)+len(g.Outputs))
	for _, name := range slices.Concat(g.Inputs, g.Outputs) {
		out.printf(" %q", name)
	}
	const properties = "properties: trans-labels explicit-labels state-acc deterministic"
	switch g.Kind {
	case DFA:
		out.printf("\nacc-name: Buchi\nAcceptance: 1 Inf(0)\n%s complete\n", properties)
	case DWA:
		out.printf("\nacc-name: Buchi\nAcceptance: 1 Inf(0)\n%s complete weak\n", properties)
	case DELA:
		out.printf("\nAcceptance: %d %s\n%s complete\n", g.Marks, g.Acceptance, strings.Replace(properties, "state-acc", "trans-acc", 1))
	case Controller:
		out.printf("\nacc-name: all\nAcceptance: 0 t\n%s\ncontrollable-AP:", properties)
		for i := range g.Outputs {
			out.printf(" %d", len(g.Inputs)+i)
		}
		out.printf("\n")
	}
}
