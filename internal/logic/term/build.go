package term

import "slices"

// And returns the conjunction of args: flat, sorted and without repeats.
func (s *Store) And(args ...Term) Term {
	var buffer [8]Term
	flat := buffer[:0]
	for _, arg := range args {
		switch {
		case arg == False:
			return False
		case s.Is(arg, And):
			flat = append(flat, s.Args(arg)...)
		case arg != True:
			flat = append(flat, arg)
		}
	}
	slices.Sort(flat)
	flat = slices.Compact(flat)
	for i := 1; i < len(flat); i++ {
		if flat[i] == flat[i-1].Not() {
			return False
		}
	}
	switch len(flat) {
	case 0:
		return True
	case 1:
		return flat[0]
	}
	return s.intern(And, flat...)
}

// Or returns the disjunction of args.
func (s *Store) Or(args ...Term) Term { return s.And(Negations(args)...).Not() }

// Negations returns the negation of each of terms.
func Negations(terms []Term) []Term {
	negations := make([]Term, len(terms))
	for i, t := range terms {
		negations[i] = t.Not()
	}
	return negations
}

// Xor returns the exclusive or of a and b.
func (s *Store) Xor(a, b Term) Term {
	negate := a.Negated() != b.Negated()
	a, b = min(a, b).Plain(), max(a, b).Plain()
	switch a {
	case b:
		return False.NotIf(negate)
	case True:
		return b.NotIf(!negate)
	}
	return s.intern(Xor, a, b).NotIf(negate)
}

// unary builds the operators that are false of false.
func (s *Store) unary(op Op, t Term) Term {
	if t == False || t == True && op >= Final {
		return t
	}
	return s.intern(op, t)
}

// Next returns X[!] t.
func (s *Store) Next(t Term) Term { return s.unary(Next, t) }

// Exists returns E(t).
func (s *Store) Exists(t Term) Term { return s.unary(Exists, t) }

// ForAll returns A(t).
func (s *Store) ForAll(t Term) Term { return s.Exists(t.Not()).Not() }

// Always returns G t.
func (s *Store) Always(t Term) Term { return s.Until(True, t.Not()).Not() }

// AsAlways returns the operand of t, if t is G of something.
func (s *Store) AsAlways(t Term) (body Term, ok bool) {
	if !s.isEventually(t.Not()) {
		return t, false
	}
	return s.Arg(t).Not(), true
}

func (s *Store) isEventually(t Term) bool { return s.Is(t, Until) && s.Args(t)[0] == True }

// Final returns F(last & t).
func (s *Store) Final(t Term) Term {
	t = s.AtEnd(t)
	return s.unary(Final, t.Plain()).NotIf(t.Negated())
}

// Since returns a S b.
func (s *Store) Since(a, b Term) Term {
	if b.IsConstant() || a == False || a == b {
		return b
	}
	return s.intern(Since, a, b)
}

// Until returns a U b.
func (s *Store) Until(a, b Term) Term {
	if b.IsConstant() || a == False || a == b {
		return b
	}
	// Recognised even without Simplify: this is how a pure-past formula enters.
	if a == True && slices.Contains(s.Conjuncts(b), s.Next(True).Not()) {
		return s.Final(b)
	}
	if s.Simplify {
		if simpler, ok := s.simplerUntil(a, b); ok {
			return simpler
		}
	}
	return s.intern(Until, a, b)
}

// Make returns op, which is not timed, applied to args.
func (s *Store) Make(op Op, args []Term) Term {
	switch op {
	case And:
		return s.And(args...)
	case Xor:
		return s.Xor(args[0], args[1])
	case Since:
		return s.Since(args[0], args[1])
	case Until:
		return s.Until(args[0], args[1])
	case Final:
		return s.Final(args[0])
	case Later:
		return s.Later(args[0])
	case Till:
		return s.Till(args[0], args[1])
	case Often:
		return s.Often(args[0])
	case Buchi:
		return s.LTL(args[0])
	}
	return s.unary(op, args[0])
}
