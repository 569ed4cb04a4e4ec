package automaton

import (
	"math"

	"github.com/ltlfplus/obligo/internal/budget"
)

// An Operator says whether a pair of states accepts, from whether its parts do.
type Operator func(a, b bool) bool

// And is the operator of intersection.
func And(a, b bool) bool { return a && b }

// Or is the operator of union.
func Or(a, b bool) bool { return a || b }

// Xor is the operator of symmetric difference.
func Xor(a, b bool) bool { return a != b }

// pair holds a diagram of each operand.
type pair struct{ a, b Ref }

type product struct {
	*Explorer[pair]
	a, b  *Automaton
	op    Operator
	limit int
	memo  pairTable
}

// Product returns the reachable synchronous product of a and b, which must
// number their propositions alike.
func Product(meter *budget.Meter, a, b *Automaton, op Operator) *Automaton {
	return ProductWithin(meter, a, b, op, math.MaxInt)
}

// ProductWithin is Product, but returns nil as soon as it finds more states than limit.
func ProductWithin(meter *budget.Meter, a, b *Automaton, op Operator, limit int) *Automaton {
	p := &product{NewExplorer[pair](meter), a, b, op, limit, pairTable{meter: meter}}
	result := p.run()
	if len(result.Roots) > limit {
		return nil
	}
	return result
}

// Pairs returns the synchronous product of a and b with no state left out, and
// the two states that each of its states stands for.
func Pairs(meter *budget.Meter, a, b *Automaton) (*Automaton, [][2]int) {
	p := &product{NewExplorer[pair](meter), a, b, Xor, math.MaxInt, pairTable{meter: meter}} // no sink settles Xor
	result := p.run()
	pairs := budget.Resize[[2]int](meter, nil, len(p.keys))
	for state, key := range p.keys {
		pairs[state] = [2]int{key.a.State(), key.b.State()}
	}
	return result, pairs
}

func (p *product) run() *Automaton {
	return p.Run(pair{Leaf(0), Leaf(0)}, func(key pair) (Ref, bool) {
		s, t := key.a.State(), key.b.State()
		return p.apply(p.a.Roots[s], p.b.Roots[t]), p.op(p.a.Accepting[s], p.b.Accepting[t])
	})
}

func (p *product) apply(f, g Ref) Ref {
	if len(p.keys) > p.limit {
		return Leaf(0)
	}
	// A sink that settles the outcome makes the other side's state irrelevant.
	if f.IsLeaf() && p.a.IsSink(f.State()) {
		if mark := p.a.Accepting[f.State()]; p.op(mark, false) == p.op(mark, true) {
			g = Leaf(0)
			return p.Leaf(pair{f, g})
		}
	}
	if g.IsLeaf() && p.b.IsSink(g.State()) {
		if mark := p.b.Accepting[g.State()]; p.op(false, mark) == p.op(true, mark) {
			f = Leaf(0)
			return p.Leaf(pair{f, g})
		}
	}
	key := pair{f, g}
	if f.IsLeaf() && g.IsLeaf() {
		return p.Leaf(key)
	}
	if known, ok := p.memo.get(key); ok {
		return known
	}
	prop := min(top(p.a.Nodes, f), top(p.b.Nodes, g))
	f0, f1 := cofactors(p.a.Nodes, f, prop)
	g0, g1 := cofactors(p.b.Nodes, g, prop)
	result := p.Node(prop, p.apply(f0, g0), p.apply(f1, g1))
	p.memo.put(key, result)
	return result
}

// A pairTable is an open-addressed map; the built-in one doubles a product's time.
type pairTable struct {
	meter   *budget.Meter
	entries []pairEntry
	used    int
}

type pairEntry struct {
	key    pair
	value  Ref
	filled bool
}

func (t *pairTable) slot(key pair) *pairEntry {
	for i := mix(uint64(uint32(key.a))<<32|uint64(uint32(key.b)), 0) >> 32; ; i++ {
		if e := &t.entries[i&uint64(len(t.entries)-1)]; !e.filled || e.key == key {
			return e
		}
	}
}

func (t *pairTable) get(key pair) (Ref, bool) {
	if t.used == 0 {
		return 0, false
	}
	e := t.slot(key)
	return e.value, e.filled
}

func (t *pairTable) put(key pair, value Ref) {
	if t.used++; 2*t.used > len(t.entries) {
		old := t.entries
		t.entries = budget.Resize[pairEntry](t.meter, nil, max(32, 2*len(old)))
		for _, e := range old {
			if e.filled {
				t.meter.Tick(1)
				*t.slot(e.key) = e
			}
		}
		t.meter.Hold(-16 * int64(len(old)))
	}
	*t.slot(key) = pairEntry{key, value, true}
}
