package dd

import "github.com/ltlfplus/obligo/internal/budget"

// An entry of the lossy cache records that an operation on f and g gave result.
// For if-then-else, op is the third operand; other codes have the top bit set.
type entry struct {
	f, g, op, result Ref
}

const (
	opAnd Ref = 1<<31 + iota
	opXor
	opRestrict
	opAndExists // plus the number of the set of variables
)

const maxCacheEntries = 1 << 23

func (s *Store) entry(f, g, op Ref) *entry {
	return &s.cache[hash(uint32(f), uint32(g), uint32(op))>>32&uint64(len(s.cache)-1)]
}

func (s *Store) remember(f, g, op, result Ref) Ref {
	*s.entry(f, g, op) = entry{f, g, op, result}
	s.Meter.Tick(1)
	s.untilReview--
	if s.untilReview < 0 {
		s.reviewCache()
	}
	return result
}

// reviewCache enlarges a cache that has been overwritten many times while few
// nodes were made. The work is then not in building a result but in comparing
// large operands, and forgetting makes that exponential.
func (s *Store) reviewCache() {
	if s.made < len(s.cache)/2 {
		s.Meter.Atomically(func() { s.growCache(2 * len(s.cache)) })
	}
	s.untilReview, s.made = 4*len(s.cache), 0
}

func (s *Store) growCache(size int) {
	const entryBytes = 16
	size = min(size, maxCacheEntries)
	if size <= len(s.cache) || int64(size)*entryBytes > s.Meter.Free()/4 {
		return
	}
	old := s.cache
	s.cache = budget.Resize[entry](s.Meter, nil, size)
	for i, e := range old {
		if i%chunk == 0 {
			s.Meter.Tick(chunk / 16)
		}
		if e.f != False {
			*s.entry(e.f, e.g, e.op) = e
		}
	}
	budget.Discard(s.Meter, old)
}
