package order

import (
	"cmp"
	"math"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// Variables returns the inputs and latches of c that are inside, the topmost
// first. Wide must cover the next values of those latches.
func Variables(meter *budget.Meter, c circuit.Circuit, inside []bool, wide circuit.Wide) []int {
	defer meter.Mark()()
	l := newLayout(newGraph(meter, c, inside, wide))
	l.cluster()
	place := l.places()
	l.liftHubs(place)
	l.liftGlobals(place, wide)

	var nodes []int
	for i, n := range c {
		if inside[i] && (n.Kind == circuit.Input || n.Kind == circuit.Latch) {
			nodes = append(nodes, i)
		}
	}
	slices.SortStableFunc(nodes, func(i, j int) int {
		v, w := l.vertexOf[i], l.vertexOf[j]
		if v == w && c[v].Kind == circuit.Input {
			return cmp.Compare(j, i) // the past above the present
		}
		return cmp.Or(cmp.Compare(place[v], place[w]), cmp.Compare(w, v))
	})
	return nodes
}

// places lays the rows out in order of first occurrence, each turned so that
// causes lie above their effects. Most steps then change only the top of a
// diagram, as with the low bits of a counter.
func (l *layout) places() []float64 {
	place, done, next := make([]float64, len(l.rows)), make([]bool, len(l.rows)), 0
	for _, name := range l.rowOf {
		if done[name] {
			continue
		}
		done[name] = true
		members := l.members(name)
		sortBy(members, func(v int32) int32 { return l.position[v] })
		var flow float64
		for _, v := range members {
			for _, e := range l.neighbours[v] {
				flow += float64(e.flow) * float64(cmp.Compare(l.position[e.to], l.position[v]))
			}
		}
		if flow < 0 {
			slices.Reverse(members)
		}
		for _, v := range members {
			place[v] = float64(next)
			next++
		}
	}
	return place
}

// liftHubs moves a variable above the much less connected ones that it meets.
// A selector above its data costs one copy of the data's diagram for each of
// its values; below, it costs their product.
func (l *layout) liftHubs(place []float64) {
	original := slices.Clone(place)
	for v, edges := range l.neighbours {
		for _, e := range edges {
			if l.circuit[e.to].Kind != circuit.Gate && l.volume[v] >= 2*l.volume[e.to] {
				place[v] = min(place[v], original[e.to]-0.5+original[v]/float64(4*len(place)))
			}
		}
	}
}

// liftGlobals moves a latch that sums up a large part of the circuit above that part.
func (l *layout) liftGlobals(place []float64, wide circuit.Wide) {
	first := slices.Repeat([]float64{math.Inf(1)}, len(place))
	for i, n := range l.circuit {
		if n.Kind != circuit.Gate && l.vertexOf[i] != 0 {
			first[i] = place[l.vertexOf[i]]
		}
	}
	for k, gate := range wide.Gates {
		for _, operand := range wide.Operands[k] {
			first[gate] = min(first[gate], first[operand.Node()])
		}
	}
	for _, latch := range l.global {
		v := l.vertexOf[latch]
		place[v] = min(place[v], first[l.circuit[latch].A.Node()]-0.25)
	}
	place[0] = math.Inf(-1) // the latches that count time
}
