// Package shield keeps the winning moves of a game in a form that a running
// program can ask, without a diagram manager.
package shield

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Shield is the automaton of a game, and two sets of moves in each of its
// states: those that stay in the winning region, and those of a winning
// strategy. It is immutable.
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

// New returns the shield of t, or nil if the system loses.
func New(setting problem.Setting, t term.Term) *Shield {
	g := symbolic.NewGame(setting, t, symbolic.Coloured)
	var goals []game.Set
	solution, err := game.Solve(g.Arena, g.Objective, symbolic.Sensible{Goals: &goals})
	if budget.Check(err); !solution.Won {
		return nil
	}
	b, m, strategy := g.Builder, g.System.Manager, solution.Strategy
	wires := map[bdd.Var]circuit.Wire{}
	for v, node := range g.System.Nodes {
		wires[bdd.Var(v)] = circuit.Of(node)
	}
	met := m.False()
	for _, bit := range strategy.Memory {
		wires[bit.Var], met = b.Latch(), met.Or(bit.Next.Xor(m.Var(bit.Var)))
	}
	s, decoder := &Shield{nodes: make([]node, 2)}, diagram.NewDecoder(b, m, wires)
	for _, bit := range strategy.Memory {
		b.SetNext(wires[bit.Var], decoder.Wire(bit.Next))
	}
	if len(goals) > 0 { // the memory moves on only past goals that are met
		s.met = decoder.Wire(met.Or(m.And(goals...)))
	}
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
	winning := g.Arena.Moves(solution.Region)
	s.winning, s.progress, s.circuit = copied(winning), copied(strategy.Moves.And(winning)), b.Nodes
	budget.Check(m.Err())
	return s
}
