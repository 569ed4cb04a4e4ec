package tabulate

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dd"
)

// A cofactorer gives the wires of a machine, in one state, as diagrams over its inputs.
type cofactorer struct {
	d       *dd.Store
	circuit circuit.Circuit
	latches []int // the nodes that the outputs and the goal depend on
	inputs  []int // the label of each variable
	varOf   map[int]uint32

	cells []cell // by node
	epoch uint32
	stack []int
}

// A cell's value counts only in the epoch in which it was set.
type cell struct {
	value dd.Ref
	epoch uint32
}

// newCofactorer orders the inputs as a depth-first search meets them, which
// keeps together those that meet in a gate.
func newCofactorer(meter *budget.Meter, m *circuit.Machine) *cofactorer {
	c := &cofactorer{d: dd.NewStore(meter), circuit: m.Circuit, varOf: map[int]uint32{}}
	c.cells = budget.Resize(meter, c.cells, len(m.Circuit))
	seen := make([]bool, len(m.Circuit))
	roots := append(append([]circuit.Wire(nil), m.Drivers...), m.Goal)
	var stack []circuit.Wire
	for i := 0; i < len(roots); i++ {
		for stack = append(stack, roots[i]); len(stack) > 0; {
			meter.Tick(1)
			node := stack[len(stack)-1].Node()
			if stack = stack[:len(stack)-1]; seen[node] {
				continue
			}
			seen[node] = true
			switch n := m.Circuit[node]; {
			case n.Kind == circuit.Gate:
				stack = append(stack, n.B, n.A)
			case n.Kind == circuit.Latch:
				c.latches, roots = append(c.latches, node), append(roots, n.A)
			case n.Kind == circuit.Input && n.Label() < len(m.Inputs):
				if _, ok := c.varOf[n.Label()]; !ok {
					c.varOf[n.Label()], c.inputs = c.d.NewVar(), append(c.inputs, n.Label())
				}
			}
		}
	}
	return c
}

// enter moves to the state with these values of the latches, and invalidates all diagrams.
func (c *cofactorer) enter(state bits) {
	const garbage = 1 << 16
	if c.d.Used() > max(garbage, c.d.Capacity()/2) {
		c.d.Collect(nil)
	}
	c.epoch++
	c.d.Meter.Tick(len(c.latches))
	for i, node := range c.latches {
		c.cells[node] = cell{dd.False.NotIf(state.has(i)), c.epoch}
	}
}

func (c *cofactorer) known(w circuit.Wire) (dd.Ref, bool) {
	cell := c.cells[w.Node()]
	return cell.value.NotIf(w.Negated()), cell.epoch == c.epoch
}

// of returns the diagram of w. It skips an operand that the other makes
// irrelevant, and with it most of the logic of other states.
func (c *cofactorer) of(w circuit.Wire) dd.Ref {
	for c.stack = append(c.stack, w.Node()); len(c.stack) > 0; {
		c.d.Meter.Tick(1)
		node := c.stack[len(c.stack)-1]
		if c.cells[node].epoch != c.epoch {
			value, missing := c.evaluate(c.circuit[node])
			if missing >= 0 {
				c.stack = append(c.stack, missing)
				continue
			}
			c.cells[node] = cell{value, c.epoch}
		}
		c.stack = c.stack[:len(c.stack)-1]
	}
	value, _ := c.known(w)
	return value
}

// evaluate returns the value of n and -1, or else a node that must be evaluated first.
func (c *cofactorer) evaluate(n circuit.Node) (value dd.Ref, missing int) {
	if n.Kind != circuit.Gate {
		if v, ok := c.varOf[n.Label()]; ok && n.Kind == circuit.Input {
			return c.d.Var(v), -1
		}
		return dd.False, -1 // the constant, or a free choice as a run makes it
	}
	a, hasA := c.known(n.A)
	b, hasB := c.known(n.B)
	switch {
	case hasA && a == dd.False, hasB && b == dd.False:
		return dd.False, -1
	case !hasA:
		return dd.False, n.A.Node()
	case !hasB:
		return dd.False, n.B.Node()
	}
	return c.d.And(a, b), -1
}
