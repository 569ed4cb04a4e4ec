// Package order finds a variable order for the diagrams of a circuit, from its
// structure alone. Variables that meet in small constraints attract each other;
// they are clustered by that attraction, and clusters are laid end to end.
package order

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

const (
	// maxLocal is the most variables that a gate may read and still count as
	// part of a larger constraint rather than as a structure of constraints.
	maxLocal = 10
	// maxClique is the most variables of a wide gate that attract each other directly.
	maxClique = 32
	// maxRegister is the longest run of latches that is taken to be one number.
	maxRegister = 20
)

// A graph has a vertex for each block of variables that stay together, and one
// for each gate that hides its operands from its readers. Vertices are named by
// a node of the circuit.
type graph struct {
	meter   *budget.Meter
	circuit circuit.Circuit

	vertexOf []int32 // by node; 0 for the latches that only count time
	delayed  []bool  // by node: it repeats an earlier value of an input
	edges    []edge
	global   []int32 // registers whose next value depends on too much to attract them
}

// An edge's flow is positive if from is read earlier in time than to.
type edge struct {
	from, to     int32
	weight, flow float32
}

func newGraph(meter *budget.Meter, c circuit.Circuit, inside []bool, wide circuit.Wide) *graph {
	g := &graph{meter: meter, circuit: c, vertexOf: make([]int32, len(c)), delayed: make([]bool, len(c))}
	meter.Hold(48 * int64(len(c)))
	g.findBlocks(inside)
	reads, structured := make([][]int32, len(c)), make([]bool, len(c))
	for i, n := range c {
		if n.Kind != circuit.Gate && g.vertexOf[i] != 0 {
			reads[i] = []int32{int32(i)}
		}
	}
	for k, gate := range wide.Gates {
		var all []int32
		for _, operand := range wide.Operands[k] {
			all = append(all, reads[operand.Node()]...)
			structured[gate] = structured[gate] || structured[operand.Node()]
		}
		meter.Tick(1 + len(all))
		slices.Sort(all)
		all = slices.Compact(all)
		switch reads[gate] = []int32{int32(gate)}; {
		case len(all) > maxLocal:
			structured[gate] = true
			g.connectWide(int32(gate), wide.Operands[k], all, reads)
		case len(all) > 2 && wide.Uses[gate] > 1:
			g.connect(append(all, int32(gate)), 1)
		default:
			reads[gate] = all
		}
	}
	for i, n := range c {
		if inside[i] && n.Kind == circuit.Latch && g.vertexOf[i] != 0 && !g.delayed[i] {
			g.connect(append(slices.Clone(reads[n.A.Node()]), int32(i)), 1)
			if structured[n.A.Node()] {
				g.global = append(g.global, int32(i))
			}
		}
	}
	return g
}

func (g *graph) findBlocks(inside []bool) {
	c := g.circuit
	for i := range c {
		g.vertexOf[i] = int32(i)
	}
	var run []int
	endRun := func() {
		if len(run) <= maxRegister {
			for _, latch := range run {
				g.vertexOf[latch] = int32(run[0])
			}
		}
		run = run[:0]
	}
	for i, n := range c {
		switch source := n.A.Node(); {
		case !inside[i] || n.Kind != circuit.Latch:
			endRun()
		case g.vertexOf[source] == 0:
			g.vertexOf[i] = 0
		case c[source].Kind == circuit.Input || g.delayed[source]:
			g.vertexOf[i], g.delayed[i] = g.vertexOf[source], true
		default:
			run = append(run, i)
		}
	}
	endRun()
}

// connectWide lets each operand be a constraint, and ties them loosely to the gate.
func (g *graph) connectWide(gate int32, operands []circuit.Wire, all []int32, reads [][]int32) {
	for _, operand := range operands {
		g.connect(reads[operand.Node()], 1)
	}
	if len(all) <= maxClique {
		g.connect(append(all, gate), 1)
		return
	}
	for _, node := range all {
		g.connect([]int32{node, gate}, 1/float32(len(all)))
	}
}

// connect makes the nodes of one constraint attract each other, each with that weight in total.
func (g *graph) connect(nodes []int32, weight float32) {
	weight /= float32(len(nodes) - 1)
	for i, a := range nodes {
		for _, b := range nodes[:i] {
			e := edge{from: g.vertexOf[a], to: g.vertexOf[b], weight: weight}
			switch {
			case e.from == e.to:
				continue
			case g.delayed[a] && g.circuit[b].Kind == circuit.Input:
				e.flow = weight
			case g.delayed[b] && g.circuit[a].Kind == circuit.Input:
				e.flow = -weight
			}
			g.meter.Tick(1)
			g.edges = budget.Append(g.meter, g.edges, e)
		}
	}
}

// merged renames the ends of edges, drops loops, and sums parallel edges.
func merged(meter *budget.Meter, edges []edge, rename func(int32) int32) []edge {
	index := make(map[[2]int32]int32, len(edges)/4)
	kept := edges[:0]
	for _, e := range edges {
		meter.Tick(1)
		if e.from, e.to = rename(e.from), rename(e.to); e.from > e.to {
			e.from, e.to, e.flow = e.to, e.from, -e.flow
		}
		if i, ok := index[[2]int32{e.from, e.to}]; ok {
			kept[i].weight += e.weight
			kept[i].flow += e.flow
		} else if e.from != e.to {
			index[[2]int32{e.from, e.to}] = int32(len(kept))
			kept = append(kept, e)
		}
	}
	return kept
}

func sortBy[T any, K cmp.Ordered](items []T, key func(T) K) {
	slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
}
