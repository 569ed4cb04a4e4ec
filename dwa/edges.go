package dwa

import (
	"context"

	"github.com/ltlfplus/obligo/internal/automata/label"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// Edges returns the edges of each state, on the terms of
// [github.com/ltlfplus/obligo/dfa.DFA.Edges]. With [DWA.Accepting] they make the
// list of states from which [Minimize] builds a again.
func (a *DWA) Edges(ctx context.Context) ([][]Edge, error) {
	return budget.Run(ctx, func(meter *budget.Meter) [][]Edge {
		return label.List(meter, a.named(), func(guard syntax.Handle, to int) Edge { return Edge{ltlf.Formula(guard), to} })
	})
}
