package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// solved returns the solution for a controller or a shield, or nil if c is unrealizable. It first
// tries with the goals divided, so that they can start afresh. That asks a little more of the controller.
func solved(meter *budget.Meter, c *meaning.Contract, wishes []*syntax.Node) *solution {
	if rules := c.Divided(meter); rules != nil {
		if s := newArena(meter, c, rules, wishes, nil).winDivided(); s != nil {
			return s
		}
	}
	return newArena(meter, c, c.Game, wishes, nil).win()
}

// winDivided returns an honest solution or nil. It takes interim rules for safety
// rules. But a broken one excuses no safety guarantee, so the moves that keep those
// without relying on any interim rule come first, as the interlocks do.
func (a *arena) winDivided() *solution {
	interlocked, ok := a.keepInterlocks()
	if !ok {
		return nil
	}
	isInterim := func(r *rule) bool { return r.IsInterim }
	if slices.ContainsFunc(a.assumptions, isInterim) {
		wary := *a
		wary.assumptions = slices.DeleteFunc(slices.Clone(a.assumptions), isInterim)
		wary.guarantees = slices.DeleteFunc(slices.Clone(a.guarantees), isInterim)
		v := wary.newMoves(interlocked, nil)
		safe := v.trap(a.m.True())
		if !hasInitial(safe) {
			return nil
		}
		staying := a.only(func() bdd.Func { return a.m.And(v.good...).And(v.into(safe)) })
		interlocked = append(interlocked, a.prefer(a.m.True(), staying))
	}
	return a.newMoves(interlocked, nil).solve()
}
