package order

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// A star is a literal and those that it excludes. In a clique all have the same.
type star struct{ least, size int32 }

// withoutExclusions finds, among the operands of a conjunction, the sets of
// clauses that let at most one of some inputs be true, and keeps one clause of
// each. Such a set joins every pair, but costs a diagram only one bit, and k of
// its inputs take only k+1 values. The clause that is kept becomes its vertex.
func (g *graph) withoutExclusions(operands []circuit.Wire) (kept []circuit.Wire) {
	const smallest = 3
	if len(operands) < smallest {
		return operands
	}
	stars := map[circuit.Wire]star{}
	for _, operand := range operands {
		if a, b, ok := g.exclusion(operand); ok {
			for _, literal := range [...]circuit.Wire{a, b} {
				s, seen := stars[literal]
				if !seen {
					s = star{int32(a), 1}
				}
				stars[literal] = star{min(s.least, int32(a)), s.size + 1}
			}
		}
	}
	if len(stars) < smallest {
		return operands
	}
	groups := map[star]int32{}
	for _, operand := range operands {
		a, b, ok := g.exclusion(operand)
		if !ok || stars[a] != stars[b] || stars[a].size < smallest {
			kept = append(kept, operand)
			continue
		}
		group := groups[stars[a]]
		if group == 0 {
			group, kept = int32(operand.Node()), append(kept, operand)
			groups[stars[a]], g.vertices[group].bits = group, 1
		}
		for _, input := range [...]int{a.Node(), b.Node()} {
			if member := &g.vertices[input]; !member.remembered {
				member.group, member.size = group, stars[a].size
			}
			g.join(int32(input), group)
		}
	}
	return kept
}

// largestGroups marks the inputs of the largest groups, or returns nil if there are none.
func (g *graph) largestGroups() []bool {
	largest := slices.MaxFunc(g.vertices, func(a, b vertex) int { return cmp.Compare(a.size, b.size) }).size
	if largest == 0 {
		return nil
	}
	marks := make([]bool, len(g.vertices))
	for v := range marks {
		marks[v] = g.vertices[v].size == largest
	}
	return marks
}

// exclusion returns a < b if w says that these literals of inputs are not both true.
func (g *graph) exclusion(w circuit.Wire) (a, b circuit.Wire, ok bool) {
	n := g.circuit[w.Node()]
	isInput := func(w circuit.Wire) bool { return g.circuit[w.Node()].Kind == circuit.Input }
	return n.A, n.B, w.Negated() && n.Kind == circuit.Gate && isInput(n.A) && isInput(n.B)
}
