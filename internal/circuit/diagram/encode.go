// Package diagram converts between circuits and decision diagrams.
package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/order"
)

// A System is the part of a circuit that some roots depend on, as diagrams.
type System struct {
	Manager *bdd.Manager
	// Nodes holds the input or latch of each variable.
	Nodes []int

	Inputs  []bdd.Var
	Labels  []int // of Inputs
	Latches []bdd.Var
	Next    []bdd.Func // of Latches
	Roots   []bdd.Func
}

// Encode returns c in a new manager, in a variable order that suits it. The gates
// behind the opaque wires have no say in that order.
func Encode(meter *budget.Meter, c circuit.Circuit, roots []circuit.Wire, opaque ...circuit.Wire) *System {
	inside := c.Cone(meter, roots)
	s := &System{Manager: bdd.New(meter.Context())}
	wires := roots[:len(roots):len(roots)]
	for i, n := range c {
		if inside[i] && n.Kind == circuit.Latch {
			wires = append(wires, n.A)
		}
	}
	wide := c.Widen(meter, wires)
	if len(opaque) == 0 {
		s.Nodes = order.Variables(meter, c, inside, wide)
	} else {
		cut := slices.Clone(c)
		for _, w := range opaque {
			if c[w.Node()].Kind == circuit.Gate {
				cut[w.Node()] = circuit.Node{Kind: circuit.Input}
			}
		}
		s.Nodes = order.Variables(meter, cut, inside, cut.Widen(meter, wires))
		s.Nodes = slices.DeleteFunc(s.Nodes, func(node int) bool { return c[node].Kind == circuit.Gate })
	}

	funcs := budget.Resize[bdd.Func](meter, nil, len(c))
	funcs[0] = s.Manager.False()
	of := func(w circuit.Wire) bdd.Func {
		if w.Negated() {
			return funcs[w.Node()].Not()
		}
		return funcs[w.Node()]
	}
	for _, node := range s.Nodes {
		funcs[node] = s.Manager.Var(s.Manager.NewVar())
	}
	var operands []bdd.Func
	for k, gate := range wide.Gates {
		s.Manager.Scope(func() {
			operands = operands[:0]
			for _, w := range wide.Operands[k] {
				if wide.Uses[w.Node()]--; wide.Uses[w.Node()] == 0 && c[w.Node()].Kind == circuit.Gate {
					of(w).Release()
				}
				operands = append(operands, of(w))
			}
			funcs[gate] = s.Manager.And(operands...).Keep()
		})
		budget.Check(s.Manager.Err())
	}

	for v, node := range s.Nodes {
		if n := c[node]; n.Kind == circuit.Input {
			s.Inputs, s.Labels = append(s.Inputs, bdd.Var(v)), append(s.Labels, n.Label())
		} else {
			s.Latches, s.Next = append(s.Latches, bdd.Var(v)), append(s.Next, of(n.A))
		}
	}
	for _, w := range roots {
		s.Roots = append(s.Roots, of(w))
	}
	budget.Check(s.Manager.Err())
	return s
}
