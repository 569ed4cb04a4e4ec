// Package order finds a variable order for the diagrams of a circuit, from its
// structure alone.
//
// The width of a diagram is exponential in what it must remember of the
// variables above a level for the constraints below. So the order is a walk
// through a tree decomposition of the constraints: what many of them share comes
// first, and each cluster is finished before the next begins.
package order

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// Variables returns the inputs and latches of c that are inside, the topmost
// first. Wide must cover the next values of those latches.
func Variables(meter *budget.Meter, c circuit.Circuit, inside []bool, wide circuit.Wide) []int {
	return variables(meter, c, inside, wide, false)
}

// VariablesApart is Variables, but it takes no latches for one number just because they come in a row.
func VariablesApart(meter *budget.Meter, c circuit.Circuit, inside []bool, wide circuit.Wide) []int {
	return variables(meter, c, inside, wide, true)
}

func variables(meter *budget.Meter, c circuit.Circuit, inside []bool, wide circuit.Wide, apart bool) []int {
	defer meter.Mark()()
	g := newGraph(meter, c, inside, wide, apart, nil)
	edges := slices.Collect(maps.Keys(g.edges))
	place, width := g.bestWalk(edges)
	// Elimination cannot see that a whole group is cheap to remember. The
	// estimates are rough, so only a large gain counts.
	if hoisted := g.largestGroups(); hoisted != nil && width > 1<<24 {
		other, otherWidth := newGraph(meter, c, inside, wide, apart, hoisted).bestWalk(edges)
		if otherWidth < width/1024 {
			place = other
		}
	}
	g.liftSummaries(place, wide)

	var nodes []int
	for i, n := range c {
		if inside[i] && (n.Kind == circuit.Input || n.Kind == circuit.Latch) {
			nodes = append(nodes, i)
		}
	}
	slices.SortStableFunc(nodes, func(i, j int) int {
		v, w := g.vertexOf[i], g.vertexOf[j]
		if v == w && c[v].Kind == circuit.Input {
			return cmp.Compare(j, i) // the past above the present
		}
		return cmp.Compare(place[v], place[w])
	})
	return nodes
}

// bestWalk returns the place of each vertex, and the width. It tries to start at the root of
// the decomposition, and at either end of its longest chain. Among walks of about
// the same width it takes the one that puts causes above their effects: most
// steps then change only the top of a diagram, as with the low bits of a counter.
func (g *graph) bestWalk(edges [][2]int32) (best []int32, lowest float64) {
	d := g.decompose()
	var starts [3][]int32
	slices.Reverse(d.roots)
	if g.hoisted != nil { // they are alone in their trees
		slices.SortStableFunc(d.roots, func(v, w int32) int { return cmp.Compare(len(d.adjacent[v]), len(d.adjacent[w])) })
	}
	for _, root := range d.roots {
		far, _ := d.farthest(root, 0)
		near, _ := d.farthest(far, 0)
		starts[0], starts[1], starts[2] = append(starts[0], root), append(starts[1], near), append(starts[2], far)
	}
	cause, effect := g.longestCausalChain()
	for _, start := range starts {
		place := d.walk(g.meter, start)
		cost := g.width(place, edges)
		if place[cause] < place[effect] {
			cost /= 2
		}
		if best == nil || cost < lowest {
			best, lowest = place, cost
		}
	}
	return best, lowest
}

// farthest returns the bag farthest from v, away from its neighbour from.
func (d *decomposition) farthest(v, from int32) (bag, distance int32) {
	bag = v
	for _, w := range d.adjacent[v] {
		if w == from {
			continue
		}
		if b, beyond := d.farthest(w, v); beyond >= distance {
			bag, distance = b, beyond+1
		}
	}
	return bag, distance
}

// walk numbers vertices from 1 as it meets them. It takes small branches first,
// which frees the most before the largest.
func (d *decomposition) walk(meter *budget.Meter, starts []int32) (place []int32) {
	place, size := make([]int32, len(d.bags)), make([]int32, len(d.bags))
	var measure, visit func(v, from int32)
	measure = func(v, from int32) {
		size[v] = 1
		for _, w := range d.adjacent[v] {
			if w != from {
				measure(w, v)
				size[v] += size[w]
			}
		}
	}
	var placed int32
	visit = func(v, from int32) {
		meter.Tick(1 + len(d.bags[v])/8)
		for _, w := range d.bags[v] {
			if place[w] == 0 {
				placed++
				place[w] = placed
			}
		}
		slices.SortFunc(d.adjacent[v], func(a, b int32) int { return cmp.Or(cmp.Compare(size[a], size[b]), cmp.Compare(a, b)) })
		for _, w := range d.adjacent[v] {
			if w != from {
				visit(w, v)
			}
		}
	}
	for _, start := range starts {
		measure(start, 0)
		visit(start, 0)
	}
	return place
}
