package term

import "slices"

// maxCases keeps distribution from undoing the sharing of subformulas.
const maxCases = 1 << 12

// Cases returns the function that writes a term as a disjunction whose operands
// have smaller automata. It moves F, G F, X and a guard into a
// disjunction, over finite or infinite traces. Negated, G(a -> b & c) becomes
// G(a -> b) & G(a -> c). The bounded operands of a disjunction stay together.
func (s *Store) Cases() func(Term) []Term {
	return memoized(s, func(t Term, cases func(Term) []Term) (all []Term) {
		each := func(operand Term, rebuild func(Term) Term) {
			if parts := cases(operand); len(parts) > 1 {
				for _, part := range parts {
					all = append(all, rebuild(part))
				}
			}
		}
		switch op, args := s.Op(t), s.Args(t); {
		case s.Lookahead(t) != Unbounded:
		case op == And && t.Negated():
			bounded, others := s.SplitByLookahead(s.Junction(t), Unbounded-1)
			if len(bounded) > 0 {
				all = append(all, s.Or(bounded...))
			}
			for _, other := range others {
				all = append(all, cases(other)...)
			}
		case op == And:
			branches := func(arg Term) bool { return len(cases(arg)) > 1 }
			if guards := slices.DeleteFunc(slices.Clone(args), branches); len(guards) == len(args)-1 {
				guard := s.And(guards...)
				each(args[slices.IndexFunc(args, branches)], func(part Term) Term { return s.And(guard, part) })
			}
		case op == Next, op == Later:
			each(args[0].NotIf(t.Negated()), func(part Term) Term {
				return s.Make(op, []Term{part.NotIf(t.Negated())}).NotIf(t.Negated())
			})
		case t.Negated():
		case op == Often:
			each(args[0], s.Often)
		case (op == Until || op == Till) && args[0] == True:
			each(args[1], func(part Term) Term { return s.Make(op, []Term{True, part}) })
		}
		if all = slices.Compact(all); len(all) < 2 || len(all) > maxCases {
			return []Term{t}
		}
		return all
	})
}

// Spread moves each X of t into the conjunctions and disjunctions that look a
// bounded distance ahead. In a | X(a | X a), nothing shows that a later deadline
// follows from an earlier one; in a | X a | X X a, propositional logic does.
func (s *Store) Spread(t Term) Term {
	isNested := func(t Term) bool { return s.Op(t) == And && s.Lookahead(t) > 0 && s.Lookahead(t) != Unbounded }
	pusher := func(op Op) func(Term) Term {
		return memoized(s, func(t Term, push func(Term) Term) Term {
			if !isNested(t) {
				return s.Make(op, []Term{t})
			}
			present, parts := s.SplitByLookahead(s.Args(t), 0)
			if len(present) > 0 { // as one, like the innermost, which nothing follows
				parts = append(parts, s.And(present...))
			}
			for i, part := range parts {
				parts[i] = push(part.NotIf(t.Negated())).NotIf(t.Negated())
			}
			return s.And(parts...).NotIf(t.Negated())
		})
	}
	push := map[Op]func(Term) Term{Next: pusher(Next), Later: pusher(Later)}
	return s.Rewrite(t, func(t Term, rewrite func(Term) Term) (Term, bool) {
		if into := push[s.Op(t)]; into != nil {
			return into(rewrite(s.Arg(t))), true
		}
		return t, s.Lookahead(t) <= 1
	})
}

// Settling returns the function that tells, by syntax alone, whether a term that
// holds of a finite trace holds of all its extensions.
func (s *Store) Settling() func(Term) bool {
	return memoized(s, func(t Term, settles func(Term) bool) bool {
		op := s.Op(t)
		switch {
		case s.Lookahead(t) == 0:
			return true
		case op != And && (t.Negated() || op != Next && op != Until && op != Ahead && op != UntilWithin):
			return false
		}
		present := 0 // how far the trace is known to go on
		for _, arg := range s.Conjuncts(t) {
			if rest := arg; op == And {
				for s.Is(rest, Next) || s.Is(rest, Ahead) {
					rest = s.Arg(rest)
				}
				if rest == True {
					present = max(present, s.Lookahead(arg))
				}
			}
		}
		return !slices.ContainsFunc(s.Junction(t), func(arg Term) bool { return s.Lookahead(arg) > present && !settles(arg) })
	})
}
