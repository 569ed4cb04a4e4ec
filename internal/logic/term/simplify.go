package term

// simplerUntil applies the temporal rewrites to a U b. With the negation bit,
// each also covers its dual about R and G.
func (s *Store) simplerUntil(a, b Term) (Term, bool) {
	_, always := s.AsAlways(b)
	switch {
	case s.isEventually(b), s.Op(b) == Final: // a U F c = F c
		return b, true
	case s.Is(b, Until) && s.Args(b)[0] == a: // a U (a U c) = a U c
		return b, true
	case a == b.Not(): // !b U b = F b
		return s.Until(True, b), true
	case s.Is(a, Until) && s.Arg(a) == b: // (c U b) U b = c U b
		return a, true
	case a == True && s.Is(b, Until): // F(c U d) = F d
		return s.Until(True, s.Arg(b)), true
	case a == True && always: // F G c = F(last & c)
		return s.Final(b), true
	case a == True && s.Is(b.Not(), Next): // F X c holds at the last position
		return True, true
	}
	return b, false
}

// AtEnd returns a term without future operators that agrees with t at the last position.
func (s *Store) AtEnd(t Term) Term {
	return s.Rewrite(t, func(t Term, rewrite func(Term) Term) (Term, bool) {
		switch op := s.Op(t); {
		case s.Lookahead(t) == 0:
			return t, true
		case op == Next, op == Ahead:
			return False, true
		case op == WeakUntilWithin:
			return s.Or(rewrite(s.Args(t)[0]), rewrite(s.Arg(t))), true
		case op == Until, op == UntilWithin, op == Final:
			return rewrite(s.Arg(t)), true
		}
		return t, false
	})
}
