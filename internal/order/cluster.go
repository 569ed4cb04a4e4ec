package order

import "slices"

// A layout arranges the vertices of a graph in rows, which it joins one by one.
type layout struct {
	*graph
	neighbours [][]edge  // by vertex, with from as that vertex
	volume     []float32 // by vertex: the weight of its edges

	rowOf    []int32 // by vertex: a member that names the row
	position []int32 // by vertex: consecutive within a row
	rows     []row   // by name
}

type row struct {
	members     []int32
	left, right int32 // positions
	volume      float32
}

func newLayout(g *graph) *layout {
	n := len(g.circuit)
	g.meter.Hold(96*int64(n) + 48*int64(len(g.edges)))
	l := &layout{
		graph: g, neighbours: make([][]edge, n), volume: make([]float32, n),
		rowOf: make([]int32, n), position: make([]int32, n), rows: make([]row, n),
	}
	g.edges = merged(g.meter, g.edges, func(v int32) int32 { return v })
	for _, e := range g.edges {
		for _, half := range []edge{e, {e.to, e.from, e.weight, -e.flow}} {
			l.neighbours[half.from] = append(l.neighbours[half.from], half)
			l.volume[half.from] += half.weight
		}
	}
	for v := range int32(n) {
		l.rowOf[v], l.rows[v].volume = v, l.volume[v]
	}
	return l
}

// cluster joins rows until each is a connected component. Two rows attract by
// the weight between them over the product of their volumes, as in modularity
// clustering, so neither a clique nor a hub swallows what hangs on it. In each
// round a row joins its favourite, unless that has a much better offer.
func (l *layout) cluster() {
	between := slices.Clone(l.edges)
	best := make([]float32, len(l.rows))
	for patience := float32(0.7); len(between) > 0; {
		affinity := func(e edge) float32 { return e.weight / l.rows[e.from].volume / l.rows[e.to].volume }
		for _, e := range between {
			best[e.from], best[e.to] = 0, 0
		}
		for _, e := range between {
			best[e.from], best[e.to] = max(best[e.from], affinity(e)), max(best[e.to], affinity(e))
		}
		var chosen []edge
		for _, e := range between {
			a := affinity(e)
			if a == min(best[e.from], best[e.to]) && a >= patience*max(best[e.from], best[e.to]) {
				chosen = append(chosen, edge{from: e.from, to: e.to, weight: a})
			}
		}
		sortBy(chosen, func(e edge) float32 { return -e.weight })
		joined := map[int32]bool{}
		for _, e := range chosen {
			if a, b := l.rowOf[e.from], l.rowOf[e.to]; a != b && (!joined[e.from] || !joined[e.to]) {
				l.join(a, b)
				joined[e.from], joined[e.to] = true, true
			}
		}
		before := len(between)
		between = merged(l.meter, between, func(v int32) int32 { return l.rowOf[v] })
		if before > 1<<12 && before-len(between) < before/50 {
			patience *= 0.8 // slow progress on a large graph would take quadratic time
		}
	}
}

func (l *layout) members(name int32) []int32 {
	if l.rows[name].members == nil {
		return []int32{name}
	}
	return l.rows[name].members
}

// join attaches the shorter row to the end of the longer at which their edges
// are shortest, and turns it if that shortens them further.
func (l *layout) join(long, short int32) {
	if len(l.members(short)) > len(l.members(long)) {
		long, short = short, long
	}
	a, b := &l.rows[long], l.rows[short]
	var pullA, pullB float32 // positive if the edges meet the row in its right half
	for _, v := range l.members(short) {
		l.meter.Tick(1 + len(l.neighbours[v])/4)
		for _, e := range l.neighbours[v] {
			if l.rowOf[e.to] == long {
				pullA += float32(e.weight * float32(2*l.position[e.to]-a.left-a.right))
				pullB += float32(e.weight * float32(2*l.position[v]-b.left-b.right))
			}
		}
	}
	toRight := pullA > 0 || pullA == 0 && short > long
	turn := pullB != 0 && pullB > 0 == toRight
	length := b.right - b.left + 1
	start := a.right + 1
	if toRight {
		a.right += length
	} else {
		a.left -= length
		start = a.left
	}
	for _, v := range l.members(short) {
		offset := l.position[v] - b.left
		if turn {
			offset = length - 1 - offset
		}
		l.rowOf[v], l.position[v] = long, start+offset
	}
	a.members, a.volume = append(l.members(long), l.members(short)...), a.volume+b.volume
	l.rows[short] = row{}
}
