package latch

import (
	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Part is a node of an acceptance condition, without the circuit beneath it.
type Part struct {
	// Operands are the conjuncts of an inner node.
	Operands []Operand
	// Root is the index of a leaf's wire.
	Root int
	// Recurring tells a leaf that must hold infinitely often from one that settles.
	Recurring bool
}

// An Operand is a part or its negation.
type Operand struct {
	*Part
	Negated bool
}

// Parts returns the Boolean structure of cond, a condition of c, with leaves
// that are as large as can be, and the wires of those leaves.
func (cond Condition) Parts(c circuit.Circuit) (top Operand, roots []circuit.Wire) {
	recurs := make([]bool, len(c))
	for _, latch := range cond.Recurring {
		recurs[latch.Node()] = true
	}
	for i, n := range c {
		if n.Kind == circuit.Gate {
			recurs[i] = recurs[n.A.Node()] || recurs[n.B.Node()]
		}
	}
	parts := map[int]*Part{}
	var operand func(circuit.Wire) Operand
	operand = func(w circuit.Wire) Operand {
		i := w.Node()
		if parts[i] == nil {
			if c[i].Kind == circuit.Gate && recurs[i] {
				parts[i] = &Part{Operands: []Operand{operand(c[i].A), operand(c[i].B)}}
			} else {
				parts[i], roots = &Part{Root: len(roots), Recurring: recurs[i]}, append(roots, circuit.Of(i))
			}
		}
		return Operand{parts[i], w.Negated()}
	}
	return operand(cond.Accept), roots
}
