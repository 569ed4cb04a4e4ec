package order

import (
	"math"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// liftSummaries moves each above all that it sums up, where it selects between
// whole diagrams and does not multiply them.
func (g *graph) liftSummaries(place []int32, wide circuit.Wide) {
	first := slices.Repeat([]int32{math.MaxInt32}, len(place))
	for i, v := range g.vertexOf {
		if v != 0 && !g.isGate(v) {
			first[i] = place[v]
		}
	}
	for k, gate := range wide.Gates {
		for _, operand := range wide.Operands[k] {
			first[gate] = min(first[gate], first[operand.Node()])
		}
	}
	for v := range place {
		place[v] *= 2
	}
	for _, latch := range g.unchained(wide) {
		place[latch] = min(place[latch], 2*first[g.circuit[latch].A.Node()]-1)
	}
}

// A summary that reads more than longChain of them, and is read by more than
// fewReaders, is a link in a chain. Both counts may include itself.
const longChain, fewReaders = 8, 2

// unchained returns the summaries that are no links in a chain, as the bits of an
// adder are. Lifted, all links would lie above all that they are paired with.
func (g *graph) unchained(wide circuit.Wide) []int32 {
	if len(g.summaries) <= longChain {
		return g.summaries
	}
	reads, readers := make([][]int32, len(g.circuit)), make([][]int32, len(g.circuit))
	add := func(set *[]int32, more []int32, enough int) {
		g.meter.Tick(1)
		for _, latch := range more {
			if len(*set) <= enough && !slices.Contains(*set, latch) {
				*set = append(*set, latch)
			}
		}
	}
	next := func(latch int32) int { return g.circuit[latch].A.Node() }
	for _, latch := range g.summaries {
		reads[latch] = []int32{latch}
		add(&readers[next(latch)], reads[latch], fewReaders)
	}
	for k, gate := range wide.Gates {
		for _, operand := range wide.Operands[k] {
			add(&reads[gate], reads[operand.Node()], longChain)
		}
	}
	for k, gate := range slices.Backward(wide.Gates) {
		for _, operand := range wide.Operands[k] {
			add(&readers[operand.Node()], readers[gate], fewReaders)
		}
	}
	return slices.DeleteFunc(slices.Clone(g.summaries), func(latch int32) bool {
		return len(reads[next(latch)]) > longChain && len(readers[latch]) > fewReaders
	})
}
