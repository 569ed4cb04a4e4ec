package modelcheck

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// Equivalent reports whether two machines with the same wires set the same outputs on every run.
func Equivalent(meter *budget.Meter, x, y *circuit.Machine) bool {
	b, differ := circuit.NewBuilder(meter), circuit.False
	others := b.Include(y.Circuit, y.Drivers, b.Input)
	for i, w := range b.Include(x.Circuit, x.Drivers, b.Input) {
		differ = b.Or(differ, b.Xor(w, others[i]))
	}
	both, roots := b.Nodes.Compact(meter, []circuit.Wire{differ})
	model := New(meter, both, roots, nil)
	model.Explore(model.m.True())
	never := model.reachable.And(model.Roots[0]).IsFalse()
	budget.Check(model.m.Err())
	return never
}
