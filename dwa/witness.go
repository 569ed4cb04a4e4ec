package dwa

import (
	"context"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// Witness returns a trace that a accepts, in linear time. If a accepts nothing,
// found is false.
func (a *DWA) Witness(ctx context.Context) (l ltlfplus.Lasso, found bool, err error) {
	l, err = budget.Run(ctx, func(meter *budget.Meter) ltlfplus.Lasso { return witness(meter, a.named()) })
	return l, len(l.Loop) > 0, err
}

// Distinguish returns a trace that exactly one of a and b accepts. If they are
// equivalent, found is false. It costs at most as much as their [Union].
func Distinguish(ctx context.Context, a, b *DWA) (l ltlfplus.Lasso, found bool, err error) {
	l, err = budget.Run(ctx, func(meter *budget.Meter) ltlfplus.Lasso {
		return witness(meter, automaton.Combine(meter, a.named(), b.named(), automaton.Xor))
	})
	return l, len(l.Loop) > 0, err
}

func witness(meter *budget.Meter, a automaton.Named) ltlfplus.Lasso {
	prefix, loop := weak.Witness(meter, a.Automaton)
	return ltlfplus.Lasso{Prefix: a.Letters(prefix), Loop: a.Letters(loop)}
}
