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
	byLookahead := map[int][]term.Term{}
	for _, t := range conjuncts {
		d := c.terms.Lookahead(t)
		byLookahead[d] = append(byLookahead[d], t)
	}
	final, provisional := circuit.True, circuit.True
	for _, d := range slices.Sorted(maps.Keys(byLookahead)) {
		for back := range d + 1 {
			due, all := c.reached(q.position+back), circuit.True
			if once {
				due = c.b.And(due, c.reached(q.position+back+1).Not())
			}
			for _, t := range byLookahead[d] {
				all = c.b.And(all, c.value(t, back))
			}
			if holds := c.b.Or(due.Not(), all); back == d {
				final = c.b.And(final, holds)
			} else {
				provisional = c.b.And(provisional, holds)
			}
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

// reached returns the wire that is true from a position on.
func (c *Compiler) reached(position int) circuit.Wire {
	for len(c.positions) <= position {
		c.positions = append(c.positions, c.delay(c.positions[len(c.positions)-1]))
	}
	return c.positions[position]
}

func (c *Compiler) delay(w circuit.Wire) circuit.Wire {
	latch, ok := c.delays[w]
	if !ok {
		latch = c.b.Delay(w)
		c.delays[w] = latch
	}
	return latch
}

// A moment is a plain term at a number of steps before the present.
type moment struct {
	t    term.Term
	back int
}

// value returns the truth of t, which has bounded lookahead, that many steps
// ago, if the trace were to end with this step.
func (c *Compiler) value(t term.Term, back int) circuit.Wire {
	at := moment{t.Plain(), back}
	w, ok := c.values[at]
	if !ok {
		c.b.Meter.Tick(2)
		c.b.Meter.Hold(32)
		w = c.newValue(at.t, back)
		c.values[at] = w
	}
	return w.NotIf(t.Negated())
}

func (c *Compiler) newValue(t term.Term, back int) circuit.Wire {
	switch op, args := c.terms.Op(t), c.terms.Args(t); {
	case op == term.Constant, op == term.And:
		early, args := c.beforeGap(args)
		all := c.carried(early, back)
		for _, arg := range args {
			all = c.b.And(all, c.value(arg, back))
		}
		return all
	case op == term.Xor:
		return c.b.Xor(c.value(args[0], back), c.value(args[1], back))
	case op == term.Next && back == 0:
		return circuit.False
	case op == term.Next, op == term.Later:
		return c.value(args[0], back-1)
	case back > 0:
		return c.delay(c.value(t, back-1))
	case op == term.Yesterday:
		return c.delay(c.value(args[0], 0))
	case op == term.Since:
		a, b := c.value(args[0], 0), c.value(args[1], 0)
		before := c.b.Latch()
		now := c.b.Or(b, c.b.And(a, before))
		c.b.SetNext(before, now)
		c.delays[now] = before
		return now
	}
	return c.prop(t.Prop())
}

// beforeGap takes out the conjuncts that are known long before the others, as
// the premise of "a & b -> X[9] c" is. A delay line for each would have the
// diagrams pair up their latches; one line for their conjunction does not.
func (c *Compiler) beforeGap(conjuncts []term.Term) (early term.Term, others []term.Term) {
	const gap = 3
	var lookaheads []int
	for _, t := range conjuncts {
		lookaheads = append(lookaheads, c.terms.Lookahead(t))
	}
	slices.Sort(lookaheads)
	for i := len(lookaheads) - 1; i > 0; i-- {
		if lookaheads[i]-lookaheads[i-1] >= gap {
			near, far := c.terms.SplitByLookahead(conjuncts, lookaheads[i-1])
			return c.terms.And(near...), far
		}
	}
	return term.True, conjuncts
}

// carried is value, with t judged as soon as it can be, and the result delayed.
func (c *Compiler) carried(t term.Term, back int) circuit.Wire {
	if t.IsConstant() {
		return circuit.Constant(t == term.True)
	}
	known := min(back, c.terms.Lookahead(t))
	w := c.value(t.Plain(), known)
	for c.b.Meter.Tick((back - known) / 4); known < back; known++ {
		w = c.delay(w)
	}
	return w.NotIf(t.Negated())
}
