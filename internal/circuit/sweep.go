package circuit

import "github.com/ltlfplus/obligo/internal/budget"

// Cost returns the number of latches and gates of c.
func (c Circuit) Cost() (cost int) {
	for _, n := range c {
		if n.Kind == Latch || n.Kind == Gate {
			cost++
		}
	}
	return cost
}

// Swept returns c without the nodes that the roots do not depend on. It is the
// cheap part of Compact, for circuits that are small.
func (c Circuit) Swept(meter *budget.Meter, roots []Wire) (Circuit, []Wire) {
	inside, copies := c.Cone(meter, roots), make(wiring, len(c))
	swept := make(Circuit, 1, len(c))
	for i := 1; i < len(c); i++ {
		if inside[i] {
			copies[i], swept = Of(len(swept)), append(swept, c[i])
		}
	}
	for i, n := range swept {
		if n.Kind == Latch || n.Kind == Gate {
			swept[i].A, swept[i].B = copies.of(n.A), copies.of(n.B)
		}
	}
	return swept, copies.all(roots)
}

// Answers reports whether one of roots is wired to an input with no latch in between.
func (c Circuit) Answers(roots []Wire) bool {
	reads := make([]bool, len(c))
	for i, n := range c {
		reads[i] = n.Kind == Input || n.Kind == Gate && (reads[n.A.Node()] || reads[n.B.Node()])
	}
	for _, w := range roots {
		if reads[w.Node()] {
			return true
		}
	}
	return false
}
