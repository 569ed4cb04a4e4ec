package latch

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// window monitors conjuncts of bounded lookahead, at q's position if once is
// set and else from there on. One that looks d steps ahead is judged d steps
// late, from the last letters; and, since the trace may end at any step, it is
// judged provisionally at the steps in between.
func (c *Compiler) window(conjuncts []term.Term, q query, once bool) circuit.Wire {
	due := func(back int) circuit.Wire {
		if once {
			return c.at(q.position + back)
		}
		return c.reached(q.position + back)
	}
	final, provisional := circuit.True, circuit.True
	judge := func(holds circuit.Wire, last bool) {
		if last {
			final = c.b.And(final, holds)
		} else {
			provisional = c.b.And(provisional, holds)
		}
	}
	byLookahead := map[int][]term.Term{}
	for _, t := range conjuncts {
		d := c.terms.Lookahead(t)
		premise, rest, ok := c.earlyPremise(t)
		if !ok {
			byLookahead[d] = append(byLookahead[d], t)
			continue
		}
		var met circuit.Wire
		for back := range d + 1 {
			if back <= c.terms.Lookahead(premise) {
				met = c.b.And(due(back), c.value(premise, back))
			} else {
				met = c.delay(met)
			}
			judge(c.b.And(met, c.value(rest, back)).Not(), back == d)
		}
	}
	for _, d := range slices.Sorted(maps.Keys(byLookahead)) {
		for back := range d + 1 {
			due, all := due(back), circuit.True
			for _, t := range byLookahead[d] {
				all = c.b.And(all, c.value(t, back))
			}
			judge(c.b.Or(due.Not(), all), back == d)
		}
	}
	c.noteRules(final)
	c.noteRules(provisional)
	if !q.unbroken && final != circuit.True {
		failed := c.b.Latch()
		final = c.b.And(final, failed.Not())
		c.b.SetNext(failed, final.Not())
	}
	return c.b.And(final, provisional)
}

// earlyPremise reads a rule as !(premise & rest), if the premise is known long
// before the rest, as in "a & b -> X[9] c". It then needs one delay line, where the
// diagrams would have to pair up the latches of a line for a, for b and for the clock.
func (c *Compiler) earlyPremise(rule term.Term) (premise, rest term.Term, ok bool) {
	const gap = 3 // with fewer steps between them, sharing the lines of the propositions is cheaper
	if c.terms.Lookahead(rule) < gap {
		return premise, rest, false
	}
	parts := c.terms.Conjuncts(rule.Not())
	var lookaheads []int
	for _, t := range parts {
		lookaheads = append(lookaheads, c.terms.Lookahead(t))
	}
	slices.Sort(lookaheads)
	for i := len(lookaheads) - 1; i > 0; i-- {
		if lookaheads[i]-lookaheads[i-1] >= gap {
			near, far := c.terms.SplitByLookahead(parts, lookaheads[i-1])
			return c.terms.And(near...), c.terms.And(far...), true
		}
	}
	return premise, rest, false
}
