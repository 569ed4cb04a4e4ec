package hoa

import (
	"math"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// encodeLabels gives each proposition a variable, and each label a diagram.
// Only the longest labels decide the variable order: asking a million short
// ones would take longer than all the rest.
func (l *linker) encodeLabels() {
	c := l.labels.Nodes
	system := diagram.Encode(l.meter, c, l.longestLabels(), diagram.Hints{})
	l.m = system.Manager
	vars := l.partition(system)
	l.diagrams = budget.Resize(l.meter, l.diagrams, len(c))
	for i, n := range c {
		switch l.meter.Tick(1); n.Kind {
		case circuit.Input:
			l.diagrams[i] = l.m.Var(vars[n.Label()])
		case circuit.Gate:
			l.diagrams[i] = l.diagram(n.A).And(l.diagram(n.B))
		default:
			l.diagrams[i] = l.m.False()
		}
		budget.Check(l.m.Err())
	}
}

func (l *linker) diagram(label circuit.Wire) bdd.Func {
	if label.Negated() {
		return l.diagrams[label.Node()].Not()
	}
	return l.diagrams[label.Node()]
}

// longestLabels deals the edges out to a few hands, and returns the longest label of each.
func (l *linker) longestLabels() []circuit.Wire {
	c := l.labels.Nodes
	gates := budget.Resize[int32](l.meter, nil, len(c))
	for i, n := range c {
		if l.meter.Tick(1); n.Kind == circuit.Gate {
			gates[i] = min(1+gates[n.A.Node()]+gates[n.B.Node()], math.MaxInt32/4)
		}
	}
	longest, dealt := make([]circuit.Wire, min(64, l.edges)), 0
	for _, s := range l.reachable {
		for _, e := range s.edges {
			l.meter.Tick(1)
			if best := &longest[dealt%len(longest)]; gates[e.label.Node()] > gates[best.Node()] {
				*best = e.label
			}
			dealt++
		}
	}
	return longest
}
