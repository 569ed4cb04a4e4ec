package order

import (
	"math"
	"math/bits"
	"slices"
)

// width estimates the nodes of a diagram: at each variable, two to the number of
// bits above it that have a neighbour below.
func (g *graph) width(place []int32, edges [][2]int32) (nodes float64) {
	g.meter.Tick(len(edges)/4 + len(place))
	last := slices.Clone(place)
	for _, e := range edges {
		last[e[0]], last[e[1]] = max(last[e[0]], place[e[1]]), max(last[e[1]], place[e[0]])
	}
	at, closing, next := make([]int32, len(place)+1), make([]int32, len(place)+1), make([]int32, len(place))
	for v, p := range place {
		at[p], next[v], closing[last[v]] = int32(v), closing[last[v]], int32(v)
	}
	var open int64 // sixteenths of a bit
	inGroup := make([]int64, len(place))
	count := func(v int32, sign int64) {
		if group := g.vertices[v].group; group == 0 {
			open += sign * 16 * g.vertices[v].bits
		} else {
			open += log2(inGroup[group]+sign+1) - log2(inGroup[group]+1)
			inGroup[group] += sign
		}
	}
	for p := 1; at[p] != 0; p++ {
		if count(at[p], 1); !g.isGate(at[p]) {
			nodes += math.Ldexp(float64(16+open%16), int(min(open/16, 900))-4)
		}
		for v := closing[p]; v != 0; v = next[v] {
			count(v, -1)
		}
	}
	return nodes
}

// log2 is in sixteenths, and linear between powers of two, so that no rounding differs between machines.
func log2(n int64) int64 {
	whole := bits.Len64(uint64(n)) - 1
	return 16*int64(whole-1) + 16*n>>whole
}
