package dfa

import (
	"context"

	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// An Edge leads to the state To on the letters that satisfy Guard, which has no
// temporal operator.
type Edge struct {
	Guard ltlf.Formula
	To    int
}

// Edges returns the edges of each state: one for each successor, in increasing
// order. Every letter satisfies exactly one guard of a state.
//
// A guard is factored, and about as large as its decision diagram. It shares
// subformulas, so its text can be much longer.
func (a *DFA) Edges(ctx context.Context) ([][]Edge, error) {
	return budget.Run(ctx, func(meter *budget.Meter) [][]Edge {
		return label.List(meter, a.named(), func(guard syntax.Handle, to int) Edge { return Edge{ltlf.Formula(guard), to} })
	})
}
