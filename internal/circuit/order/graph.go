package order

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

const (
	// maxInline is the most variables that a gate may read and still be taken as
	// part of a larger constraint, without a vertex of its own.
	maxInline = 5
	// maxRegister is the longest run of latches that is taken to be one number.
	maxRegister = 20
)

// A graph joins what must be remembered together. A vertex is a block of
// variables, or a gate: a half-read conjunction costs a diagram one bit, however
// wide it is. Vertices are numbered as the nodes of the circuit.
type graph struct {
	meter   *budget.Meter
	circuit circuit.Circuit

	vertexOf []int32 // by node; 0 for the latches that only count time
	delayed  []bool  // by node: it repeats an earlier value of an input or a register
	vertices []vertex
	edges    map[[2]int32]struct{}
	// causes lists, by block, the blocks that seem to determine it.
	causes map[int32][]int32
	// summaries are the single latches that sum up a large part of the circuit.
	summaries []int32
	// hoisted, if set, marks the vertices that get no edges, and so go on top.
	hoisted []bool
	// changed, if set, hears of each vertex whose fill has changed.
	changed func(v int32)
}

type vertex struct {
	neighbours []int32 // eliminated ones included
	bits       int64   // 0 if the vertex is not in use
	// around sums the bits of the neighbours, and fill the products of the bits of
	// each two that are not joined.
	around, aroundAtFirst, fill int64
	rank                        int32 // 0, then its place in the elimination from 1
	// group, if not 0, names a set of inputs of which at most one may be true, and size counts them.
	group, size int32
	// remembered says that latches repeat the input. Nothing keeps those from
	// being true together, so the block is in no group.
	remembered bool
}

func newGraph(meter *budget.Meter, c circuit.Circuit, inside []bool, wide circuit.Wide, apart bool, hoisted []bool) *graph {
	g := &graph{
		meter: meter, circuit: c, hoisted: hoisted, vertexOf: make([]int32, len(c)), delayed: make([]bool, len(c)),
		vertices: budget.Resize[vertex](meter, nil, len(c)), edges: map[[2]int32]struct{}{}, causes: map[int32][]int32{},
	}
	g.findBlocks(inside, apart)
	operands := make([][]circuit.Wire, len(wide.Gates))
	for k := range operands {
		operands[k] = g.withoutExclusions(wide.Operands[k])
	}
	reads := budget.Resize[[]int32](meter, nil, len(c))
	for i, n := range c {
		if n.Kind != circuit.Gate && g.vertexOf[i] != 0 || g.vertices[i].bits > 0 {
			reads[i] = []int32{int32(i)}
		}
	}
	for k, gate := range wide.Gates {
		if g.vertices[gate].bits == 0 {
			reads[gate] = g.addGate(int32(gate), operands[k], reads, wide.Uses[gate] > 1)
		}
	}
	for i, n := range c {
		if inside[i] && n.Kind == circuit.Latch && g.vertexOf[i] != 0 && !g.delayed[i] {
			g.connect(reads[n.A.Node()], int32(i))
			if slices.ContainsFunc(reads[n.A.Node()], g.isGate) && g.vertices[i].bits == 1 && !n.IsRegister() {
				g.summaries = append(g.summaries, int32(i))
			}
		}
	}
	return g
}

func (g *graph) isGate(v int32) bool { return g.circuit[v].Kind == circuit.Gate }

func (g *graph) findBlocks(inside []bool, apart bool) {
	c := g.circuit
	for i := range c {
		g.vertexOf[i] = int32(i)
	}
	var run []int
	endRun := func() {
		for _, latch := range run {
			if !apart && len(run) <= maxRegister {
				g.vertexOf[latch] = int32(run[0])
			}
			g.vertices[g.vertexOf[latch]].bits++
		}
		run = run[:0]
	}
	for i, n := range c {
		switch source := n.A.Node(); {
		case inside[i] && n.Kind == circuit.Input:
			g.vertices[i].bits = 1
			endRun()
		case !inside[i] || n.Kind != circuit.Latch:
			endRun()
		case g.vertexOf[source] == 0:
			g.vertexOf[i] = 0
		case c[source].Kind == circuit.Input || c[source].IsRegister() && source < i || g.delayed[source]:
			g.vertexOf[i], g.delayed[i] = g.vertexOf[source], true
			g.vertices[g.vertexOf[i]].remembered = true
		case n.IsRegister(): // its bits may have to alternate with those of a signal
			g.vertices[i].bits = 1
			endRun()
		default:
			run = append(run, i)
		}
	}
	endRun()
}

// addGate returns the nodes that stand for a gate in the constraints that read it.
func (g *graph) addGate(gate int32, operands []circuit.Wire, reads [][]int32, shared bool) []int32 {
	var all []int32
	for _, operand := range operands {
		all = append(all, reads[operand.Node()]...)
	}
	g.meter.Tick(1 + len(all))
	slices.Sort(all)
	if all = slices.Compact(all); len(all) <= maxInline && (!shared || len(all) <= 2) {
		g.noteImplication(operands, all)
		return all
	}
	g.vertices[gate].bits = 1
	for _, operand := range operands {
		g.connect(reads[operand.Node()], gate)
	}
	return []int32{gate}
}

// connect joins the nodes of one constraint, and one more, with each other.
func (g *graph) connect(nodes []int32, more int32) {
	for i, a := range nodes {
		g.join(g.vertexOf[a], g.vertexOf[more])
		for _, b := range nodes[:i] {
			g.join(g.vertexOf[a], g.vertexOf[b])
			g.noteDelay(a, b)
			g.noteDelay(b, a)
		}
	}
}

func (g *graph) joined(v, w int32) bool {
	_, ok := g.edges[[2]int32{min(v, w), max(v, w)}]
	return ok
}

func (g *graph) join(v, w int32) {
	if g.meter.Tick(1); v == w || g.hoisted != nil && (g.hoisted[v] || g.hoisted[w]) || g.joined(v, w) {
		return
	}
	if len(g.vertices[v].neighbours) > len(g.vertices[w].neighbours) {
		v, w = w, v
	}
	a, b := &g.vertices[v], &g.vertices[w]
	var common int64
	for _, x := range a.neighbours[:min(len(a.neighbours), maxDegree)] {
		if third := &g.vertices[x]; third.rank == 0 && g.joined(x, w) {
			common += third.bits
			if third.fill -= a.bits * b.bits; g.changed != nil {
				g.changed(x)
			}
		}
	}
	g.meter.Tick(min(len(a.neighbours), maxDegree) / 2)
	g.meter.Hold(32)
	g.edges[[2]int32{min(v, w), max(v, w)}] = struct{}{}
	a.fill, b.fill = a.fill+b.bits*(a.around-common), b.fill+a.bits*(b.around-common)
	a.around, b.around = a.around+b.bits, b.around+a.bits
	a.neighbours, b.neighbours = append(a.neighbours, w), append(b.neighbours, v)
}
