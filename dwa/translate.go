package dwa

import (
	"context"
	"errors"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/coloured"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// ErrNotWeak reports a formula whose traces no weak automaton accepts. Package
// [github.com/ltlfplus/obligo/dwa/dela] translates every formula.
var ErrNotWeak = errors.New("the formula is no obligation, so it has no weak automaton")

// Translate returns the automaton of the traces that satisfy f. It can have
// doubly exponentially many states. The formula must be an obligation, but need
// not be written as one: AE(F p) is, and for AE(Y p) the error is [ErrNotWeak]. A
// future operator under a past one is an error too.
func Translate(ctx context.Context, f ltlfplus.Formula) (*DWA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DWA {
		terms, t, props := unfold.Import(meter, syntax.PlusHandle(f).Node())
		if terms.IsObligation(t) {
			return wrap(weak.Translate(terms, t), props)
		}
		a := coloured.Translate(terms, t).Weak(meter)
		if a == nil {
			budget.Stop(ErrNotWeak)
		}
		return wrap(a, props)
	})
}

// E returns the automaton of the traces with some non-empty prefix that a
// accepts, in time O(n log n) for size n.
func E(ctx context.Context, a *dfa.DFA) (*DWA, error) {
	return derive(ctx, (*automaton.Handle)(a).Named(), weak.Exists)
}

// A returns the automaton of the traces whose non-empty prefixes a all accepts,
// in time O(n log n) for size n.
func A(ctx context.Context, a *dfa.DFA) (*DWA, error) {
	return derive(ctx, (*automaton.Handle)(a).Named(), weak.ForAll)
}

func derive(ctx context.Context, a automaton.Named, op func(*budget.Meter, *automaton.Automaton) *automaton.Automaton) (*DWA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DWA { return wrap(op(meter, a.Automaton), a.Props) })
}
