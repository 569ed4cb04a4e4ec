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

// mostForATurn is the number of latches beyond which their values are too many to go through.
const mostForATurn = 7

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
	model := NewConstrained(meter, b.Nodes, roots, ties, diagram.Hints{Opaque: values, Sift: true, AsTested: asTested})
	model.goalByGoal = false
	// What the roots do not read but through the controlled wires is the strategy's own memory.
	read := b.Nodes.Cone(meter, roots)
	if own := slices.DeleteFunc(slices.Clone(model.Latches), func(v bdd.Var) bool { return read[model.Nodes[v]] }); len(own) <= mostForATurn {
		model.turn = own
	}
	return model
}
