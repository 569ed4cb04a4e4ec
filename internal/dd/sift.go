package dd

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A sifter reorders variables by Rudell's sifting. Swaps rewrite nodes in
// place, so references keep their meaning. The counts and lists that swaps
// need exist only while it runs; ordinary operations do not pay for them.
type sifter struct {
	*Store
	parents []int32    // by node: edges and roots that point to it
	byLevel [][]uint32 // the nodes of each level
	table   []uint32   // the unique table of the one level being rebuilt
	tangled []uint32
}

// Sifting says how hard to sift.
type Sifting struct {
	// MinGain is the number of nodes that moving a variable must save.
	MinGain int
	// Slack turns a variable back once the nodes have grown by one in so many.
	Slack int
	// Work is that after which no further variable is started. It grows with the
	// square of the gain so far.
	Work int64
}

// Sift moves variables, the most populous first, to where the roots are
// smallest. There must be no dead nodes, as after a Collect or a Sift.
func (s *Store) Sift(roots []Ref, effort Sifting) {
	before := s.used
	discounted := func(work int64) int64 { return work * int64(s.used) / int64(before) }
	s.Meter.Atomically(func() {
		r, start := newSifter(s, roots), s.Meter.Work()
		vars := slices.Clone(s.varAt)
		slices.SortStableFunc(vars, func(v, w uint32) int { return cmp.Compare(r.population(w), r.population(v)) })
		for _, v := range vars {
			if r.population(v) == 0 || discounted(discounted(s.Meter.Work()-start)) > effort.Work {
				break
			}
			r.sift(v, effort)
		}
		budget.Discard(s.Meter, r.parents)
		s.reorderings++
		s.rebuildUnique()
		s.forgetDead(make(marks, cap(s.nodes)/64+1))
	})
}

func newSifter(s *Store, roots []Ref) *sifter {
	r := &sifter{Store: s, byLevel: make([][]uint32, s.Vars())}
	r.parents = budget.Resize(s.Meter, r.parents, cap(s.nodes))
	for _, f := range s.withImages(roots) {
		r.parents[f>>1]++
	}
	for index, n := range s.nodes {
		s.Meter.Tick(1)
		if n.level < Bottom {
			r.byLevel[n.level] = append(r.byLevel[n.level], uint32(index))
			r.parents[n.lo>>1]++
			r.parents[n.hi>>1]++
		}
	}
	return r
}

func (r *sifter) population(v uint32) int { return len(r.byLevel[r.levelOf[v]]) }

func (r *sifter) sift(v uint32, effort Sifting) {
	best, smallest := r.levelOf[v], r.used-effort.MinGain
	ends := [2]uint32{0, uint32(r.Vars() - 1)}
	if best > ends[1]/2 {
		ends[0], ends[1] = ends[1], ends[0]
	}
	for _, end := range ends {
		for r.levelOf[v] != end && r.used <= smallest+effort.MinGain+smallest/effort.Slack {
			r.stepTowards(v, end)
			if r.used < smallest {
				best, smallest = r.levelOf[v], r.used
			}
		}
		for r.levelOf[v] != best {
			r.stepTowards(v, best)
		}
	}
}

func (r *sifter) stepTowards(v, level uint32) {
	if at := r.levelOf[v]; at < level {
		r.swap(at)
	} else {
		r.swap(at - 1)
	}
}

// swap exchanges the variables at upper and the level below it.
func (r *sifter) swap(upper uint32) {
	lower := upper + 1
	sinking, rising := r.byLevel[upper], r.byLevel[lower]
	r.varAt[upper], r.varAt[lower] = r.varAt[lower], r.varAt[upper]
	r.levelOf[r.varAt[upper]], r.levelOf[r.varAt[lower]] = upper, lower
	for _, index := range rising {
		r.nodes[index].level = upper
	}
	r.tangled, r.byLevel[lower] = r.tangled[:0], sinking[:0]
	for _, index := range sinking {
		if n := &r.nodes[index]; r.Level(n.lo) == upper || r.Level(n.hi) == upper {
			r.tangled = append(r.tangled, index)
		} else {
			n.level = lower
			r.byLevel[lower] = append(r.byLevel[lower], index)
		}
	}
	r.Meter.Tick(1 + (len(sinking)+len(rising))/4)
	if len(r.tangled) > 0 {
		r.untangle(upper)
		rising = append(slices.DeleteFunc(rising, r.releaseIfDead), r.tangled...)
	}
	r.byLevel[upper] = rising
}

// untangle rewrites the nodes that test both variables to test them the other way round.
func (r *sifter) untangle(upper uint32) {
	lower := upper + 1
	size := 2 << bits.Len(uint(len(r.byLevel[lower])+2*len(r.tangled)))
	r.table = slices.Grow(r.table[:0], size)[:size]
	clear(r.table)
	for _, index := range r.byLevel[lower] {
		*r.slot(r.nodes[index]) = index
	}
	for _, index := range r.tangled {
		r.Meter.Tick(1)
		n := r.nodes[index]
		f00, f01 := r.cofactors(n.lo, upper)
		f10, f11 := r.cofactors(n.hi, upper)
		lo, hi := r.child(lower, f00, f10), r.child(lower, f01, f11)
		r.nodes[index] = node{upper, lo, hi}
		r.parents[n.lo>>1]--
		r.parents[n.hi>>1]--
	}
}

func (r *sifter) slot(n node) *uint32 {
	for i := hash(uint32(n.lo), uint32(n.hi), 0) >> 32; ; i++ {
		if s := &r.table[i&uint64(len(r.table)-1)]; *s == 0 || r.nodes[*s] == n {
			return s
		}
	}
}

// child is Node for the level being rebuilt; it counts one more parent of the result.
func (r *sifter) child(level uint32, lo, hi Ref) Ref {
	if lo == hi {
		r.parents[lo>>1]++
		return lo
	}
	negated := lo & 1
	n := node{level, lo ^ negated, hi ^ negated}
	s := r.slot(n)
	if *s == 0 {
		if r.used == cap(r.nodes) {
			r.grow()
			r.parents = budget.Resize(r.Meter, r.parents, cap(r.nodes))
		}
		*s = r.allocate(n)
		r.byLevel[level] = append(r.byLevel[level], *s)
		r.parents[lo>>1]++
		r.parents[hi>>1]++
	}
	r.parents[*s]++
	return Ref(*s<<1) | negated
}

// releaseIfDead need not recurse: the rewritten nodes took over the children.
func (r *sifter) releaseIfDead(index uint32) bool {
	if r.parents[index] > 0 {
		return false
	}
	r.parents[r.nodes[index].lo>>1]--
	r.parents[r.nodes[index].hi>>1]--
	r.release(index)
	return true
}
