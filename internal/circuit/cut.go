package circuit

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Cut is an input that has taken the place of a conjunction.
type Cut struct {
	Input     int // its node
	Conjuncts []Wire
}

// WithCuts returns c with a new input in place of each of wires, wherever the
// next value of a latch reads it. The nodes of c keep their numbers.
func (c Circuit) WithCuts(meter *budget.Meter, wires []Wire) (Circuit, []Cut) {
	meter.Hold(16 * int64(len(c)))
	cut, copies := slices.Clone(c), make(wiring, len(c))
	add := func(n Node) Wire {
		cut = budget.Append(meter, cut, n)
		return Of(len(cut) - 1)
	}
	onlyTime := c.clocks()
	var cuts []Cut
	for _, w := range wires {
		if c[w.Node()].Kind != Gate || copies[w.Node()] != False {
			continue
		}
		var conjuncts []Wire
		type guarded struct{ guard, wire Wire }
		seen := map[guarded]bool{}
		for stack := []guarded{{True, w}}; len(stack) > 0; {
			meter.Tick(1)
			g := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			switch n := c[g.wire.Node()]; {
			case seen[g]:
			case n.Kind == Gate && !g.wire.Negated():
				stack = append(stack, guarded{g.guard, n.B}, guarded{g.guard, n.A})
			case n.Kind == Gate && g.guard == True && onlyTime[n.A.Node()]: // from some step on, all of n.B
				stack = append(stack, guarded{n.A, n.B.Not()})
			case n.Kind == Gate && g.guard == True && onlyTime[n.B.Node()]:
				stack = append(stack, guarded{n.B, n.A.Not()})
			default:
				conjuncts = append(conjuncts, add(Node{Gate, g.guard, g.wire.Not()}).Not())
			}
			seen[g] = true
		}
		input := add(Node{Kind: Input})
		copies[w.Node()], cuts = input.NotIf(w.Negated()), append(cuts, Cut{input.Node(), conjuncts})
	}
	for i, n := range c {
		switch meter.Tick(1); {
		case copies[i] != False:
		case n.Kind == Gate && (copies.of(n.A) != n.A || copies.of(n.B) != n.B):
			copies[i] = add(Node{Gate, copies.of(n.A), copies.of(n.B)})
		default:
			copies[i] = Of(i)
		}
	}
	for i, n := range c {
		if n.Kind == Latch {
			cut[i].A = copies.of(n.A)
		}
	}
	return cut, cuts
}

// clocks marks the nodes that only count the first steps.
func (c Circuit) clocks() []bool {
	marks := make([]bool, len(c))
	for i, n := range c {
		marks[i] = n.Kind == Zero || n.Kind == Latch && marks[n.A.Node()] || n.Kind == Gate && marks[n.A.Node()] && marks[n.B.Node()]
	}
	return marks
}
