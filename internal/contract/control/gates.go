package control

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// wire adds the decisions to the circuit, in an order of the variables that suits them alone.
func (t *turns) wire(p policy) {
	defer t.meter.Mark()()
	m := bdd.New(t.meter.Context())
	values, origins := diagram.Transfer(m, p.values())
	t.check()
	const mostToSift = 150_000 // nodes; more would take seconds
	if m.Collect() <= mostToSift {
		m.Reorder()
	}
	budget.Check(m.Err())
	wires := map[bdd.Var]circuit.Wire{}
	decoder := diagram.NewDecoder(t.circuit.Builder, m, wires)
	for i, d := range p {
		for _, v := range values[i].Support() {
			wires[v] = t.wires[origins[v]]
		}
		t.wires[d.v] = decoder.Known(values[i])
	}
}
