package dfa

import (
	"context"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Union returns the automaton of the traces that a or b accepts, over the
// propositions of both. It minimizes a product, whose size is at most that of a
// times that of b once b's diagrams are in a's order.
func Union(ctx context.Context, a, b *DFA) (*DFA, error) { return product(ctx, a, b, automaton.Or) }

// Intersection returns the automaton of the traces that both a and b accept, on
// the terms of [Union].
func Intersection(ctx context.Context, a, b *DFA) (*DFA, error) {
	return product(ctx, a, b, automaton.And)
}

func product(ctx context.Context, a, b *DFA, op automaton.Operator) (*DFA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DFA {
		p := automaton.Combine(meter, a.named(), b.named(), op)
		return (*DFA)(automaton.Wrap(automaton.Minimize(meter, p.Automaton), p.Props))
	})
}

// Complement returns the automaton of the non-empty traces that a rejects, in
// time O(n log n) for size n. It may have one state more or less than a.
func Complement(ctx context.Context, a *DFA) (*DFA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DFA {
		flipped := a.named().Flipped().WithFreshInitial(meter, false)
		return (*DFA)(automaton.Wrap(automaton.Minimize(meter, flipped), a.named().Props))
	})
}
