package latch

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Condition says which infinite runs of a circuit are accepted.
//
// Accept is a Boolean function of latches. Each latch of Recurring stands in it
// for "is true infinitely often". A part of it without such latches changes its
// value only finitely often on any run, and stands for its final value.
type Condition struct {
	Accept    circuit.Wire
	Recurring []circuit.Wire
	// Lost is a function of latches that is never true on an accepted run. It may be False.
	Lost circuit.Wire
}

// Boolean returns the fold that builds wires from those of the leaves.
func Boolean(b *circuit.Builder, leaf func(term.Term) circuit.Wire) *term.Fold[circuit.Wire] {
	and := func(wires []circuit.Wire) circuit.Wire { return b.All(wires...) }
	return &term.Fold[circuit.Wire]{Leaf: leaf, Not: circuit.Wire.Not, And: and, Xor: b.Xor}
}

// Condition compiles a quantified formula, with one latch for each component.
func (c *Compiler) Condition(t term.Term) (cond Condition) {
	components := Boolean(c.b, func(component term.Term) circuit.Wire {
		latch := c.component(component)
		if c.terms.Op(component) == term.Recurs {
			cond.Recurring = append(cond.Recurring, latch)
		}
		return latch
	})
	cond.Accept = components.Of(c.terms, t)
	for _, conjunct := range c.terms.Conjuncts(t) {
		if c.terms.IsSafety(conjunct) {
			cond.Lost = c.b.Or(cond.Lost, components.Of(c.terms, conjunct).Not())
		}
	}
	return cond
}

func (c *Compiler) component(t term.Term) circuit.Wire {
	if c.terms.Op(t) == term.Exists {
		return c.Exists(c.terms.Arg(t))
	}
	return c.b.Delay(c.Accepts(c.terms.Arg(t)))
}

// Simplest is Condition with a single recurring latch for a recurrence or
// persistence formula, which makes it a Büchi or co-Büchi condition.
func (c *Compiler) Simplest(t term.Term) Condition {
	persistence := !c.terms.IsRecurrence(t)
	if c.terms.IsObligation(t) || !c.terms.IsRecurrence(t.NotIf(persistence)) {
		return c.Condition(t)
	}
	r := recurrence{c, Boolean(c.b, c.component), map[term.Term]circuit.Wire{}}
	latch := c.b.Delay(r.of(t.NotIf(persistence)))
	return Condition{Accept: latch.NotIf(persistence), Recurring: []circuit.Wire{latch}}
}

// A recurrence finds wires that are true infinitely often exactly when formulas hold.
type recurrence struct {
	*Compiler
	obligations *term.Fold[circuit.Wire]
	memo        map[term.Term]circuit.Wire
}

func (r recurrence) of(t term.Term) circuit.Wire {
	w, ok := r.memo[t]
	switch {
	case ok:
	case r.terms.IsObligation(t):
		w = r.obligations.Of(r.terms, t)
	case r.terms.Op(t) == term.Recurs:
		w = r.Accepts(r.terms.Arg(t))
	case t.Negated():
		for _, arg := range r.terms.Args(t) {
			w = r.b.Or(w, r.of(arg.Not()))
		}
	default:
		w = r.inTurn(r.terms.Args(t))
	}
	r.memo[t] = w
	return w
}

// inTurn waits for each conjunct after the one before it, and starts again when all were seen.
func (r recurrence) inTurn(conjuncts []term.Term) circuit.Wire {
	var latches, progress []circuit.Wire
	settling, seen := circuit.True, circuit.True
	for _, t := range conjuncts {
		if r.terms.IsObligation(t) {
			settling = r.b.And(settling, r.of(t))
			continue
		}
		if seen != circuit.True {
			latch := r.b.Latch()
			seen = r.b.Or(latch, seen)
			latches, progress = append(latches, latch), append(progress, seen)
		}
		seen = r.b.And(seen, r.of(t))
	}
	for i, latch := range latches {
		r.b.SetNext(latch, r.b.And(progress[i], seen.Not()))
	}
	return r.b.And(settling, seen)
}
