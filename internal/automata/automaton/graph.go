package automaton

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Component is a strongly connected component of states and diagram nodes.
type Component struct {
	States    []int // may be empty
	Recurrent bool  // it has a cycle
	// Successors are the numbers of the other components that it has edges to.
	Successors []int
}

// Components calls visit with each component, successors first, and numbers
// them from 0 in that order (Tarjan). The argument's slices are reused.
func (a *Automaton) Components(meter *budget.Meter, visit func(Component)) {
	type frame struct{ vertex, index, edge int32 }
	meter.Hold(24 * int64(a.vertices()))
	// low is 0 before a visit, a place on the stack during it, and ^component after it.
	low := make([]int32, a.vertices())
	var stack []int32
	var calls []frame
	enter := func(v int32) {
		stack = append(stack, v)
		low[v], calls = int32(len(stack)), append(calls, frame{v, int32(len(stack)), 0})
	}
	var c Component
	var count int32
	for root := int32(0); len(calls) > 0 || int(root) < len(a.Roots); {
		if meter.Tick(1); len(calls) == 0 {
			if low[root] == 0 {
				enter(root)
			}
			root++
			continue
		}
		f := &calls[len(calls)-1]
		if f.edge < 2 {
			if w := a.successors(f.vertex)[f.edge]; low[w] == 0 {
				enter(w)
			} else if f.edge++; low[w] > 0 {
				low[f.vertex] = min(low[f.vertex], low[w])
			}
			continue
		}
		if calls = calls[:len(calls)-1]; low[f.vertex] == f.index {
			c = a.component(meter, stack[f.index-1:], low, count, c)
			stack = stack[:f.index-1]
			count++
			visit(c)
		}
	}
}

func (a *Automaton) component(meter *budget.Meter, members, low []int32, number int32, reuse Component) Component {
	c := Component{States: reuse.States[:0], Successors: reuse.Successors[:0]}
	for _, v := range members {
		if low[v] = ^number; int(v) < len(a.Roots) {
			c.States = append(c.States, int(v))
		}
	}
	for _, v := range members {
		meter.Tick(1)
		for _, w := range a.successors(v) {
			if ^low[w] == number {
				c.Recurrent = true
			} else {
				c.Successors = append(c.Successors, int(^low[w]))
			}
		}
	}
	return c
}

// Path returns a non-empty word, as the true propositions of each letter, that
// leads from a state to one that is wanted, and that state; or nil if none does.
func (a *Automaton) Path(meter *budget.Meter, from int, wanted func(state int) bool) (word [][]int, to int) {
	start := a.vertex(a.Roots[from])
	parent := slices.Repeat([]int32{-1}, a.vertices())
	parent[start] = start
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		meter.Tick(1)
		v := queue[0]
		if int(v) < len(a.Roots) && wanted(int(v)) {
			return a.wordTo(v, parent), int(v)
		}
		for _, w := range a.successors(v) {
			if parent[w] < 0 {
				parent[w], queue = v, append(queue, w)
			}
		}
	}
	return nil, 0
}

func (a *Automaton) wordTo(v int32, parent []int32) [][]int {
	word := [][]int{nil}
	for ; parent[v] != v; v = parent[v] {
		if node := int(parent[v]) - len(a.Roots); node < 0 {
			word = append(word, nil)
		} else if a.vertex(a.Nodes[node].Hi) == v {
			word[len(word)-1] = append(word[len(word)-1], int(a.Nodes[node].Prop))
		}
	}
	slices.Reverse(word)
	return word
}
