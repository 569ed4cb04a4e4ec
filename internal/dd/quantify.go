package dd

// A VarSet is a set of variables to quantify.
type VarSet struct {
	vars []uint32
	op   Ref

	// The levels of vars, as a bit set that ends with the deepest of them.
	levels      []uint64
	end         uint32
	reorderings int
}

// NewVarSet returns the set of vars, which it keeps.
func (s *Store) NewVarSet(vars []uint32) *VarSet {
	s.varSets++
	return &VarSet{vars: vars, op: opAndExists + Ref(s.varSets), reorderings: -1}
}

func (s *Store) locate(set *VarSet) {
	set.end, set.reorderings = 0, s.reorderings
	for _, v := range set.vars {
		set.end = max(set.end, s.levelOf[v]+1)
	}
	set.levels = make([]uint64, set.end/64+1)
	for _, v := range set.vars {
		set.levels[s.levelOf[v]/64] |= 1 << (s.levelOf[v] % 64)
	}
}

func (set *VarSet) has(level uint32) bool { return set.levels[level/64]>>(level%64)&1 == 1 }

// AndExists returns the conjunction of f and g with the variables of set
// quantified existentially, without building the conjunction itself.
func (s *Store) AndExists(f, g Ref, set *VarSet) Ref {
	if set.reorderings != s.reorderings {
		s.locate(set)
	}
	return s.andExists(f, g, set)
}

func (s *Store) andExists(f, g Ref, set *VarSet) Ref {
	f, g = max(f, g), min(f, g)
	switch g {
	case False, f ^ 1:
		return False
	case f:
		g = True
	}
	level := min(s.Level(f), s.Level(g))
	if level >= set.end {
		return s.And(f, g)
	}
	if e := s.entry(f, g, set.op); e.f == f && e.g == g && e.op == set.op {
		return e.result
	}
	f0, f1 := s.cofactors(f, level)
	g0, g1 := s.cofactors(g, level)
	result := True
	if !set.has(level) {
		result = s.Node(level, s.andExists(f0, g0, set), s.andExists(f1, g1, set))
	} else if f1 != True || g1 != True {
		if lo := s.andExists(f0, g0, set); lo != True {
			result = s.Or(lo, s.andExists(f1, g1, set))
		}
	}
	return s.remember(f, g, set.op, result)
}
