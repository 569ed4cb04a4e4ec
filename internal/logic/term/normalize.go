package term

import "slices"

// LTL returns a quantified formula that holds of the infinite traces of which t
// does. Its components are E of a co-safety formula, AE of a present one, and
// Buchi of a recurrence with no limit inside, or of G F of a co-safety formula.
//
// The rules are those of Esparza, Rubio and Sickert, "A Simple Rewrite System
// for the Normalization of Linear Temporal Logic", for R in place of W. The
// result can be exponential, but only in one conjunct's alternations.
func (s *Store) LTL(t Term) Term {
	if s.verbatim {
		return s.unary(Buchi, t)
	}
	z := normalizer{Store: s, finite: s.finiteReading(), cases: s.Cases()}
	z.of, z.persistence = memoized(s, z.quantified), memoized(s, z.asPersistence)
	return z.of(s.foldWeakUntils(t))
}

// foldWeakUntils reads "a U b | G a" as "a W b", which does not alternate.
func (s *Store) foldWeakUntils(t Term) Term {
	return s.Rewrite(t, func(t Term, rewrite func(Term) Term) (Term, bool) {
		if s.Lookahead(t) != Unbounded {
			return t, true
		}
		if s.Op(t) != And {
			return t, false
		}
		args, folded := slices.Clone(s.Args(t)), false
		for i, fails := range args { // negated: !(a U b) & F !a is !b U (!a & !b)
			steps := 0
			for ; s.Op(fails) == Later; steps++ {
				fails = s.Arg(fails).NotIf(fails.Negated())
			}
			if !s.Is(fails.Not(), Till) {
				continue
			}
			later := func(t Term) Term {
				for range steps {
					t = s.Later(t)
				}
				return t
			}
			a, b := s.Args(fails)[0], s.Arg(fails)
			if j := slices.Index(args, later(s.Till(True, a.Not()))); j >= 0 && j != i {
				args[i], args[j], folded = later(s.Till(b.Not(), s.And(a.Not(), b.Not()))), True, true
			}
		}
		if !folded {
			return t, false
		}
		return rewrite(s.And(args...)), true
	})
}

type normalizer struct {
	*Store
	of, finite, persistence func(Term) Term
	cases                   func(Term) []Term
}

func (z *normalizer) quantified(t Term, of func(Term) Term) Term {
	limit, hasLimit := z.innerLimit(t)
	switch rank := z.Rank(t); {
	case !hasLimit && z.Op(t) != Often && rank.Greatest <= 1:
		return z.ForAll(z.finite(t.Not()).Not())
	case t.Negated():
		return of(t.Not()).Not()
	case z.Op(t) == And:
		return z.mapJunction(t, of)
	case len(z.cases(t)) > 1:
		return of(z.Or(z.cases(t)...))
	case hasLimit:
		return of(z.splitOn(t, limit))
	case z.Op(t) == Often:
		return z.recurring(z.Arg(t))
	case rank.Least <= 1:
		return z.Exists(z.finite(t))
	case rank.Least == 2:
		return z.intern(Buchi, t.Not()).Not()
	}
	return of(z.persistence(t))
}

// find returns the first subformula of t that is wanted, with the sign that it
// has in t's negation normal form. It looks from the top, and not into limits.
func (z *normalizer) find(t Term, wanted func(Term) bool) (found Term, ok bool) {
	memoized(z.Store, func(t Term, search func(Term) bool) bool {
		if z.Lookahead(t) != Unbounded {
			return false
		}
		if wanted(t) {
			found, ok = t, true
			return true
		}
		return z.Op(t) != Often && slices.ContainsFunc(z.Junction(t), search)
	})(t)
	return found, ok
}

// replace returns t with to in the places where find could find from.
func (z *normalizer) replace(t, from, to Term) Term {
	return memoized(z.Store, func(t Term, replace func(Term) Term) Term {
		switch {
		case t == from:
			return to
		case z.Lookahead(t) != Unbounded, z.Op(t) == Often:
			return t
		}
		args := slices.Clone(z.Junction(t))
		for i, arg := range args {
			args[i] = replace(arg).NotIf(t.Negated())
		}
		return z.Make(z.Op(t), args).NotIf(t.Negated())
	})(t)
}

// inside returns the operand of t if t is a limit, and else t.
func (z *normalizer) inside(t Term) Term {
	if z.Op(t) == Often {
		return z.Arg(t)
	}
	return t
}

func (z *normalizer) innerLimit(t Term) (Term, bool) {
	return z.find(z.inside(t), func(t Term) bool { return z.Op(t) == Often })
}

// splitOn takes a limit out of t, which is monotone in it. A limit has one
// value at all positions.
func (z *normalizer) splitOn(t, limit Term) Term {
	given := func(value Term) Term {
		if z.Op(t) == Often {
			return z.Often(z.replace(z.Arg(t), limit, value))
		}
		return z.replace(t, limit, value)
	}
	return z.Or(z.And(limit, given(True)), given(False))
}

// recurring returns the components of G F t, where t has no limit.
func (z *normalizer) recurring(t Term) Term {
	if z.Lookahead(t) == 0 {
		return z.unary(Recurs, z.Final(t))
	}
	release, ok := z.find(t, func(t Term) bool { return z.Is(t.Not(), Till) })
	if !ok {
		return z.intern(Buchi, z.Often(t))
	}
	// Either b fails again and again, and then a R b is a M b; or it holds in the end.
	a, b := z.Args(release)[0].Not(), z.Arg(release).Not()
	strong := z.Often(z.replace(t, release, z.Till(b, z.And(a, b))))
	return z.of(z.Or(strong, z.And(z.Often(b.Not()).Not(), z.Often(z.replace(t, release, True)))))
}

// asPersistence returns t with no U under an R, except inside limits.
func (z *normalizer) asPersistence(t Term, rewrite func(Term) Term) Term {
	switch {
	case z.Rank(t).Least <= 2:
		return t
	case z.Op(t) == And:
		return z.mapJunction(t, rewrite)
	case z.Op(t) == Later:
		return z.Later(rewrite(z.Arg(t).NotIf(t.Negated())))
	case !t.Negated():
		return z.Till(rewrite(z.Args(t)[0]), rewrite(z.Arg(t)))
	}
	release := func(a, b Term) Term { return z.Till(a.Not(), b.Not()).Not() }
	a, b := z.Args(t)[0].Not(), z.Arg(t).Not()
	released := z.And(rewrite(a), rewrite(b))
	until, ok := z.find(b, func(t Term) bool { return z.Is(t, Till) })
	if !ok {
		return z.Or(z.Till(b, released), release(False, b))
	}
	// Either q holds again and again, and then p U q is p W q; or it is false in the end.
	p, q := z.Args(until)[0], z.Arg(until)
	weak := release(a, z.replace(b, until, release(q, z.Or(p, q))))
	without := release(False, z.replace(b, until, False))
	return z.Or(z.And(z.Often(q), rewrite(weak)), z.Till(rewrite(b), z.Or(released, rewrite(without))))
}

// finiteReading returns the function that gives, for a co-safety formula, an LTLf
// formula that holds of some prefix exactly if the former holds, and then of all longer ones.
func (s *Store) finiteReading() func(Term) Term {
	return memoized(s, func(t Term, finite func(Term) Term) Term {
		switch args := s.Args(t); {
		case s.Lookahead(t) == 0:
			return t
		case s.Op(t) == And:
			return s.mapJunction(t, finite)
		case s.Op(t) == Xor:
			return s.expandXor(t, finite)
		case s.Op(t) == Later:
			return s.Next(finite(args[0].NotIf(t.Negated())))
		default:
			return s.Until(finite(args[0]), finite(args[1]))
		}
	})
}

// expandXor writes the exclusive or t, or its negation, with & and |, and with
// f applied to each operand and to its negation.
func (s *Store) expandXor(t Term, f func(Term) Term) Term {
	a, b := s.Args(t)[0], s.Args(t)[1].NotIf(t.Negated())
	return s.Or(s.And(f(a), f(b.Not())), s.And(f(a.Not()), f(b)))
}
