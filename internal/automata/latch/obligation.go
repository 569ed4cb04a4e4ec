package latch

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A trigger is a wire that is true at the positions where a formula must hold.
type trigger struct {
	circuit.Wire
	rhythm rhythm
}

// A rhythm is what is known of the steps at which a trigger is true. One that is
// not irregular can be delayed by a timer, in place of a delay line.
type rhythm uint8

const (
	irregular rhythm = iota
	single           // at one step at most
	lasting          // at all steps from some step on, or at none
)

// A breach says that the trace up to and including this step's letter fails a
// formula at a position where it was triggered.
type breach struct {
	// final is true at the first step from which no longer trace can mend that. It need not stay true.
	final circuit.Wire
	// provisional is true if the trace may not end here.
	provisional circuit.Wire
}

// A tracker builds obligation circuits. It passes a trigger down through a formula: &
// hands it to each operand, a guard narrows it, X delays it, and U and R keep it alive.
// Its latches are its own, and hold what is still owed. With all of them false, nothing is.
type tracker struct {
	*Compiler
	// unbroken is as in a query: nothing matters after the first breach.
	unbroken bool
	// sharing takes delays from the history, where no caller reads or clears the owned latches.
	sharing bool

	owned    []circuit.Wire
	delayed  map[circuit.Wire]circuit.Wire
	breaches map[obligation]breach
}

type obligation struct {
	t        term.Term
	when     trigger
	unbroken bool
}

func (c *Compiler) newTracker(unbroken bool) *tracker {
	return &tracker{Compiler: c, unbroken: unbroken, delayed: map[circuit.Wire]circuit.Wire{}, breaches: map[obligation]breach{}}
}

func (k *tracker) latch() circuit.Wire {
	latch := k.b.Latch()
	k.owned = append(k.owned, latch)
	return latch
}

func (k *tracker) timer(steps int) timer {
	t := newTimer(k.b, steps)
	k.owned = append(k.owned, t.count...)
	return t
}

// everSince returns the wire that is true from the first step at which w is.
func (k *tracker) everSince(w circuit.Wire) circuit.Wire {
	if w == circuit.False {
		return w
	}
	before := k.latch()
	now := k.b.Or(before, w)
	k.b.SetNext(before, now)
	return now
}

// postpone returns the trigger that fires that many steps after when does.
func (k *tracker) postpone(when trigger, steps int) trigger {
	if steps > max(k.terms.ShortBound, 1) && when.rhythm != irregular {
		t := k.timer(steps)
		if when.rhythm == lasting {
			return trigger{t.delayLasting(when.Wire), lasting}
		}
		t.drive(when.Wire, circuit.False, circuit.True)
		return trigger{t.expiring, single}
	}
	if k.sharing {
		return trigger{k.delayBy(when.Wire, steps), when.rhythm}
	}
	for range steps {
		latch, ok := k.delayed[when.Wire]
		k.b.Meter.Tick(1)
		if !ok {
			k.b.Meter.Hold(16)
			latch = k.latch()
			k.b.SetNext(latch, when.Wire)
			k.delayed[when.Wire] = latch
		}
		when.Wire = latch
	}
	return when
}

// unless narrows a trigger to the steps at which exempt is false.
func (k *tracker) unless(when trigger, exempt circuit.Wire) trigger {
	if when.rhythm == lasting && exempt != circuit.False {
		when.rhythm = irregular
	}
	return trigger{k.b.And(when.Wire, exempt.Not()), when.rhythm}
}

func (k *tracker) either(x, y breach) breach {
	return breach{k.b.Or(x.final, y.final), k.b.Or(x.provisional, y.provisional)}
}

// rejects returns the wire that tells whether the trace so far fails t at a position
// where it was triggered. Unless k is unbroken, a latch remembers a final breach.
func (k *tracker) rejects(t term.Term, when trigger) circuit.Wire {
	found := k.require(t, when)
	if !k.unbroken {
		found.final = k.everSince(found.final)
	}
	return k.b.Or(found.final, found.provisional)
}

// require returns the breach of t at the positions of a trigger.
func (k *tracker) require(t term.Term, when trigger) breach {
	if t == term.True || when.Wire == circuit.False {
		return breach{}
	}
	key := obligation{t, when, k.unbroken}
	found, ok := k.breaches[key]
	if !ok {
		k.b.Meter.Tick(4)
		k.b.Meter.Hold(32)
		found = k.newBreach(t, when)
		k.breaches[key] = found
	}
	return found
}

func (k *tracker) newBreach(t term.Term, when trigger) breach {
	s := k.terms
	if condition, then, otherwise, ok := k.asChoice(t); ok {
		holds := k.value(condition, 0)
		return k.either(k.require(then, k.unless(when, holds.Not())), k.require(otherwise, k.unless(when, holds)))
	}
	switch op := s.Op(t); {
	case s.Lookahead(t) <= 1:
		return k.byWindow(t, when)
	case s.Is(t, term.And):
		near, far := s.SplitByLookahead(s.Args(t), 1)
		found := k.require(s.And(near...), when)
		for _, conjunct := range far {
			found = k.either(found, k.require(conjunct, when))
		}
		return found
	case op == term.And:
		return k.disjunction(t, when)
	case op == term.Next, op == term.Ahead:
		return k.next(t, when)
	case op == term.Final:
		return breach{provisional: k.b.And(k.everSince(when.Wire), k.value(s.Arg(t), 0).NotIf(!t.Negated()))}
	case k.endsOnThePresent(t) && t.Negated():
		return k.release(t, when)
	case k.endsOnThePresent(t):
		return k.until(t, when)
	case when.rhythm == single && k.endsOnThePresent(t.Not()):
		return k.byNegation(t, when)
	}
	return k.asAWhole(t, when)
}

// endsOnThePresent reports whether t is a U or an R whose end does not depend on later letters.
func (c *Compiler) endsOnThePresent(t term.Term) bool {
	s := c.terms
	if op := s.Op(t); op != term.Until && op != term.UntilWithin && op != term.WeakUntilWithin {
		return false
	}
	if t.Negated() {
		return s.Lookahead(s.Args(t)[0]) == 0
	}
	return s.Lookahead(s.Arg(t)) == 0
}

// next handles X and X[n], which are weak if t is negated.
func (k *tracker) next(t term.Term, when trigger) breach {
	steps := max(k.terms.Bound(t), 1)
	found := k.require(k.terms.Arg(t).NotIf(t.Negated()), k.postpone(when, steps))
	if t.Negated() {
		return found
	}
	underWay := when.Wire
	if steps > 1 {
		newest := k.timer(steps - 1)
		newest.drive(when.Wire, circuit.False, circuit.True)
		underWay = k.b.Or(underWay, newest.running)
	}
	return k.either(found, breach{provisional: underWay})
}

// until handles a U b. With a bound only the oldest obligation matters: its
// deadline comes first, and the b that meets it meets all.
func (k *tracker) until(t term.Term, when trigger) breach {
	s, b := k.terms, k.b
	met := k.value(s.Arg(t), 0)
	var waiting, missed circuit.Wire
	if s.Op(t) == term.Until {
		before := k.latch()
		waiting = b.And(b.Or(when.Wire, before), met.Not())
		b.SetNext(before, waiting)
	} else {
		oldest := k.timer(s.Bound(t))
		waiting = b.And(b.Or(when.Wire, oldest.running), met.Not())
		missed = b.And(oldest.expiring, met.Not())
		oldest.drive(b.And(waiting, oldest.running.Not()), met, circuit.True)
	}
	found := breach{final: missed}
	if s.Op(t) != term.WeakUntilWithin {
		found.provisional = waiting
	}
	// At the deadline a is no longer asked for, but then the breach is final anyway.
	return k.either(found, k.require(s.Args(t)[0], trigger{Wire: waiting}))
}

// release handles a R b, and so G and W. With a bound only the newest obligation
// matters: it lasts longest, and the a that ends it ends all.
func (k *tracker) release(t term.Term, when trigger) breach {
	s, b := k.terms, k.b
	released, held := k.value(s.Args(t)[0].Not(), 0), s.Arg(t).Not()
	switch {
	case s.Op(t) == term.Until && released == circuit.False && when.rhythm == lasting:
		return k.require(held, when)
	case s.Op(t) == term.Until && released == circuit.False:
		return k.require(held, trigger{k.everSince(when.Wire), lasting})
	case s.Op(t) == term.Until:
		before := k.latch()
		active := b.Or(when.Wire, before)
		b.SetNext(before, b.And(active, released.Not()))
		return k.require(held, trigger{Wire: active})
	}
	newest := k.timer(s.Bound(t))
	newest.drive(b.And(when.Wire, released.Not()), released, circuit.True)
	found := k.require(held, trigger{Wire: b.Or(when.Wire, newest.running)})
	if s.Op(t) == term.WeakUntilWithin { // its negation is strong
		goesOn := b.Or(when.Wire, b.And(newest.running, newest.expiring.Not()))
		found = k.either(found, breach{provisional: b.And(goesOn, released.Not())})
	}
	return found
}

// byNegation judges t, which is triggered once, by tracking !t.
func (k *tracker) byNegation(t term.Term, when trigger) breach {
	unbroken := k.unbroken
	k.unbroken = false
	holds := k.rejects(t.Not(), when)
	k.unbroken = unbroken
	return breach{provisional: k.b.And(k.everSince(when.Wire), holds.Not())}
}
