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
	Cuts    []Cut
}

// A Cut is a variable that the latches read in place of a conjunction.
type Cut struct {
	Var       bdd.Var
	Conjuncts []bdd.Func
}

// Hints say how to encode a circuit.
type Hints struct {
	// Opaque wires have gates behind them that get no say in the order.
	Opaque []circuit.Wire
	// AsTested gives them one after all, where they are multiplexers that show an order.
	AsTested bool
	// Apart says that latches in a row are not one number. In a controller, the gates between them may be gone.
	Apart bool
	// Cuts are the conjunctions not to build.
	Cuts []circuit.Wire
	// Sift lets the order change between the steps of fixpoints.
	Sift bool
	// OnTop are the nodes of inputs and latches that go first.
	OnTop []int
	// Interleave has groups of words, each of one width, whose bits are to alternate.
	Interleave [][]Word
}

// Encode returns c in a new manager, in a variable order that suits it.
func Encode(meter *budget.Meter, c circuit.Circuit, roots []circuit.Wire, hints Hints) *System {
	inside := c.Cone(meter, roots)
	var reordering bdd.Option
	if hints.Sift {
		reordering = bdd.WithFixpointReordering()
	}
	s := &System{Manager: bdd.New(meter.Context(), reordering)}
	// widen covers all that gets a diagram.
	widen := func(c circuit.Circuit, more []circuit.Wire) circuit.Wide {
		wires := slices.Concat(roots, more)
		for i, needed := range inside {
			if needed && c[i].Kind == circuit.Latch {
				wires = append(wires, c[i].A)
			}
		}
		return c.Widen(meter, wires)
	}
	wide, ordered := widen(c, nil), order.Variables
	if hints.Apart {
		ordered = order.VariablesApart
	}
	if len(hints.Opaque) == 0 {
		s.Nodes = ordered(meter, c, inside, wide)
	} else {
		cut := slices.Clone(c)
		for _, w := range hints.Opaque {
			if inside[w.Node()] && c[w.Node()].Kind == circuit.Gate {
				cut[w.Node()] = circuit.Node{Kind: circuit.Input}
			}
		}
		s.Nodes = ordered(meter, cut, inside, widen(cut, nil))
		s.Nodes = slices.DeleteFunc(s.Nodes, func(node int) bool { return c[node].Kind == circuit.Gate })
	}
	if hints.AsTested {
		s.Nodes = order.AsTested(meter, c, hints.Opaque, s.Nodes)
	}
	for _, words := range hints.Interleave {
		s.Nodes = interleave(c, s.Nodes, words)
	}
	if hints.OnTop != nil {
		isOnTop := func(node int) bool { return slices.Contains(hints.OnTop, node) }
		top := slices.DeleteFunc(slices.Clone(s.Nodes), func(node int) bool { return !isOnTop(node) })
		s.Nodes = append(top, slices.DeleteFunc(s.Nodes, isOnTop)...)
	}
	var cuts []circuit.Cut
	if wires := slices.DeleteFunc(slices.Clone(hints.Cuts), func(w circuit.Wire) bool { return !inside[w.Node()] }); len(wires) > 0 {
		var conjuncts []circuit.Wire
		c, cuts = c.WithCuts(meter, wires)
		for _, cut := range cuts {
			conjuncts = append(conjuncts, cut.Conjuncts...)
		}
		wide = widen(c, conjuncts)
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
	budget.Check(s.Manager.Err()) // a manager that has failed has no variables
	for _, cut := range cuts {
		s.Cuts = append(s.Cuts, Cut{Var: s.Manager.NewVarsAbove(s.Manager.Order()[0])[0]})
		funcs[cut.Input] = s.Manager.Var(s.Cuts[len(s.Cuts)-1].Var)
	}
	var operands []bdd.Func
	for k, gate := range wide.Gates {
		s.Manager.Scope(func() {
			operands = operands[:0]
			for _, w := range wide.Operands[k] {
				wide.Uses[w.Node()]--
				if wide.Uses[w.Node()] == 0 && c[w.Node()].Kind == circuit.Gate {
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
	for k, cut := range cuts {
		for _, w := range cut.Conjuncts {
			s.Cuts[k].Conjuncts = append(s.Cuts[k].Conjuncts, of(w))
		}
	}
	for _, w := range roots {
		s.Roots = append(s.Roots, of(w))
	}
	budget.Check(s.Manager.Err())
	return s
}
