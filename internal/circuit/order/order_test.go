package order_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A shape makes constraints over inputs, which it gets in a random order.
type shape func(b *circuit.Builder, inputs []circuit.Wire) (constraints []circuit.Wire)

func pairs(b *circuit.Builder, inputs []circuit.Wire) (constraints []circuit.Wire) {
	for i := 0; i < len(inputs); i += 2 {
		constraints = append(constraints, b.Xor(inputs[i], inputs[i+1]))
	}
	return constraints
}

func chain(b *circuit.Builder, inputs []circuit.Wire) (constraints []circuit.Wire) {
	for i := range inputs[2:] {
		constraints = append(constraints, b.Or(inputs[i], b.Xor(inputs[i+1], inputs[i+2])))
	}
	return constraints
}

// table has a one-hot row and column select one of 8 by 16 cells, which must be true.
func table(b *circuit.Builder, inputs []circuit.Wire) (constraints []circuit.Wire) {
	rows, columns, cells := inputs[:8], inputs[8:24], inputs[24:]
	for _, group := range [][]circuit.Wire{rows, columns} {
		for i, x := range group {
			for _, y := range group[:i] {
				constraints = append(constraints, b.And(x, y).Not())
			}
		}
	}
	for i, cell := range cells {
		constraints = append(constraints, b.All(rows[i/16], columns[i%16], cell.Not()).Not())
	}
	return constraints
}

// In the order in which the inputs were made, each of these is exponential.
func TestStructureIsFoundInShuffledCircuits(t *testing.T) {
	const n = 24 + 8*16
	for name, build := range map[string]shape{"pairs": pairs, "chain": chain, "table": table} {
		for seed := range uint64(5) {
			random := rand.New(rand.NewPCG(seed, 0))
			size, err := budget.Run(budget.WithLimit(context.Background(), 64<<20), func(meter *budget.Meter) int {
				b, inputs := circuit.NewBuilder(meter), make([]circuit.Wire, n)
				for label, i := range random.Perm(n) {
					inputs[i] = b.Input(label)
				}
				constraints, all := build(b, inputs), circuit.True
				for _, i := range random.Perm(len(constraints)) {
					all = b.And(all, constraints[i])
				}
				return diagram.Encode(meter, b.Nodes, []circuit.Wire{all}, diagram.Hints{}).Roots[0].Size()
			})
			if err != nil || size > 40*n {
				t.Errorf("%s, seed %d: %d nodes, error %v", name, seed, size, err)
			}
		}
	}
}

// Only the multiplexers show that the first inputs select among the others, and so belong on top.
func TestTheOrderOfMultiplexersIsFollowed(t *testing.T) {
	const selectors, n = 6, 6 + 1<<6
	for seed := range uint64(5) {
		size, err := budget.Run(budget.WithLimit(context.Background(), 64<<20), func(meter *budget.Meter) int {
			b, inputs := circuit.NewBuilder(meter), make([]circuit.Wire, n)
			for label, i := range rand.New(rand.NewPCG(seed, 0)).Perm(n) {
				inputs[i] = b.Input(label)
			}
			chosen := []circuit.Wire{b.Select(inputs[:selectors], n-selectors, func(i int) circuit.Wire { return inputs[selectors+i] })}
			roots := slices.Concat(chosen, inputs)
			return diagram.Encode(meter, b.Nodes, roots, diagram.Hints{Opaque: chosen, AsTested: true}).Roots[0].Size()
		})
		if err != nil || size > 3*n {
			t.Errorf("seed %d: %d nodes, error %v", seed, size, err)
		}
	}
}
