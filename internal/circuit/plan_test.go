package circuit_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

// layered returns a circuit like a decoded diagram, whose variables are inputs, latches and gates. So many in 100 of its nodes test another node.
func layered(random *rand.Rand, depth, width, strays int) (circuit.Circuit, []circuit.Wire) {
	b := circuit.NewBuilder(budget.New(context.Background()))
	pick := func(wires []circuit.Wire) circuit.Wire {
		return wires[random.IntN(len(wires))].NotIf(random.IntN(2) == 0)
	}
	var latches, variables []circuit.Wire
	for i := range depth {
		latches = append(latches, b.Latch())
		variables = append(variables, pick([]circuit.Wire{b.Input(i), latches[i], b.Xor(b.Input(i), pick(latches))}))
	}
	layer := []circuit.Wire{circuit.False}
	for _, v := range variables {
		below := append(layer, circuit.False)
		layer = nil
		for range width {
			test := v
			if random.IntN(100) < strays {
				test = pick(below)
			}
			layer = append(layer, b.If(test, pick(below), pick(below)))
		}
	}
	roots := []circuit.Wire{pick(layer), pick(layer), pick(variables)}
	for _, latch := range latches {
		b.SetNext(latch, pick(append(roots, variables...)))
	}
	return b.Nodes, roots
}

func TestPlansComputeWhatTheGatesDo(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		c, roots := layered(random, 1+random.IntN(14), 1+random.IntN(60), rapid.SampledFrom([]int{0, 2, 30}).Draw(t, "strays"))
		if rapid.Bool().Draw(t, "shapeless") {
			m := arbitrary.Machines().Draw(t, "machine")
			c, roots = m.Circuit, m.Drivers
		}
		s, values, inputs := c.SimulateOnly(roots), make([]bool, len(c)), make([]bool, 16)
		value := func(w circuit.Wire) bool { return values[w.Node()] != w.Negated() }
		for step := range 20 {
			for i := range inputs {
				inputs[i] = random.IntN(2) == 0
			}
			for i, n := range c {
				switch n.Kind {
				case circuit.Input:
					values[i] = inputs[n.Label()]
				case circuit.Gate:
					values[i] = value(n.A) && value(n.B)
				}
			}
			s.Evaluate(inputs)
			for i, root := range roots {
				if s.Value(root) != value(root) {
					t.Fatalf("root %d is wrong at step %d", i, step)
				}
			}
			s.Advance()
			next := slices.Clone(values)
			for i, n := range c {
				if n.Kind == circuit.Latch {
					next[i] = value(n.A)
				}
			}
			values = next
		}
	})
}

func TestADiagramIsWalked(t *testing.T) {
	c, roots := layered(rand.New(rand.NewPCG(1, 2)), 30, 500, 0)
	var leaves []int
	for i, n := range c {
		if n.Kind == circuit.Input || n.Kind == circuit.Latch {
			leaves = append(leaves, i)
		}
	}
	if p := c.Plan(leaves, roots); len(p.Rows) < 2000 || len(p.Targets) > 60 || p.Cells > 120 {
		t.Errorf("%d rows, of which %d are computed in turn, in %d cells", len(p.Rows), len(p.Targets), p.Cells)
	}
}
