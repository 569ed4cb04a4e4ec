package dd

// marks is a set of nodes.
type marks []uint64

func (m marks) has(f Ref) bool { return m[f>>7]>>(f>>1&63)&1 == 1 }
func (m marks) add(f Ref)      { m[f>>7] |= 1 << (f >> 1 & 63) }

// Walk calls visit once for each node of the roots other than the constant,
// children first, with its plain reference.
func (s *Store) Walk(roots []Ref, visit func(Ref)) {
	seen := s.newMarks()
	for _, f := range roots {
		s.mark(f, seen, visit)
	}
}

func (s *Store) newMarks() marks {
	seen := make(marks, len(s.nodes)/64+1)
	seen.add(False)
	return seen
}

func (s *Store) mark(f Ref, seen marks, visit func(Ref)) {
	if seen.has(f) {
		return
	}
	seen.add(f)
	s.Meter.Tick(1)
	n := s.nodes[f>>1]
	s.mark(n.lo, seen, visit)
	s.mark(n.hi, seen, visit)
	if visit != nil {
		visit(f &^ 1)
	}
}

// withImages returns roots and the functions that substitutions depend on.
func (s *Store) withImages(roots []Ref) []Ref {
	roots = roots[:len(roots):len(roots)]
	for _, sub := range s.substitutions {
		for _, image := range sub.images {
			if image != 0 {
				roots = append(roots, image-1)
			}
		}
	}
	return roots
}

// Collect frees every node that the roots do not need. References to the
// others stay valid, and so do cached results about them.
func (s *Store) Collect(roots []Ref) {
	s.Meter.Atomically(func() {
		live := s.newMarks()
		for _, f := range s.withImages(roots) {
			s.mark(f, live, nil)
		}
		s.sweep(live)
		s.rebuildUnique()
		s.forgetDead(live)
	})
}

func (s *Store) sweep(live marks) {
	end := len(s.nodes)
	for !live.has(Ref(end-1) << 1) {
		end--
	}
	s.nodes, s.free, s.used = s.nodes[:end], 0, end
	for index := end - 1; index > 0; index-- {
		if index%chunk == 0 {
			s.Meter.Tick(chunk / 32)
		}
		if !live.has(Ref(index) << 1) {
			s.release(uint32(index))
		}
	}
}

func (s *Store) forgetDead(live marks) {
	for i := range s.cache {
		if i%chunk == 0 {
			s.Meter.Tick(chunk / 16)
		}
		e := &s.cache[i]
		if !live.has(e.f) || !live.has(e.g) || !live.has(e.result) || e.op < opAnd && !live.has(e.op) {
			*e = entry{}
		}
	}
	for _, sub := range s.substitutions {
		for index, known := range sub.memo {
			if index%chunk == 0 {
				s.Meter.Tick(chunk / 32)
			}
			if known != 0 && (!live.has(Ref(index)<<1) || !live.has(known-1)) {
				sub.memo[index] = 0
			}
		}
	}
}
