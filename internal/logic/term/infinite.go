package term

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// The operators Later, Till and Often speak of infinite traces, where the laws
// differ: X is its own dual, and no position is the last. They occur only under Buchi,
// and there an exclusive or has operands of bounded lookahead.

// Later returns X t. It moves inwards until it meets a Till or a bounded formula.
func (s *Store) Later(t Term) Term {
	switch {
	case t.Negated():
		return s.Later(t.Not()).Not()
	case t == True, s.Op(t) == Often:
		return t
	case s.Op(t) == And && s.Lookahead(t) == Unbounded:
		return s.Rewrite(t, func(t Term, _ func(Term) Term) (Term, bool) {
			if s.Op(t) == And && s.Lookahead(t) == Unbounded {
				return t, false
			}
			return s.Later(t), true
		})
	}
	return s.intern(Later, t)
}

// Till returns a U b.
func (s *Store) Till(a, b Term) Term {
	switch {
	case b.IsConstant(), a == False, a == b, s.Op(b) == Often:
		return b
	case s.Is(b, Till) && (s.Args(b)[0] == a || s.Args(b)[0] == True): // a U (a U c), a U F c
		return b
	case a == b.Not():
		return s.Till(True, b)
	case a != True:
	case s.Is(b, Till): // F(c U d) = F d
		return s.Till(True, s.Arg(b))
	case s.Is(b.Not(), Till) && s.Args(b)[0] == True: // F G c
		return s.Often(s.Arg(b)).Not()
	case s.Op(b) == Later && s.Lookahead(b) == Unbounded:
		return s.Later(s.Till(True, s.Arg(b).NotIf(b.Negated())))
	}
	return s.intern(Till, a, b)
}

// Often returns G F t. It and its negation are the limits, which no prefix affects.
func (s *Store) Often(t Term) Term {
	switch {
	case t.IsConstant(), s.Op(t) == Often:
		return t
	case s.Op(t) == Later, s.Is(t, Till):
		return s.Often(s.Arg(t).NotIf(t.Negated()))
	case s.Op(t) == Till && s.Args(t)[0] == True: // G F G c
		return s.Often(s.Arg(t)).Not()
	}
	return s.intern(Often, t)
}

// Rank returns the rank of t, in which a limit counts as a proposition.
func (s *Store) Rank(t Term) syntax.Rank {
	if t.Negated() {
		return s.nodes[t>>1].rank.Dual()
	}
	return s.nodes[t>>1].rank
}

// Junction returns the operands of t, which is a conjunction or the negation of
// one, with t's sign: its conjuncts or its disjuncts.
func (s *Store) Junction(t Term) []Term {
	if t.Negated() {
		return Negations(s.Args(t))
	}
	return s.Args(t)
}

// mapJunction returns the conjunction or disjunction t with f applied to its operands.
func (s *Store) mapJunction(t Term, f func(Term) Term) Term {
	args := make([]Term, len(s.Args(t)))
	for i, arg := range s.Junction(t) {
		args[i] = f(arg).NotIf(t.Negated())
	}
	return s.And(args...).NotIf(t.Negated())
}

// memoized returns the function that define gives, with each result computed once.
func memoized[T any](s *Store, define func(t Term, self func(Term) T) T) func(Term) T {
	memo := map[Term]T{}
	var self func(Term) T
	self = func(t Term) T {
		result, ok := memo[t]
		if !ok {
			s.Meter.Tick(2)
			result = define(t, self)
			memo[t] = result
		}
		return result
	}
	return self
}
