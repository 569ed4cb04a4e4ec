package latch

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Remember makes registers of some propositions. Each definition is Y f or its
// negation, or the constant that Y false folds to. From now on c reads the
// proposition from the latch of Y f, and never asks its prop function for it.
// Call it before anything that reads these propositions is compiled.
//
// All latches are made before any f is compiled, so definitions may read each
// other in chains and cycles of any length. Compact drops those that nothing reads.
func (c *Compiler) Remember(definitions map[int]term.Term) {
	wires := make(map[int]circuit.Wire, len(definitions))
	var unwired []term.Term
	for _, p := range slices.Sorted(maps.Keys(definitions)) {
		now := moment{definitions[p].Plain(), 0}
		if _, made := c.values[now]; !made && !now.t.IsConstant() {
			c.values[now] = c.b.Register()
			unwired = append(unwired, now.t)
		}
		wires[p] = c.value(definitions[p], 0)
	}
	others := c.prop
	c.prop = func(p int) circuit.Wire {
		if w, ok := wires[p]; ok {
			return w
		}
		return others(p)
	}
	for _, yesterday := range unwired {
		latch, next := c.value(yesterday, 0), c.value(c.terms.Arg(yesterday), 0)
		c.b.SetNext(latch, next)
		if _, delayed := c.delays[next]; !delayed {
			c.delays[next] = latch
		}
	}
}

// Include copies what the roots of another circuit depend on, and returns their
// copies. Its inputs are labelled by proposition, and get the wires that c reads
// for them. A latch that delays an earlier wire is shared with c, if c has it.
func (c *Compiler) Include(other circuit.Circuit, roots []circuit.Wire) []circuit.Wire {
	copies := make([]circuit.Wire, len(other))
	copyOf := func(w circuit.Wire) circuit.Wire { return copies[w.Node()].NotIf(w.Negated()) }
	var unwired []int
	for i, needed := range other.Cone(c.b.Meter, roots) {
		switch n := other[i]; {
		case !needed:
		case n.Kind == circuit.Input:
			copies[i] = c.prop(n.Label())
		case n.Kind == circuit.Gate:
			copies[i] = c.b.And(copyOf(n.A), copyOf(n.B))
		case n.Kind == circuit.Latch && n.A.Node() < i:
			copies[i] = c.delay(copyOf(n.A))
		case n.Kind == circuit.Latch:
			copies[i] = c.b.Latch()
			unwired = append(unwired, i)
		}
	}
	for _, i := range unwired {
		c.b.SetNext(copies[i], copyOf(other[i].A))
	}
	wires := make([]circuit.Wire, len(roots))
	for i, root := range roots {
		wires[i] = copyOf(root)
	}
	return wires
}
