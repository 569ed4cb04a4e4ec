package tabulate

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// withOneRestingState returns a machine that behaves as m does. If the goal latch
// alone fixes m's outputs and itself, it clears the other latches, which would
// wander through any number of states that no one can tell apart.
func withOneRestingState(meter *budget.Meter, m *circuit.Machine) *circuit.Machine {
	if m.Goal == circuit.False {
		return m
	}
	meter.Tick(len(m.Circuit) / 4)
	forced := make([]bool, 2*len(m.Circuit)) // by wire: it is true wherever the goal latch is
	forced[circuit.True], forced[m.Goal] = true, true
	for i, n := range m.Circuit {
		if w := circuit.Of(i); n.Kind == circuit.Gate {
			forced[w], forced[w.Not()] = forced[n.A] && forced[n.B], forced[n.A.Not()] || forced[n.B.Not()]
		}
	}
	reached := m.Circuit[m.Goal.Node()].A
	if !forced[reached] || slices.ContainsFunc(m.Drivers, func(w circuit.Wire) bool { return !forced[w] && !forced[w.Not()] }) {
		return m
	}
	resting := *m
	resting.Circuit = slices.Clone(m.Circuit)
	for i, n := range m.Circuit {
		if n.Kind == circuit.Latch && i != m.Goal.Node() {
			resting.Circuit[i].A = circuit.Of(len(resting.Circuit))
			resting.Circuit = budget.Append(meter, resting.Circuit, circuit.Node{Kind: circuit.Gate, A: reached.Not(), B: n.A})
		}
	}
	return &resting
}
