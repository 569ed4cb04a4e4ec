package term

import (
	"math/bits"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// shortBound is the largest bound that is written out. Up to here a counter saves
// few latches, and single steps can be shared between rules and simplified.
const shortBound = 8

// Bound returns the bound of a timed operator, and 0 for any other.
func (s *Store) Bound(t Term) int { return int(s.nodes[t>>1].bound) }

// HasTimedFuture reports whether a timed operator that looks ahead occurs in t.
func (s *Store) HasTimedFuture(t Term) bool { return s.nodes[t>>1].timed&syntax.Future != 0 }

// LongestBound returns the largest bound of a timed operator in t, or 0.
func (s *Store) LongestBound(t Term) (longest int) {
	s.Walk(t, func(t Term) bool {
		longest = max(longest, s.Bound(t))
		return s.nodes[t>>1].timed != 0
	})
	return longest
}

// HasTimedUntil reports whether t has a U with a bound that is not written out, other than an F.
func (s *Store) HasTimedUntil(t Term) (found bool) {
	s.Walk(t, func(t Term) bool {
		found = found || (s.Op(t) == UntilWithin || s.Op(t) == WeakUntilWithin) && s.Args(t)[0] != True
		return s.HasTimedFuture(t)
	})
	return found
}

// timed returns left op[b] t as a wait for the near bound, and then a window from 0.
func (s *Store) timed(op syntax.Op, b syntax.Bounds, left, t Term) Term {
	step, join := op.Parts()
	if join == syntax.And && op != syntax.NextN && op != syntax.StrongNextN {
		return s.timed(op.Dual(), b, left, t.Not()).Not()
	}
	wait, window, weak := Ahead, UntilWithin, step == syntax.Next
	failing := window // the window in which left is seen to fail
	switch {
	case step.Kind() == syntax.Past:
		wait, window, failing = Ago, SinceWithin, SinceWithin
	case weak:
		window = WeakUntilWithin
	}
	t = s.MakeTimed(window, b.To-b.From, left, t)
	if b.From == 0 {
		return t
	}
	meanwhile := s.MakeTimed(failing, b.From-1, True, left.Not()).Not()
	return s.And(meanwhile, s.MakeTimed(wait, b.From, t.NotIf(weak)).NotIf(weak))
}

// MakeTimed returns the timed operator op with a bound, applied to args. What it
// returns is timed only if it reaches two steps or more.
func (s *Store) MakeTimed(op Op, bound int, args ...Term) Term {
	a, b := args[0], args[len(args)-1]
	isWindow := len(args) == 2
	switch {
	case bound == 0, b == False && op != WeakUntilWithin, isWindow && (b == True || a == False || a == b):
		return b
	case bound == 1:
		return s.rootWrittenOut(op, 0, 1, a, b)
	case op == Ago && b == True: // a counter, where a delay line would hold nothing but ones
		return s.MakeTimed(SinceWithin, bound-1, True, s.unary(Yesterday, True).Not()).Not()
	case op == WeakUntilWithin && a == True && s.Is(b.Not(), Next): // F[0:n] X c = X F[0:n] c
		return s.Next(s.MakeTimed(op, bound, True, s.Arg(b).Not()).Not()).Not()
	}
	return s.internBounded(op, bound, args...)
}

// Unrolled returns t with every timed operator written out step by step.
func (s *Store) Unrolled(t Term) Term {
	if s.nodes[t>>1].timed == 0 {
		return t
	}
	if s.table == nil { // a view, which from here on has terms of its own
		s.rehash(4 << bits.Len(uint(len(s.nodes))))
	}
	return s.Rewrite(t, func(t Term, unrolled func(Term) Term) (Term, bool) {
		bound := s.Bound(t)
		if bound == 0 {
			return t, s.nodes[t>>1].timed == 0
		}
		op, a, b := s.Op(t), s.Args(t)[0], s.Arg(t)
		// A window with a late start is one flat list again.
		if op == Ahead && s.Is(b, UntilWithin) && s.Args(b)[0] == True {
			return s.rootWrittenOut(UntilWithin, bound, bound+s.Bound(b), True, unrolled(s.Arg(b))), true
		}
		if op == Ahead && s.Is(b.Not(), WeakUntilWithin) && s.Args(b)[0] == True {
			return s.rootWrittenOut(WeakUntilWithin, bound, bound+s.Bound(b), True, unrolled(s.Arg(b))).Not(), true
		}
		return s.rootWrittenOut(op, 0, bound, unrolled(a), unrolled(b)), true
	})
}

// RootUnrolled is Unrolled for the timed operator at the root of the plain term t alone.
func (s *Store) RootUnrolled(t Term) Term {
	return s.rootWrittenOut(s.Op(t), 0, s.Bound(t), s.Args(t)[0], s.Arg(t))
}

// rootWrittenOut writes out a op[from:to] b. Ago and Ahead read only to and b.
func (s *Store) rootWrittenOut(op Op, from, to int, a, b Term) Term {
	if op == Ago || op == Ahead {
		from, a = to, True
	}
	bounds := syntax.Bounds{From: from, To: to}
	switch op {
	case Ago, SinceWithin:
		return s.writtenOut(syntax.SinceWithin, bounds, a, b, func(t Term) Term { return s.unary(Yesterday, t) })
	case WeakUntilWithin:
		return s.writtenOut(syntax.UntilWithin, bounds, a, b, func(t Term) Term { return s.Next(t.Not()).Not() })
	}
	return s.writtenOut(syntax.StrongUntilWithin, bounds, a, b, s.Next)
}

// writtenOut unrolls an operator into the form whose automaton is small. F and G are
// flat, so that the earlier of two deadlines absorbs the later. The past is
// nested, so that the memories count the steps since the operand last mattered.
// Left is what must hold on the way: true, except for U and S.
func (s *Store) writtenOut(op syntax.Op, b syntax.Bounds, left, t Term, step func(Term) Term) Term {
	joined := s.And
	if _, join := op.Parts(); join == syntax.Or {
		joined = s.Or
	}
	if op.Kind() == syntax.Past || left != True {
		for operand := t; b.To > b.From; b.To-- {
			t = joined(operand, s.And(left, step(t)))
		}
	}
	var parts []Term
	for distance := range b.To {
		if distance >= b.From {
			parts = append(parts, t)
		}
		t = s.And(left, step(t))
	}
	return joined(append(parts, t)...)
}
