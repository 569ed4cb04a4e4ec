package latch

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// This file chooses between the two forms of a leaf that never leaves a choice of how to meet it, such
// as (a U b) U c. A state of its automaton is just a set of operators that are still owed. An obligation
// circuit has a latch for each operator, where the automaton may have a state for each set.

// fewUntils is the most with which the automaton is small. With more, it has either
// exponentially many states, or transitions that cost a binary register quadratically many gates.
const fewUntils = 5

// Frugal returns c, which from now on gives an obligation circuit to each leaf that can have
// one. That often takes fewer gates, but it has more states, which a game would pay for.
func (c *Compiler) Frugal() *Compiler {
	c.frugal = true
	return c
}

// nested answers q with an obligation circuit, if there is one and it is the better form.
func (c *Compiler) nested(q query) (accepts circuit.Wire, ok bool) {
	negate := !c.choiceless(q.t)
	t := q.t.NotIf(negate)
	if !c.choiceless(t) || !c.frugal && c.untils(t) <= fewUntils {
		return accepts, false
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

// untils counts the operators U, R, F and G of t.
func (c *Compiler) untils(t term.Term) (count int) {
	c.terms.Walk(t, func(t term.Term) bool {
		if c.terms.Op(t) == term.Until {
			count++
		}
		return c.terms.Lookahead(t) == term.Unbounded
	})
	return count
}
