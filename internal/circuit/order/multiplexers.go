package order

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// fewTests is the number of pairs of tests below which gates have small diagrams in any order.
const fewTests = 60

// AsTested returns variables, changed as little as it takes to follow the multiplexers behind some
// wires. Gates that were made from diagrams show the order in which those were small.
func AsTested(meter *budget.Meter, c circuit.Circuit, wires []circuit.Wire, variables []int) []int {
	counts := testPairs(meter, c, wires)
	if len(counts) < fewTests {
		return variables
	}
	place, above, tested := map[int]int{}, map[int][]int{}, map[int]bool{}
	for i, v := range variables {
		place[v] = i
	}
	for pair, count := range counts {
		_, known := place[pair.upper]
		if known && count > counts[testPair{pair.lower, pair.upper}] {
			above[pair.lower] = append(above[pair.lower], pair.upper)
			tested[pair.upper], tested[pair.lower] = true, true
		}
	}
	var ordered []int
	visited := map[int]bool{}
	var visit func(v int)
	visit = func(v int) {
		if visited[v] {
			return
		}
		visited[v] = true
		slices.SortFunc(above[v], func(a, b int) int { return cmp.Compare(place[a], place[b]) })
		for _, upper := range above[v] {
			visit(upper)
		}
		ordered = append(ordered, v)
		if next := place[v] + 1; next < len(variables) && !tested[variables[next]] { // it stays with its neighbour
			visit(variables[next])
		}
	}
	for _, v := range variables {
		visit(v)
	}
	return ordered
}

// A testPair says that a multiplexer tests the upper variable, and one of its branches the lower.
type testPair struct{ upper, lower int }

// testPairs counts those of the gates that wires read within a step.
func testPairs(meter *budget.Meter, c circuit.Circuit, wires []circuit.Wire) map[testPair]int {
	meter.Tick(len(c))
	needed := make([]bool, len(c))
	for _, w := range wires {
		needed[w.Node()] = true
	}
	for i, n := range slices.Backward(c) {
		if needed[i] && n.Kind == circuit.Gate {
			needed[n.A.Node()], needed[n.B.Node()] = true, true
		}
	}
	counts := map[testPair]int{}
	tops := make([][]int, len(c)) // the one or two variables that a node may test first
	test := func(node, upper int, lowers []int) {
		tops[node] = []int{upper}
		for _, lower := range lowers {
			if lower != upper {
				counts[testPair{upper, lower}]++
			}
		}
	}
	for i, n := range c {
		if !needed[i] || n.Kind != circuit.Gate {
			tops[i] = []int{i}
			continue
		}
		a, b := n.A.Node(), n.B.Node()
		if c[a].Kind == circuit.Gate {
			a, b = b, a
		}
		common := slices.IndexFunc(tops[a], func(v int) bool { return slices.Contains(tops[b], v) })
		switch {
		case c[a].Kind != circuit.Gate && c[b].Kind != circuit.Gate:
			tops[i] = []int{a, b}
		case c[a].Kind != circuit.Gate:
			test(i, a, tops[b])
		case common >= 0:
			test(i, tops[a][common], slices.Concat(tops[a], tops[b]))
		}
	}
	return counts
}
