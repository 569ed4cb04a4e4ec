package automaton

import (
	"math"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Builder makes reduced diagrams.
type Builder struct {
	meter *budget.Meter
	nodes []Node
	// unique is open-addressed. A slot holds a node's index plus one, and above
	// it some bits of the hash, so that a probe rarely reads the wrong node.
	unique []uint32
}

func (b *Builder) slot(n Node) (s *uint32, tag uint32) {
	h := mix(uint64(uint32(n.Lo))<<32|uint64(uint32(n.Hi)), uint64(n.Prop))
	mask := uint32(len(b.unique) - 1)
	tag = uint32(h) &^ mask
	for i := uint32(h >> 32); ; i++ {
		if s = &b.unique[i&mask]; *s == 0 || *s&^mask == tag && b.nodes[*s^tag-1] == n {
			return s, tag
		}
	}
}

// Node returns the diagram that tests prop, which must precede those of lo and hi.
func (b *Builder) Node(prop int32, lo, hi Ref) Ref {
	if b.meter.Tick(1); lo == hi {
		return lo
	}
	if 2*len(b.nodes) >= len(b.unique) {
		b.grow()
	}
	n := Node{prop, lo, hi}
	s, tag := b.slot(n)
	if *s == 0 {
		b.nodes = budget.Append(b.meter, b.nodes, n)
		*s = tag | uint32(len(b.nodes))
	}
	return Ref(*s ^ tag - 1)
}

func (b *Builder) grow() {
	size := max(32, 2*len(b.unique))
	b.meter.Hold(-4 * int64(len(b.unique)))
	b.unique = budget.Resize[uint32](b.meter, nil, size)
	for i, n := range b.nodes {
		b.meter.Tick(1)
		s, tag := b.slot(n)
		*s = tag | uint32(i+1)
	}
}

func top(nodes []Node, r Ref) int32 {
	if r.IsLeaf() {
		return math.MaxInt32
	}
	return nodes[r].Prop
}

func cofactors(nodes []Node, r Ref, prop int32) (lo, hi Ref) {
	if r.IsLeaf() || nodes[r].Prop != prop {
		return r, r
	}
	return nodes[r].Lo, nodes[r].Hi
}

// An Explorer builds the part of an automaton that is reachable, from states
// that are known by keys of the caller's.
type Explorer[K comparable] struct {
	Builder
	keys  []K
	index map[K]Ref
}

// NewExplorer returns an explorer that has seen no state.
func NewExplorer[K comparable](meter *budget.Meter) *Explorer[K] {
	return &Explorer[K]{Builder: Builder{meter: meter}, index: map[K]Ref{}}
}

// Leaf returns the leaf of the state with that key, and queues it if it is new.
func (e *Explorer[K]) Leaf(key K) Ref {
	leaf, ok := e.index[key]
	if !ok {
		const bytesPerState = 48
		e.meter.Hold(bytesPerState)
		e.meter.Tick(4)
		leaf = Leaf(len(e.keys))
		e.index[key], e.keys = leaf, append(e.keys, key)
	}
	return leaf
}

// Keys returns the key of each state seen so far.
func (e *Explorer[K]) Keys() []K { return e.keys }

// Run expands initial and every state that it leads to.
func (e *Explorer[K]) Run(initial K, expand func(K) (transitions Ref, accepting bool)) *Automaton {
	a := &Automaton{}
	for e.Leaf(initial); len(a.Roots) < len(e.keys); {
		root, accepting := expand(e.keys[len(a.Roots)])
		a.Roots, a.Accepting = append(a.Roots, root), append(a.Accepting, accepting)
	}
	a.Nodes = e.nodes
	return a
}

// Copier returns a function that copies diagrams of a, with leaf(s) for each state s.
func (b *Builder) Copier(a *Automaton, leaf func(state int) Ref) func(Ref) Ref {
	return Fold(b.meter, a, leaf, b.Node)
}

// Fold returns a function that evaluates diagrams of a from the leaves up,
// false branches first, and each node and leaf only once.
func Fold[T any](meter *budget.Meter, a *Automaton, leaf func(state int) T, node func(prop int32, lo, hi T) T) func(Ref) T {
	values, known := budget.Resize[T](meter, nil, a.vertices()), make([]bool, a.vertices())
	var fold func(Ref) T
	fold = func(r Ref) T {
		v := a.vertex(r)
		if known[v] {
			return values[v]
		}
		if meter.Tick(1); r.IsLeaf() {
			values[v] = leaf(r.State())
		} else {
			n := a.Nodes[r]
			values[v] = node(n.Prop, fold(n.Lo), fold(n.Hi))
		}
		known[v] = true
		return values[v]
	}
	return fold
}

// Transient runs build, and of the memory taken meanwhile keeps only that of its result accounted for.
func Transient(meter *budget.Meter, build func() *Automaton) *Automaton {
	release := meter.Mark()
	a := build()
	release()
	meter.Hold(12*int64(cap(a.Nodes)) + 5*int64(cap(a.Roots)))
	return a
}

// WithFreshInitial returns a with a copy of its initial state in front, marked
// as given. Marking the old state would be wrong where it is entered again.
func (a *Automaton) WithFreshInitial(meter *budget.Meter, accepting bool) *Automaton {
	const fresh = -1
	e := NewExplorer[int](meter)
	transitions := e.Copier(a, e.Leaf)
	return e.Run(fresh, func(state int) (Ref, bool) {
		if state == fresh {
			return transitions(a.Roots[0]), accepting
		}
		return transitions(a.Roots[state]), a.Accepting[state]
	})
}
