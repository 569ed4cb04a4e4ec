package term

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// SoFar returns a formula that holds of a finite trace exactly if n holds of each
// of its non-empty prefixes. That is n itself if, once false, it plainly stays so.
// At worst it is exponential in the future operators of one conjunct.
func SoFar(meter *budget.Meter, n *syntax.Node) *syntax.Node {
	props := syntax.Props(n)
	s, t := Import(meter, n, props, false)
	settles := s.Settling()
	if settles(t.Not()) {
		return n
	}
	directly := s.closure(settles)
	var parts []Term
	for _, conjunct := range s.Conjuncts(t) {
		if closed := directly(conjunct); closed.ok {
			parts = append(parts, closed.Term)
		} else {
			parts = append(parts, s.Always(s.inHindsight(conjunct)))
		}
	}
	return syntax.AtFirst((&exporter{s, props, map[Term]*syntax.Node{}}).tree(s.And(parts...)))
}

type closed struct {
	Term
	ok bool
}

// closure returns the function that says of a position that t holds there however
// soon the trace ends, for the shapes in which that needs no past operator.
func (s *Store) closure(settles func(Term) bool) func(Term) closed {
	return memoized(s, func(t Term, of func(Term) closed) closed {
		ok := true
		operand := func(t Term) Term {
			c := of(t)
			ok = ok && c.ok
			return c.Term
		}
		body, isAlways := s.AsAlways(t)
		switch {
		case settles(t.Not()):
		case isAlways:
			t = s.Always(operand(body))
		case s.Is(t.Not(), Next):
			t = s.Next(operand(s.Arg(t).Not()).Not()).Not()
		case s.Op(t) == Final:
			t = s.Always(s.AtEnd(t))
		case s.Is(t, Until) && s.Lookahead(s.Arg(t)) == 0: // the trace may end at once
			t = s.Arg(t)
		case s.Op(t) == And:
			_, temporal := s.SplitByLookahead(s.Args(t), 0)
			ok = !t.Negated() || len(temporal) == 1
			t = s.mapJunction(t, operand)
		default:
			ok = false
		}
		return closed{t, ok}
	})
}

// inHindsight returns a term without future operators that holds at the last
// position of a trace exactly if t holds at the first. It is Gabbay's separation,
// for the last position alone: one future operator after another is taken out.
func (s *Store) inHindsight(t Term) Term {
	first := s.unary(Yesterday, True).Not()
	t = s.Since(True, s.And(first, t))
	for s.Lookahead(t) > 0 {
		var outermost Term // an operand is older than the terms that have it
		s.Walk(t, func(t Term) bool {
			if op := s.Op(t); op == Next || op == Until || op == Final {
				outermost = max(outermost, t)
			}
			return s.Lookahead(t) > 0
		})
		t = s.without(t, outermost)
	}
	return t
}

// without returns a term that agrees with t at the last position, and lacks the
// subterm future, which must not stand under another future operator.
//
// A future operator hands one bit from each position to the one before. So each
// term gets two versions, for the two values of the bit that comes from the next position.
func (s *Store) without(t, future Term) Term {
	// Where sets holds the bit becomes true, where keeps holds it stays, and elsewhere it becomes false.
	sets, keeps, atEnd := s.Arg(future), False, False
	own := [2]Term{False, True}
	switch s.Op(future) {
	case Until:
		keeps = s.And(s.Args(future)[0], sets.Not())
		own = [2]Term{sets, s.Or(sets, keeps)}
	case Final:
		sets, keeps, atEnd = False, True, sets
	}
	choose := func(condition Term, versions [2]Term) Term {
		return s.Or(s.And(condition, versions[1]), s.And(condition.Not(), versions[0]))
	}
	// before gives the value at the last position before this one, if this one hands on that bit.
	before := func(handed Term, versions [2]Term) Term {
		return choose(handed, [2]Term{s.unary(Yesterday, versions[0]), s.unary(Yesterday, versions[1])})
	}
	handed := [2]Term{sets, s.Or(sets, keeps)}
	split := memoized(s, func(t Term, split func(Term) [2]Term) (versions [2]Term) {
		if t.Negated() {
			versions = split(t.Not())
			return [2]Term{versions[0].Not(), versions[1].Not()}
		}
		if t == future {
			return own
		}
		var args [2][]Term
		if t > future { // an older term cannot have it
			for _, arg := range s.Args(t) {
				args[0], args[1] = append(args[0], split(arg)[0]), append(args[1], split(arg)[1])
			}
		}
		switch {
		case args[0] == nil, slices.Equal(args[0], s.Args(t)) && slices.Equal(args[1], s.Args(t)):
			return [2]Term{t, t}
		case s.Op(t) == Yesterday:
			operand := [2]Term{args[0][0], args[1][0]}
			return [2]Term{before(handed[0], operand), before(handed[1], operand)}
		case s.Op(t) != Since:
			return [2]Term{s.Make(s.Op(t), args[0]), s.Make(s.Op(t), args[1])}
		}
		// The bit is the same throughout a stretch that starts where it is not kept.
		// Within one, a S b either begins, or lasts from its start, or fails.
		var begins, lasts [2]Term
		for v, ab := range args {
			begins[v], lasts[v] = s.Since(s.And(ab[0], keeps), ab[1]), s.Since(s.And(ab[0], keeps), s.And(ab[0], keeps.Not()))
		}
		inherited := s.Since(s.Or(keeps, before(sets, lasts)), s.And(keeps.Not(), before(sets, begins)))
		return [2]Term{s.Or(begins[0], s.And(lasts[0], inherited)), s.Or(begins[1], s.And(lasts[1], inherited))}
	})
	return choose(atEnd, split(t))
}
