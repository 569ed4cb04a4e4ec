package proof

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
)

// A tiedModel is a loop as diagrams, whose roots are the sets and then the promises. Each output is a
// variable, which a constraint ties to its driver: put in its place, a driver would multiply every rule.
type tiedModel struct {
	*modelcheck.Model
	// ties has the index of each such constraint, by the label of its variable.
	ties map[int]int
	// assumed counts the constraints before the first of those.
	assumed int
	// own are the controller's latches that are no latches of the rules, and repeat no signal.
	own []bdd.Var
}

func (l *loop) model() tiedModel {
	variables := slices.Concat(l.drivers, l.selectors())
	nodes, values := l.nodes.Opened(variables, l.inputs)
	b, roots, constraints := circuit.NewBuilder(l.meter), slices.Concat(l.sets, l.promised), slices.Clone(l.assumed)
	replace([]*[]circuit.Wire{&roots, &constraints, &variables, &values}, func(wires []circuit.Wire) []circuit.Wire {
		return b.Include(nodes, wires, b.Input)
	})
	if l.ranges != nil {
		constraints = append(constraints, b.Include(l.ranges.Nodes, l.inRange, b.Input)...)
	}
	ofRules := b.Nodes.Cone(l.meter, slices.Concat(roots, constraints))

	// The order is to suit the rules, and is then bent to what the controller's multiplexers show.
	release := l.meter.Mark()
	_, hints := diagram.EncodeWords(l.meter, b.Nodes, slices.Concat(roots, constraints), diagram.Hints{Sift: true}, l.words)
	release()
	for k := len(l.drivers); k < len(variables); k++ {
		if variables[k] != values[k] {
			hints.OnTop = append(hints.OnTop, variables[k].Node())
		}
	}

	// A variable that nothing shown depends on needs no tie.
	m := tiedModel{ties: map[int]int{}, assumed: len(constraints)}
	for before := -1; before < len(m.ties); {
		before = len(m.ties)
		needed := b.Nodes.Cone(l.meter, slices.Concat(roots, constraints))
		for k, w := range variables {
			if _, tied := m.ties[l.inputs+k]; !tied && w != values[k] && needed[w.Node()] {
				m.ties[l.inputs+k] = len(constraints)
				constraints, hints.Opaque = append(constraints, b.Xor(w, values[k]).Not()), append(hints.Opaque, values[k])
			}
		}
	}
	hints.AsTested = true
	m.Model = modelcheck.NewConstrained(l.meter, b.Nodes, roots, constraints, hints)
	for _, v := range m.Latches {
		if node := m.Nodes[v]; !ofRules[node] && b.Nodes[b.Nodes[node].A.Node()].Kind == circuit.Gate {
			m.own = append(m.own, v)
		}
	}
	return m
}

// tiesOf returns the constraints that define the outputs in f. They are enough to show that ours keep to their ranges.
func (m tiedModel) tiesOf(f bdd.Func) (ties []int) {
	read := f.Support()
	for i, v := range m.Inputs {
		if tie, ok := m.ties[m.Labels[i]]; ok && slices.Contains(read, v) {
			ties = append(ties, tie)
		}
	}
	slices.Sort(ties)
	return ties
}

func (m tiedModel) keepsAnInvariant(promises []bdd.Func) bool {
	var tied []bdd.Var
	for i, v := range m.Inputs {
		if _, ok := m.ties[m.Labels[i]]; ok {
			tied = append(tied, v)
		}
	}
	return m.KeepsWithin(m.GuessInvariant(promises, m.assumed, tied), promises)
}

// selectors returns the controller's gates that many multiplexers ask, such as those that
// say which goal is in hand. They too are best left variables, at the top of the order.
func (l *loop) selectors() (wires []circuit.Wire) {
	const many = 3
	inside, asked := l.nodes.Cone(l.meter, l.drivers), make([]int, len(l.nodes))
	for i, n := range l.nodes {
		if !inside[i] || n.Kind != circuit.Gate || !n.A.Negated() || !n.B.Negated() {
			continue
		}
		x, y := l.nodes[n.A.Node()], l.nodes[n.B.Node()]
		for _, w := range []circuit.Wire{x.A, x.B} {
			if x.Kind == circuit.Gate && y.Kind == circuit.Gate && (w.Not() == y.A || w.Not() == y.B) {
				asked[w.Node()]++
				break
			}
		}
	}
	for i, n := range l.nodes {
		if n.Kind == circuit.Gate && asked[i] >= many {
			wires = append(wires, circuit.Of(i))
		}
	}
	return wires
}
