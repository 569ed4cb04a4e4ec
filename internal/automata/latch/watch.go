package latch

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Watcher is the monitor of one safety rule.
type Watcher struct {
	// Broken, a function of the latches and this step's letter, is first true at the
	// first step whose prefix does not satisfy the rule.
	Broken circuit.Wire
	// Pending are the latches that hold the rule's open obligations, and that nothing
	// else reads. With all of them false, nothing is open.
	Pending []circuit.Wire
}

// Watch returns the watcher of an LTLf formula that must hold of every prefix.
//
// The watcher does not react to Broken, and means nothing after it unless the caller
// starts it afresh: the next value of each Pending latch must be made false when Broken
// is true, and excused must be true at the step after. Each outermost G then goes on as if
// its operand were asked for only from that step, with the true history for its past
// operators, and the rest of the rule is over.
//
// A conjunct that looks at most one step ahead, under such a G or not, has no Pending latch.
func (c *Compiler) Watch(rule term.Term, excused circuit.Wire) Watcher {
	w := watch{Compiler: c, excused: excused, pending: c.newTracker(true), switches: c.newTracker(true)}
	rest := w.withoutInvariants(rule, circuit.True)
	w.judge(c.terms.Conjuncts(rest), trigger{c.at(0), single}, func() circuit.Wire { return c.at(1) })
	return Watcher{w.broken, w.pending.owned}
}

type watch struct {
	*Compiler
	excused, broken circuit.Wire
	// pending holds the obligations, and switches what turns an outermost G on, which no break undoes.
	pending, switches *tracker
}

// withoutInvariants judges each outermost G of t, and returns t with true in their
// places. The wire on is true from the position of t onwards.
func (w *watch) withoutInvariants(t term.Term, on circuit.Wire) term.Term {
	s := w.terms
	w.b.Meter.Tick(2)
	if body, ok := s.AsAlways(t); ok {
		w.judge(w.rules(body), trigger{on, lasting}, func() circuit.Wire { return w.delay(on) })
		return term.True
	}
	switch op := s.Op(t); {
	case s.Lookahead(t) != term.Unbounded:
	case s.Is(t, term.And):
		var rest []term.Term
		for _, conjunct := range s.Args(t) {
			rest = append(rest, w.withoutInvariants(conjunct, on))
		}
		return s.And(rest...)
	case op == term.And:
		guards, others := s.SplitByLookahead(s.Junction(t), 0)
		if len(others) == 1 {
			guard := s.Or(guards...)
			applies := w.b.All(on, w.delay(on).Not(), w.value(guard, 0).Not())
			return s.Or(guard, w.withoutInvariants(others[0], w.switches.everSince(applies)))
		}
	case op == term.Next, op == term.Ahead:
		later := w.delay(on)
		if op == term.Ahead {
			later = w.switches.postpone(trigger{on, lasting}, s.Bound(t)).Wire
		}
		rest := w.withoutInvariants(s.Arg(t).NotIf(t.Negated()), later)
		return s.MakeTimed(term.Ahead, max(s.Bound(t), 1), rest.NotIf(t.Negated())).NotIf(t.Negated())
	}
	return t
}

// judge adds the breaches of conjuncts at the positions of a trigger. Its value
// a step ago comes from a function, so that no latch is made in vain.
func (w *watch) judge(conjuncts []term.Term, now trigger, before func() circuit.Wire) {
	for _, t := range conjuncts {
		lookahead := w.terms.Lookahead(t)
		if lookahead > 1 {
			w.broken = w.b.Or(w.broken, w.pending.rejects(t, now))
			continue
		}
		w.broken = w.b.Or(w.broken, w.b.And(now.Wire, w.value(t, 0).Not()))
		if lookahead == 1 {
			due := w.b.And(before(), w.excused.Not())
			w.broken = w.b.Or(w.broken, w.b.And(due, w.value(t, 1).Not()))
		}
	}
}
