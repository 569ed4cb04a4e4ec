// Package dd is the tuned core of package bdd: reduced ordered binary decision
// diagrams with complement edges, in slices that hold no pointers.
//
// Nothing here collects nodes on its own. A Ref stays valid until the owner
// calls Collect or Sift without listing it.
package dd

import (
	"fmt"
	"math"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Ref is a node's index times two, plus one if the function is its negation.
// A node's low edge is never negated, which makes references canonical and
// makes the lowest bit the function's value when all variables are false.
type Ref uint32

// The constant functions.
const (
	False Ref = 0
	True  Ref = 1
)

// Not returns the negation of f.
func (f Ref) Not() Ref { return f ^ 1 }

// NotIf returns f, negated if negate is set.
func (f Ref) NotIf(negate bool) Ref {
	if negate {
		return f ^ 1
	}
	return f
}

// IsConstant reports whether f is True or False.
func (f Ref) IsConstant() bool { return f <= True }

// AtZero returns the value of f when every variable is false.
func (f Ref) AtZero() bool { return f&1 == 1 }

// Bottom is the level of the constants, below that of every variable.
const Bottom = math.MaxInt32

const (
	freeLevel       = math.MaxUint32
	initialCapacity = 1 << 7
	maxCapacity     = 1 << 30 // leaves the top bit of a Ref to the cache
)

type node struct {
	level  uint32
	lo, hi Ref // a free node's lo is the index of the next free one
}

// A Store holds nodes, each at most once.
type Store struct {
	Meter *budget.Meter
	// MaxNodes, if positive, bounds the nodes held at one time.
	MaxNodes int

	nodes []node // the capacity is a power of two
	free  uint32
	used  int

	// unique is open-addressed and at most half full. The bits of a slot that
	// the node's index does not need repeat part of its hash, so that a probe
	// rarely touches the wrong node.
	unique []uint32
	cache  []entry
	// untilReview counts down cache entries, and made counts nodes, between two reviews.
	untilReview, made int

	varAt, levelOf []uint32
	reorderings    int
	varSets        uint32
	substitutions  []*Substitution
}

// NewStore returns a store with no variables.
func NewStore(meter *budget.Meter) *Store {
	s := &Store{Meter: meter, used: 1, untilReview: 4 * initialCapacity}
	s.nodes = make([]node, 1, initialCapacity)
	s.nodes[0].level = Bottom
	s.unique = make([]uint32, 2*initialCapacity)
	s.cache = make([]entry, initialCapacity)
	return s
}

// Used returns the number of nodes held, dead ones included.
func (s *Store) Used() int { return s.used }

// Capacity returns the number of nodes that fit before the tables must grow.
func (s *Store) Capacity() int { return cap(s.nodes) }

// Refs returns a number above every Ref made so far.
func (s *Store) Refs() int { return 2 * len(s.nodes) }

// Level returns the level of f's top variable, 0 being the topmost.
func (s *Store) Level(f Ref) uint32 { return s.nodes[f>>1].level }

// Branches returns f with its top variable false and true.
func (s *Store) Branches(f Ref) (lo, hi Ref) {
	n := &s.nodes[f>>1]
	return n.lo ^ f&1, n.hi ^ f&1
}

// cofactors is Branches for a level at or above f's top.
func (s *Store) cofactors(f Ref, level uint32) (lo, hi Ref) {
	n := &s.nodes[f>>1]
	if n.level != level {
		return f, f
	}
	return n.lo ^ f&1, n.hi ^ f&1
}

func hash(a, b, c uint32) uint64 {
	h := (uint64(a)<<32|uint64(b))*0x9E3779B97F4A7C15 + uint64(c)*0xC2B2AE3D27D4EB4F
	return (h ^ h>>32) * 0xD6E8FEB86659FD93
}

// Node returns the function that is hi where the variable at level is true and
// lo elsewhere. Both must lie below that level.
func (s *Store) Node(level uint32, lo, hi Ref) Ref {
	if lo == hi {
		return lo
	}
	negated := lo & 1
	n := node{level, lo ^ negated, hi ^ negated}
	h := hash(level, uint32(n.lo), uint32(n.hi))
	mask := uint32(len(s.unique) - 1)
	indexBits := mask >> 1
	tag := uint32(h) &^ indexBits
	i := uint32(h>>32) & mask
	for slot := s.unique[i]; slot != 0; slot = s.unique[i] {
		if index := slot ^ tag; index <= indexBits && s.nodes[index] == n {
			return Ref(index<<1) | negated
		}
		i = (i + 1) & mask
	}
	if s.used == cap(s.nodes) {
		s.Meter.Atomically(s.grow)
		return s.Node(level, lo, hi)
	}
	index := s.allocate(n)
	s.unique[i] = index | tag
	return Ref(index<<1) | negated
}

func (s *Store) allocate(n node) uint32 {
	if s.used == s.MaxNodes {
		s.stopAtLimit()
	}
	s.used++
	s.made++
	index := s.free
	if index == 0 {
		s.nodes = append(s.nodes, n)
		return uint32(len(s.nodes) - 1)
	}
	s.free = uint32(s.nodes[index].lo)
	s.nodes[index] = n
	return index
}

func (s *Store) release(index uint32) {
	s.nodes[index] = node{level: freeLevel, lo: Ref(s.free)}
	s.free = index
	s.used--
}

func (s *Store) stopAtLimit() {
	budget.Stop(fmt.Errorf("%w (%d diagram nodes)", budget.ErrMemory, s.used))
}

func (s *Store) grow() {
	if cap(s.nodes) >= min(maxCapacity, math.MaxInt/32) {
		s.stopAtLimit()
	}
	capacity := 2 * cap(s.nodes)
	budget.Discard(s.Meter, s.unique)
	s.unique = nil
	s.nodes = budget.Enlarge(s.Meter, s.nodes, capacity)[:len(s.nodes)]
	s.unique = budget.Resize(s.Meter, s.unique, 2*capacity)
	s.fillUnique()
	s.growCache(capacity)
}

// fillUnique enters every node into an empty table.
func (s *Store) fillUnique() {
	mask := uint32(len(s.unique) - 1)
	for index := 1; index < len(s.nodes); index++ {
		if index%chunk == 0 {
			s.Meter.Tick(chunk / 4)
		}
		n := s.nodes[index]
		if n.level == freeLevel {
			continue
		}
		h := hash(n.level, uint32(n.lo), uint32(n.hi))
		i := uint32(h>>32) & mask
		for s.unique[i] != 0 {
			i = (i + 1) & mask
		}
		s.unique[i] = uint32(index) | uint32(h)&^(mask>>1)
	}
}

// chunk is the number of table entries handled between two reports to the meter.
const chunk = 1 << 12

func (s *Store) rebuildUnique() {
	for i := 0; i < len(s.unique); i += chunk {
		s.Meter.Tick(chunk / 256)
		clear(s.unique[i:min(i+chunk, len(s.unique))])
	}
	s.fillUnique()
}
