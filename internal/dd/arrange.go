package dd

import "slices"

// NewVarsArranged adds variables below all others, until there is each of
// order, which are distinct. The new ones among these trade places so that they
// stand as in order, topmost first. The other new ones stand by their numbers.
func (s *Store) NewVarsArranged(order []uint32) {
	old := s.Vars()
	added := slices.DeleteFunc(slices.Clone(order), func(v uint32) bool { return int(v) < old })
	if len(added) == 0 {
		return
	}
	// A new variable's level is its number, and no node has that level yet.
	levels := slices.Sorted(slices.Values(added))
	s.Meter.Atomically(func() {
		for s.Vars() <= int(levels[len(levels)-1]) {
			s.Meter.Tick(1)
			s.NewVar()
		}
	})
	for i, v := range added {
		s.varAt[levels[i]] = v
		s.levelOf[v] = levels[i]
	}
}
