// Package shield keeps the winning moves of a game in a form that a running
// program can ask, without a diagram manager.
package shield

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Shield is the automaton of a game, and two sets of moves in each of its
// states: those that it passes, and those of them that a winning
// strategy takes. It is immutable.
type Shield struct {
	circuit           circuit.Circuit // its inputs are labelled by proposition
	nodes             []node          // children first, after false and true
	winning, progress int32
	// met is true when the strategy has reached the goal that it pursued. It is
	// False if the strategy has no such goals, and so must be followed for good.
	met circuit.Wire
}

// A node of a decision diagram tests a proposition, or else a latch.
type node struct {
	prop   int // or -1
	latch  circuit.Wire
	lo, hi int32
}

// New returns the shield of two sets of moves. Each of their variables has a wire of b:
// an input, which is labelled by its proposition, or a function of the latches.
func New(b *circuit.Builder, wires map[bdd.Var]circuit.Wire, winning, progress bdd.Func, met circuit.Wire) *Shield {
	s, m := &Shield{nodes: make([]node, 2), met: met}, winning.Manager()
	index := map[bdd.Func]int32{m.False(): 0, m.True(): 1}
	var copied func(bdd.Func) int32
	copied = func(f bdd.Func) int32 {
		i, ok := index[f]
		if !ok {
			v, lo, hi, _ := f.Branches()
			budget.Check(m.Err())
			n := node{-1, wires[v], copied(lo), copied(hi)}
			if source := b.Nodes[n.latch.Node()]; source.Kind == circuit.Input {
				n.prop = source.Label()
			}
			b.Meter.Hold(48)
			b.Meter.Tick(4)
			i, s.nodes = int32(len(s.nodes)), budget.Append(b.Meter, s.nodes, n)
			index[f] = i
		}
		return i
	}
	s.winning, s.progress, s.circuit = copied(winning), copied(progress), b.Nodes
	budget.Check(m.Err())
	return s
}
