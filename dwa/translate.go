package dwa

import (
	"context"
	"fmt"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// Translate returns the automaton of the traces that satisfy f. It can have
// doubly exponentially many states. It is an error if f has the quantifier AE
// or EA, or a future operator under a past one.
func Translate(ctx context.Context, f ltlfplus.Formula) (*DWA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DWA {
		root := syntax.PlusHandle(f).Node()
		terms, t, props := unfold.Import(meter, root)
		if n := beyondObligation(meter, root, map[*syntax.Node]bool{}); n != nil {
			budget.Stop(fmt.Errorf("the formula is no obligation: %s has the quantifier %v, and a weak automaton allows only A and E",
				syntax.Abbreviate(n), n.Op))
		}
		return wrap(weak.Translate(terms, t), props)
	})
}

// beyondObligation returns the first component of n with AE or EA, or nil.
func beyondObligation(meter *budget.Meter, n *syntax.Node, seen map[*syntax.Node]bool) *syntax.Node {
	if n.Op == syntax.Recurring || n.Op == syntax.Persisting {
		return n
	}
	if meter.Tick(1); seen[n] || n.Kinds&syntax.Quantifier == 0 {
		return nil
	}
	seen[n] = true
	for _, arg := range n.Args {
		if found := beyondObligation(meter, arg, seen); found != nil {
			return found
		}
	}
	return nil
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
