package modelcheck

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// firstTied lies beyond the label of any input.
const firstTied = 1 << 30

// MostForATurn is the number of latches beyond which their values are too many to go through.
const MostForATurn = 7

// NewTied is New, but each controlled wire is a variable, which a constraint ties to its gates. Put in its
// place, the diagram of a large strategy would multiply that of every latch. The labels of those variables
// follow all others. With asTested, the order follows the strategy's multiplexers.
func NewTied(meter *budget.Meter, c circuit.Circuit, roots, controlled []circuit.Wire, asTested bool) *Model {
	opened, values := c.Opened(controlled, firstTied)
	b := circuit.NewBuilder(meter)
	wires := b.Include(opened, slices.Concat(roots, controlled, values), b.Input)
	roots, controlled, values = wires[:len(roots)], wires[len(roots):][:len(controlled)], wires[len(roots)+len(controlled):]
	var ties []circuit.Wire
	for k, w := range controlled {
		if w != values[k] {
			ties = append(ties, b.Xor(w, values[k]).Not())
		}
	}
	turn := ownLatches(meter, b.Nodes, roots, ties)
	if len(turn) > MostForATurn {
		turn = nil
	}
	hints := diagram.Hints{Opaque: values, Sift: true, AsTested: asTested, Apart: true}
	if !asTested {
		hints.OnTop = turn // where it costs one copy of the strategy for each value
	}
	model := NewConstrained(meter, b.Nodes, roots, ties, hints)
	model.goalByGoal = false
	model.turn = slices.DeleteFunc(slices.Clone(model.Latches), func(v bdd.Var) bool { return !slices.Contains(turn, model.Nodes[v]) })
	return model
}

// ownLatches returns the nodes of a strategy's own memory, which only its ties read.
func ownLatches(meter *budget.Meter, c circuit.Circuit, roots, ties []circuit.Wire) (own []int) {
	shared := c.Cone(meter, roots)
	for i, read := range c.Cone(meter, ties) {
		if read && !shared[i] && c[i].Kind == circuit.Latch {
			own = append(own, i)
		}
	}
	return own
}
