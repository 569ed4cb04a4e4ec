package dd

import (
	"cmp"
	"slices"
)

// expensive is the work of a conjunction whose result is worth simplifying.
const expensive = 1 << 12

// AndAll returns the conjunction of fs, which it overwrites. It calls between,
// if not nil, at points where fs holds all that it still needs.
//
// It works from the bottom of the order upwards, and in pairs among functions
// that start at one level. Each step then touches little of the result so far,
// and local constraints come before the far-reaching ones that they prune.
func (s *Store) AndAll(fs []Ref, between func()) Ref {
	if len(fs) == 0 {
		return True
	}
	slices.SortStableFunc(fs, func(f, g Ref) int {
		if c := cmp.Compare(s.Level(g), s.Level(f)); c != 0 {
			return c
		}
		return cmp.Compare(s.secondLevel(g), s.secondLevel(f))
	})
	absorb := func(into, from int) {
		fs[into], fs[from] = s.And(fs[into], fs[from]), True
		if between != nil {
			between()
		}
	}
	for start := 0; start < len(fs) && fs[0] != False; {
		end := start + 1
		for end < len(fs) && s.Level(fs[end]) == s.Level(fs[start]) {
			end++
		}
		for stride := 1; start+stride < end; stride *= 2 {
			for i := start; i+stride < end; i += 2 * stride {
				work := s.Meter.Work()
				// Alone, a group can grow on assignments that the result so far rules out.
				absorb(i, i+stride)
				if start > 0 && s.Meter.Work()-work > expensive && start+2*stride < end {
					fs[i] = s.Restrict(fs[i], fs[0])
				}
			}
		}
		if start > 0 {
			absorb(0, start)
		}
		start = end
	}
	return fs[0]
}

func (s *Store) secondLevel(f Ref) uint32 {
	lo, hi := s.Branches(f)
	return min(s.Level(lo), s.Level(hi))
}
