package dwa

import (
	"context"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Union returns the automaton of the traces that a or b accepts, over the
// propositions of both. It minimizes a product, whose size is at most that of a
// times that of b once b's diagrams are in a's order.
func Union(ctx context.Context, a, b *DWA) (*DWA, error) { return product(ctx, a, b, automaton.Or) }

// Intersection returns the automaton of the traces that both a and b accept, on
// the terms of [Union].
func Intersection(ctx context.Context, a, b *DWA) (*DWA, error) {
	return product(ctx, a, b, automaton.And)
}

func product(ctx context.Context, a, b *DWA, op automaton.Operator) (*DWA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DWA {
		p := automaton.Combine(meter, a.named(), b.named(), op)
		return wrap(weak.Minimize(meter, p.Automaton), p.Props)
	})
}

// Complement returns the automaton of the traces that a rejects, in linear
// time. It has the same states and transitions.
func Complement(ctx context.Context, a *DWA) (*DWA, error) {
	return derive(ctx, a.named(), weak.Complement)
}
