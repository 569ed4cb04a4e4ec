package synth

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/latch"
	"github.com/ltlfplus/obligo/internal/machine"
	"github.com/ltlfplus/obligo/internal/problem"
	"github.com/ltlfplus/obligo/internal/syntax"
	"github.com/ltlfplus/obligo/internal/term"
)

// goalLabel lets the goal latch travel with the drivers. No input has it.
const goalLabel = -1

// assemble feeds a strategy for t its own moves, and gives it names and a goal latch.
func assemble(spec Spec, setting problem.Setting, t term.Term, outcome problem.Outcome) *Controller {
	meter := setting.Terms.Meter
	open, drivers := circuit.NewBuilder(meter), map[int]circuit.Wire{}
	outcome.Strategy(open, drivers)

	m := machine.Machine{}
	driven, inputOf := []int{goalLabel}, map[int]int{}
	for prop, name := range spec.props() {
		if setting.Owner(prop) == outcome.Winner {
			m.Outputs, driven = append(m.Outputs, name), append(driven, prop)
			drivers[prop] |= circuit.False // an entry, so that Close feeds it
		} else {
			inputOf[prop], m.Inputs = len(m.Inputs), append(m.Inputs, name)
		}
	}
	if outcome.Winner == problem.System && spec.tree().Op == syntax.Some {
		// The strategy's own latches may follow a formula that preprocessing changed.
		if !t.IsConstant() {
			t = setting.Terms.Arg(t)
		}
		drivers[goalLabel] = latch.New(setting.Terms, open, open.Input).Exists(t)
	}

	closed := circuit.NewBuilder(meter)
	drivers = closed.Close(open.Nodes, drivers)
	var roots []circuit.Wire
	for _, label := range driven {
		roots = append(roots, drivers[label])
	}
	compact, roots := closed.Nodes.Compact(meter, roots)
	b := circuit.NewBuilder(meter)
	roots = b.Include(compact, roots, func(prop int) circuit.Wire { return b.Input(inputOf[prop]) })
	m.Goal, m.Drivers = roots[0], roots[1:]
	rest(b, m.Goal, m.Drivers)
	m.Circuit = b.Nodes
	return (*Controller)(machine.Wrap(&m))
}

// rest clears all outputs and other latches once the goal is reached. A finished
// task should not go on acting, and its states would only swell explicit formats.
func rest(b *circuit.Builder, goal circuit.Wire, drivers []circuit.Wire) {
	if goal == circuit.False {
		return
	}
	reached := b.Nodes[goal.Node()].A
	for i, n := range b.Nodes {
		if n.Kind == circuit.Latch && i != goal.Node() {
			b.SetNext(circuit.Of(i), b.And(n.A, reached.Not()))
		}
	}
	for i, driver := range drivers {
		drivers[i] = b.And(driver, goal.Not())
	}
}
