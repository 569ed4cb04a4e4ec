package automaton

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
)

// Minimize returns the automaton with the fewest states that passes through
// the same sequence of marks as a on every word.
//
// It is Hopcroft's rule on diagrams. When a block splits, its largest part
// keeps the block's number, so a state is renumbered O(log n) times; and only
// the nodes above renumbered states are looked at again. It starts from the
// classes of fingerprints.
func Minimize(meter *budget.Meter, a *Automaton) *Automaton {
	classOf, classes := fingerprints(meter, a)
	if classes == len(a.Roots) {
		return a
	}
	minimal, _ := Refine(meter, a, classOf, classes)
	return minimal
}

// Refine is Minimize for marks that are any number of classes. It overwrites
// classOf, and also returns a state of a for each state of the result.
func Refine(meter *budget.Meter, a *Automaton, classOf []int32, classes int) (minimal *Automaton, members []int) {
	r := newRefiner(meter, a, classOf, classes)
	for touched := r.touchAll(); len(touched) > 0; touched = r.touchPredecessors() {
		r.sign(touched)
		for _, b := range touched {
			r.split(b)
		}
	}
	e := NewExplorer[int32](meter)
	transitions := e.Copier(a, func(state int) Ref { return e.Leaf(r.blockOf[state]) })
	minimal = e.Run(r.blockOf[0], func(b int32) (Ref, bool) {
		state := r.states[r.blocks[b].start]
		members = append(members, int(state))
		return transitions(a.Roots[state]), a.Accepting[state]
	})
	return minimal, members
}

// A block is states[start:end], of which the last `touched` may have to leave.
type block struct{ start, end, touched int32 }

type refiner struct {
	Builder // of signatures: diagrams with blocks as leaves
	a       *Automaton

	states, position, blockOf []int32
	blocks, parts             []block
	moved                     []int32 // states renumbered in the last round

	firstParent, parents []int32 // by vertex
	signature            []Ref   // by node
	stale                []bool  // by node
	stateSignature       []Ref
}

func newRefiner(meter *budget.Meter, a *Automaton, blockOf []int32, blocks int) *refiner {
	n := len(a.Roots)
	meter.Hold(32*int64(n) + 5*int64(len(a.Nodes)))
	r := &refiner{
		Builder: Builder{meter: meter}, a: a,
		states: make([]int32, n), position: make([]int32, n), blockOf: blockOf, blocks: make([]block, blocks),
		signature: make([]Ref, len(a.Nodes)), stale: slices.Repeat([]bool{true}, len(a.Nodes)), stateSignature: make([]Ref, n),
	}
	for _, b := range blockOf {
		r.blocks[b].end++
	}
	var start int32
	for b, sized := range r.blocks {
		r.blocks[b], start = block{start: start, end: start}, start+sized.end
	}
	for state, b := range blockOf {
		meter.Tick(1)
		r.place(int32(state), r.blocks[b].end)
		r.blocks[b].end++
	}
	return r
}

func (r *refiner) indexParents() {
	eachEdge := func(visit func(from, to int32)) {
		for v := range int32(r.a.vertices()) {
			r.meter.Tick(1)
			next := r.a.successors(v)
			if visit(v, next[0]); next[1] != next[0] {
				visit(v, next[1])
			}
		}
	}
	r.meter.Hold(12 * int64(r.a.vertices()))
	r.firstParent = make([]int32, r.a.vertices()+1)
	eachEdge(func(_, to int32) { r.firstParent[to]++ })
	for v := 1; v < len(r.firstParent); v++ {
		r.firstParent[v] += r.firstParent[v-1]
	}
	r.parents = make([]int32, r.firstParent[len(r.firstParent)-1])
	eachEdge(func(from, to int32) {
		r.firstParent[to]--
		r.parents[r.firstParent[to]] = from
	})
}

func (r *refiner) touchAll() (blocks []int32) {
	for state := range int32(len(r.states)) {
		r.meter.Tick(1)
		blocks = r.touch(state, blocks)
	}
	return blocks
}

// touchPredecessors finds the states with an edge to a moved one, and returns their blocks.
func (r *refiner) touchPredecessors() (blocks []int32) {
	if r.firstParent == nil && len(r.moved) > 0 {
		r.indexParents()
	}
	n := int32(len(r.a.Roots))
	for stack := r.moved; len(stack) > 0; {
		r.meter.Tick(1)
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, parent := range r.parents[r.firstParent[v]:r.firstParent[v+1]] {
			if parent < n {
				blocks = r.touch(parent, blocks)
			} else if !r.stale[parent-n] {
				r.stale[parent-n], stack = true, append(stack, parent)
			}
		}
	}
	r.moved = r.moved[:0]
	return blocks
}

// sign brings the signatures of the touched states up to date.
func (r *refiner) sign(blocks []int32) {
	for _, b := range blocks {
		for _, state := range r.touched(b) {
			r.stateSignature[state] = r.refresh(r.a.Roots[state])
		}
	}
}

func (r *refiner) touch(state int32, blocks []int32) []int32 {
	b := &r.blocks[r.blockOf[state]]
	if b.end-b.start == 1 {
		return blocks // nodes that only such states need stay stale for good
	}
	if b.touched++; b.touched == 1 {
		blocks = append(blocks, r.blockOf[state])
	}
	from, to := r.position[state], b.end-b.touched
	r.place(r.states[to], from)
	r.place(state, to)
	return blocks
}

func (r *refiner) place(state, at int32) { r.states[at], r.position[state] = state, at }

func (r *refiner) touched(b int32) []int32 {
	return r.states[r.blocks[b].end-r.blocks[b].touched : r.blocks[b].end]
}

func (r *refiner) refresh(f Ref) Ref {
	if f.IsLeaf() {
		return Leaf(int(r.blockOf[f.State()]))
	}
	if r.stale[f] {
		n := r.a.Nodes[f]
		r.signature[f], r.stale[f] = r.Node(n.Prop, r.refresh(n.Lo), r.refresh(n.Hi)), false
	}
	return r.signature[f]
}

// split divides a block by signature. Its untouched states form one part: the
// others mention a block that did not exist when theirs was computed.
func (r *refiner) split(b int32) {
	old, touched := r.blocks[b], r.touched(b)
	r.meter.Tick(2 * len(touched))
	r.group(touched)
	parts := append(r.parts[:0], block{start: old.start, end: old.end - old.touched})
	for i, state := range touched {
		at := old.end - old.touched + int32(i)
		if i == 0 || r.stateSignature[state] != r.stateSignature[touched[i-1]] {
			parts = append(parts, block{start: at, end: at})
		}
		r.position[state] = at
		parts[len(parts)-1].end++
	}
	r.parts = parts
	r.blocks[b] = slices.MaxFunc(parts, func(p, q block) int { return cmp.Compare(p.end-p.start, q.end-q.start) })
	for _, part := range parts {
		if part == r.blocks[b] || part.start == part.end {
			continue
		}
		for _, state := range r.states[part.start:part.end] {
			r.blockOf[state], r.moved = int32(len(r.blocks)), append(r.moved, state)
		}
		r.blocks = append(r.blocks, part)
	}
}

// group brings states of equal signature together, in linear time.
func (r *refiner) group(states []int32) {
	if len(states) <= 32 {
		slices.SortFunc(states, func(s, t int32) int { return cmp.Compare(r.stateSignature[s], r.stateSignature[t]) })
		return
	}
	var groups [][]int32
	index := map[Ref]int{}
	for _, state := range states {
		i, ok := index[r.stateSignature[state]]
		if !ok {
			i, groups = len(groups), append(groups, nil)
			index[r.stateSignature[state]] = i
		}
		groups[i] = append(groups[i], state)
	}
	copy(states, slices.Concat(groups...))
}
