package order

import (
	"cmp"
	"slices"
)

// maxDegree bounds the neighbours that are looked at in one step, which keeps
// the time near linear. A graph in which that matters has no good order.
const maxDegree = 256

// A decomposition is a forest of bags, one for each vertex: that vertex and the
// neighbours that it had when it was eliminated, the longest-lived first.
type decomposition struct {
	bags     [][]int32
	adjacent [][]int32
	roots    []int32
}

// decompose eliminates the vertex whose neighbours lack the fewest edges among
// them, adds those edges, and repeats: the minimum-fill heuristic.
func (g *graph) decompose() *decomposition {
	n := len(g.vertices)
	g.meter.Hold(80 * int64(n))
	var q queue
	var stale []int32
	isStale := make([]bool, n)
	g.changed = func(v int32) {
		if !isStale[v] {
			isStale[v], stale = true, append(stale, v)
		}
	}
	for v, vertex := range g.vertices {
		if g.vertices[v].aroundAtFirst = vertex.around; vertex.bits > 0 {
			g.changed(int32(v))
		}
	}
	d := &decomposition{bags: make([][]int32, n), adjacent: make([][]int32, n)}
	var eliminated []int32
	for patience := g.meter.Work() + 1<<22 + 64*int64(len(g.edges)); len(q)+len(stale) > 0; {
		for _, v := range stale {
			isStale[v] = false
			q.push(g.candidate(v))
		}
		stale = stale[:0]
		g.meter.Tick(2)
		if c := q.pop(); g.vertices[c.vertex].rank == 0 && c == g.candidate(c.vertex) {
			eliminated = append(eliminated, c.vertex)
			d.bags[c.vertex] = g.eliminate(c.vertex, int32(len(eliminated)), g.meter.Work() < patience)
		}
	}
	for _, v := range eliminated {
		bag := d.bags[v]
		slices.SortFunc(bag, func(a, b int32) int { return cmp.Compare(g.vertices[b].rank, g.vertices[a].rank) })
		if d.bags[v] = append(bag, v); len(bag) == 0 {
			d.roots = append(d.roots, v)
		} else {
			parent := bag[len(bag)-1]
			d.adjacent[v], d.adjacent[parent] = append(d.adjacent[v], parent), append(d.adjacent[parent], v)
		}
	}
	return d
}

// candidate makes the fill of a gate dear: it would tie operands together that
// a diagram can take one at a time. It also keeps what many constraints share
// for the end, when fills are small and say little.
func (g *graph) candidate(v int32) candidate {
	c := candidate{g.vertices[v].fill, g.vertices[v].around, v}
	if g.isGate(v) {
		c.fill *= 16
	}
	if c.fill > 0 {
		c.fill += g.vertices[v].aroundAtFirst
	}
	return c
}

func (g *graph) eliminate(v, rank int32, withFill bool) (neighbours []int32) {
	vertex := &g.vertices[v]
	neighbours = g.living(vertex)
	for i := 0; i < len(neighbours) && vertex.fill > 0 && withFill && len(neighbours) <= maxDegree; i++ {
		for _, w := range neighbours[:i] {
			g.join(neighbours[i], w)
		}
	}
	vertex.rank = rank
	for _, w := range neighbours {
		other := &g.vertices[w]
		other.around -= vertex.bits
		other.fill -= vertex.bits * (other.around + other.bits - vertex.around)
		if int64(len(other.neighbours)) > other.around+other.around/4 {
			g.living(other)
		}
		g.changed(w)
	}
	return neighbours
}

// living drops the eliminated neighbours of a vertex, and returns the others.
func (g *graph) living(v *vertex) []int32 {
	g.meter.Tick(1 + len(v.neighbours)/4)
	v.neighbours = slices.DeleteFunc(v.neighbours, func(w int32) bool { return g.vertices[w].rank != 0 })
	return v.neighbours
}
