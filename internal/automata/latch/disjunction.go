package latch

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// This file holds what a tracker does where a trigger cannot simply be passed on,
// because there is a choice of how to meet the obligation.

// disjunction takes the operands that are known in time as guards of the others.
func (k *tracker) disjunction(t term.Term, when trigger) breach {
	s := k.terms
	present, future := s.SplitByLookahead(s.Junction(t), 0)
	near, far := s.SplitByLookahead(future, 1)
	switch {
	case len(present) > 0:
		return k.require(s.Or(future...), k.unless(when, k.value(s.Or(present...), 0)))
	case len(far) == 1 && s.HasTimedFuture(t):
		if found, ok := k.guarded(s.Or(near...), far[0], when); ok {
			return found
		}
	}
	if when.rhythm == single && (s.HasTimedFuture(t) || s.Lookahead(t) == term.Unbounded) {
		return k.byNegation(t, when)
	}
	return k.asAWhole(t, when)
}

// asChoice reads the timed t as "if condition then f else g", with a condition
// about the present. That is what "a <-> F[0:30] b" is, in either of its spellings.
func (k *tracker) asChoice(t term.Term) (condition, then, otherwise term.Term, ok bool) {
	s := k.terms
	if !s.HasTimedFuture(t) || len(s.Args(t)) != 2 {
		return condition, then, otherwise, false
	}
	if s.Op(t) == term.Xor {
		present, future := s.SplitByLookahead(s.Args(t), 0)
		if len(present) == 1 {
			return present[0].NotIf(t.Negated()), future[0].Not(), future[0], true
		}
	}
	if !s.Is(t.Not(), term.And) {
		return condition, then, otherwise, false
	}
	var conditions, branches [2]term.Term
	for i, operand := range s.Junction(t) {
		present, future := s.SplitByLookahead(s.Conjuncts(operand), 0)
		conditions[i], branches[i] = s.And(present...), s.And(future...)
	}
	return conditions[0], branches[0], branches[1], conditions[0] == conditions[1].Not()
}

// guarded handles guard | t, where the guard looks one step ahead, as in
// "!p & X p -> G[0:30] q". It takes the first step of t, and then the guard is known.
func (k *tracker) guarded(guard, t term.Term, when trigger) (found breach, ok bool) {
	s := k.terms
	switch op := s.Op(t); {
	case s.Is(t, term.And):
		for _, conjunct := range s.Args(t) {
			found = k.either(found, k.require(s.Or(guard, conjunct), when))
		}
		return found, true
	case op == term.Next, op == term.Ahead:
		rest := s.MakeTimed(term.Ahead, max(s.Bound(t)-1, 0), s.Arg(t)).NotIf(t.Negated())
		found = k.require(rest, k.unless(k.postpone(when, 1), k.value(guard, 1)))
		if !t.Negated() {
			found = k.either(found, breach{provisional: k.unless(when, k.value(guard, 0)).Wire})
		}
		return found, true
	case s.Bound(t) > 0 && s.Lookahead(t) == s.Bound(t): // a timed U or R of present operands
		a, b, weak := s.Args(t)[0], s.Arg(t), op == term.WeakUntilWithin
		rest := s.Next(s.MakeTimed(op, s.Bound(t)-1, a, b).NotIf(weak)).NotIf(weak)
		now, later := s.Or(a, b), s.Or(b, rest)
		if t.Negated() {
			now, later = b.Not(), s.And(a, rest).Not()
		}
		return k.either(k.require(s.Or(guard, now), when), k.require(s.Or(guard, later), when)), true
	}
	return found, false
}

// asAWhole gives t an explicit automaton, unless a window is likely to be smaller.
func (k *tracker) asAWhole(t term.Term, when trigger) breach {
	s := k.terms
	lookahead := s.Lookahead(t)
	if lookahead != term.Unbounded && k.prefersWindow(t, when) {
		return k.byWindow(t, when)
	}
	var l leaf
	translate := func() { l = k.leafOfShape(func() shape { return k.triggeredShape(t, when.rhythm) }, unfold.DFA) }
	if lookahead == term.Unbounded {
		s.Blaming(t, translate)
	} else if !k.isSmall(&l, lookahead, translate) {
		return k.byWindow(t, when)
	}
	e := k.encoder(l, 0)
	e.unbroken = k.unbroken
	if when.rhythm == lasting {
		e.enabled = when.Wire
	} else {
		e.props = append(e.props, when.Wire)
	}
	accepts := e.acceptsNext()
	k.owned = append(k.owned, e.register...)
	return breach{provisional: k.b.And(e.enabled, accepts.Not())}
}

// prefersWindow reports whether it is not worth trying the automaton of the bounded t.
func (k *tracker) prefersWindow(t term.Term, when trigger) bool {
	// Beyond this, finding out that the automaton is large takes minutes.
	const maxLookahead = 10_000
	s := k.terms
	isDelay := func(t term.Term) bool { return s.Op(t) == term.Ahead }
	switch {
	case s.Lookahead(t) > maxLookahead:
		return true
	case !s.HasTimedFuture(t) || !s.Is(t.Not(), term.And) || k.grace(t) < s.Lookahead(t):
		return false
	}
	// These are deadlines, which timers judge when the last has come. Only an
	// irregular trigger needs a delay line, and X[n] would need that anyway.
	return when.rhythm != irregular || slices.ContainsFunc(s.Junction(t), isDelay)
}

// triggeredShape returns the shape that asks for t wherever a trigger fires. A
// lasting one will enable the automaton, and any other is one more atom, the last.
func (k *tracker) triggeredShape(t term.Term, r rhythm) shape {
	sh := k.shapeOf(t, false)
	s, fired := sh.terms, term.Of(len(sh.atoms))
	switch r {
	case lasting:
		sh.root = s.Always(sh.root)
	case single:
		sh.root = s.Until(fired.Not(), s.And(fired, sh.root.Not())).Not()
	default:
		sh.root = s.Always(s.Or(fired.Not(), sh.root))
	}
	return sh
}

// writtenOutWindows is how many short bounds a window that judges at many steps may look ahead
// and still be written out. Timers would need a delay line for each bit, which no order of a diagram suits.
const writtenOutWindows = 32

// byWindow judges the bounded t from the shared history, when all that it reads is
// there, and provisionally at the steps before.
func (k *tracker) byWindow(t term.Term, when trigger) (found breach) {
	first, last := k.grace(t), k.terms.Lookahead(t)
	if first < last && last <= writtenOutWindows*k.terms.ShortBound {
		t = k.terms.Unrolled(t)
	}
	when = k.postpone(when, first)
	for back := first; back < last; back++ {
		found.provisional = k.b.Or(found.provisional, k.b.And(when.Wire, k.value(t, back).Not()))
		when = k.postpone(when, 1)
	}
	found.final = k.b.And(when.Wire, k.value(t, last).Not())
	return found
}

// grace returns a number of steps for which the bounded t cannot fail, as its nexts are weak.
func (c *Compiler) grace(t term.Term) int {
	s := c.terms
	steps, ok := c.graces[t]
	if ok || s.Lookahead(t) == 0 {
		return steps
	}
	c.b.Meter.Tick(2)
	switch op := s.Op(t); {
	case op == term.And:
		var all []int
		for _, operand := range s.Junction(t) {
			all = append(all, c.grace(operand))
		}
		steps = slices.Min(all)
		if t.Negated() {
			steps = slices.Max(all)
		}
	case t.Negated() && (op == term.Next || op == term.Ahead):
		steps = max(s.Bound(t), 1) + c.grace(s.Arg(t).Not())
	case s.Is(t, term.WeakUntilWithin) && s.Args(t)[0] == term.True:
		steps = s.Bound(t) + c.grace(s.Arg(t))
	}
	c.graces[t] = steps
	return steps
}

// tracked is the answer to a query from an obligation circuit.
func (c *Compiler) tracked(t term.Term, when trigger, unbroken bool) circuit.Wire {
	k := c.newTracker(unbroken)
	k.sharing = true
	return k.rejects(t, when).Not()
}
