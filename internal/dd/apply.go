package dd

// And returns the conjunction of f and g.
func (s *Store) And(f, g Ref) Ref {
	f, g = min(f, g), max(f, g)
	switch f {
	case False, g ^ 1:
		return False
	case True, g:
		return g
	}
	if e := s.entry(f, g, opAnd); e.f == f && e.g == g && e.op == opAnd {
		return e.result
	}
	level := min(s.Level(f), s.Level(g))
	f0, f1 := s.cofactors(f, level)
	g0, g1 := s.cofactors(g, level)
	return s.remember(f, g, opAnd, s.Node(level, s.And(f0, g0), s.And(f1, g1)))
}

// Or returns the disjunction of f and g.
func (s *Store) Or(f, g Ref) Ref { return s.And(f^1, g^1) ^ 1 }

// Xor returns the exclusive or of f and g.
func (s *Store) Xor(f, g Ref) Ref {
	negated := (f ^ g) & 1
	f, g = min(f, g)&^1, max(f, g)&^1
	switch f {
	case g:
		return negated
	case False:
		return g ^ negated
	}
	if e := s.entry(f, g, opXor); e.f == f && e.g == g && e.op == opXor {
		return e.result ^ negated
	}
	level := min(s.Level(f), s.Level(g))
	f0, f1 := s.cofactors(f, level)
	g0, g1 := s.cofactors(g, level)
	return s.remember(f, g, opXor, s.Node(level, s.Xor(f0, g0), s.Xor(f1, g1))) ^ negated
}

// If returns g where f holds and h elsewhere.
func (s *Store) If(f, g, h Ref) Ref {
	if f&1 == 1 {
		f, g, h = f^1, h, g
	}
	if g&^1 == f {
		g = g&1 ^ 1
	}
	if h&^1 == f {
		h &= 1
	}
	switch {
	case f == False || g == h:
		return h
	case g <= True:
		return s.And(f^1, h^g) ^ g
	case h <= True:
		return s.And(f, g^h) ^ h
	case g == h^1:
		return s.Xor(f, h)
	}
	top, below := s.nodes[f>>1], min(s.Level(g), s.Level(h))
	if top.level < below && top.lo == False && top.hi == True {
		return s.Node(top.level, h, g)
	}
	negated := h & 1
	g, h = g^negated, h^negated
	if e := s.entry(f, g, h); e.f == f && e.g == g && e.op == h {
		return e.result ^ negated
	}
	level := min(top.level, below)
	f0, f1 := s.cofactors(f, level)
	g0, g1 := s.cofactors(g, level)
	h0, h1 := s.cofactors(h, level)
	return s.remember(f, g, h, s.Node(level, s.If(f0, g0, h0), s.If(f1, g1, h1))) ^ negated
}

// Restrict returns a function that agrees with f wherever care holds, and is
// usually smaller (Coudert and Madre). If care is a cube, it is f's cofactor.
func (s *Store) Restrict(f, care Ref) Ref {
	switch {
	case care <= True || f <= True:
		return f
	case f&^1 == care&^1:
		return f ^ care ^ 1
	}
	negated := f & 1
	f ^= negated
	if e := s.entry(f, care, opRestrict); e.f == f && e.g == care && e.op == opRestrict {
		return e.result ^ negated
	}
	level := min(s.Level(f), s.Level(care))
	f0, f1 := s.cofactors(f, level)
	c0, c1 := s.cofactors(care, level)
	var result Ref
	switch {
	case f0 == f1:
		result = s.Restrict(f, s.Or(c0, c1))
	case c0 == False:
		result = s.Restrict(f1, c1)
	case c1 == False:
		result = s.Restrict(f0, c0)
	default:
		result = s.Node(level, s.Restrict(f0, c0), s.Restrict(f1, c1))
	}
	return s.remember(f, care, opRestrict, result) ^ negated
}
