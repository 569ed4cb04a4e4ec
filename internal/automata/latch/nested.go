package latch

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// This file chooses between the two forms of a leaf that never leaves a choice of how to meet it, such
// as (a U b) U c. A state of its automaton is just a set of operators that are still owed. An obligation
// circuit has a latch for each operator, where the automaton may have a state for each set.

// fewOperators is the most with which the automaton is small in any case.
const fewOperators = 5

// Frugal returns c, which from now on gives an obligation circuit to each leaf that can have
// one. That often takes fewer gates, but it has more states, which a game would pay for.
func (c *Compiler) Frugal() *Compiler {
	c.frugal = true
	return c
}

// nested answers q with an obligation circuit, if there is one and it is the better form.
func (c *Compiler) nested(q query, patient bool) (accepts circuit.Wire, ok bool) {
	negate := !c.choiceless(q.t)
	t := q.t.NotIf(negate)
	if !c.choiceless(t) {
		return accepts, false
	}
	if !c.frugal {
		var l leaf
		operators := c.operators(t)
		if operators <= fewOperators || c.isSmall(&l, operators, func() { l = c.leafOf(q.t, patient, unfold.DFA) }) {
			return accepts, false
		}
	}
	when := trigger{c.at(q.position), single}
	if body, ok := c.terms.AsAlways(t); ok {
		t, when = body, trigger{c.reached(q.position), lasting}
	}
	return c.tracked(t, when, q.unbroken && !negate).NotIf(negate), true
}

// choiceless reports whether the present step always decides what t still asks of the
// next. A tracker then passes its trigger through all of t, and needs no automaton.
func (c *Compiler) choiceless(t term.Term) bool {
	s := c.terms
	if s.Lookahead(t) <= 1 {
		return true
	}
	is, ok := c.withoutChoice[t]
	if ok {
		return is
	}
	c.b.Meter.Tick(2)
	switch op := s.Op(t); {
	case s.Is(t, term.And):
		is = !slices.ContainsFunc(s.Args(t), func(arg term.Term) bool { return !c.choiceless(arg) })
	case op == term.And:
		_, future := s.SplitByLookahead(s.Junction(t), 0)
		is = len(future) == 1 && c.choiceless(future[0])
	case op == term.Next:
		is = c.choiceless(s.Arg(t).NotIf(t.Negated()))
	case op == term.Until && t.Negated():
		is = c.endsOnThePresent(t) && c.choiceless(s.Arg(t).Not())
	case op == term.Until:
		is = c.endsOnThePresent(t) && c.choiceless(s.Args(t)[0])
	}
	c.withoutChoice[t] = is
	return is
}

// operators counts those of t that an obligation circuit gives a latch of their own.
func (c *Compiler) operators(t term.Term) (count int) {
	c.terms.Walk(t, func(t term.Term) bool {
		far := c.terms.Lookahead(t) > 1
		if far && c.terms.Op(t) != term.And {
			count++
		}
		return far
	})
	return count
}
