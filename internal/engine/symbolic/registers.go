package symbolic

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// registers are outputs that a rule G(p <-> Y f) leaves the system no choice of.
// In the arena they are latches and no moves. A system that strays from a rule
// loses, so a strategy of the environment's needs no change.
type registers struct {
	props []int
	wires []circuit.Wire // of props, once the construction has run
}

// withRegisters returns construct, changed to read the system's registers from
// latches, and those registers. That works for any construction, as it is done to its circuit.
func withRegisters(setting problem.Setting, t term.Term, construct Construction) (Construction, *registers) {
	definitions := setting.Terms.Registers(t, func(prop int) bool { return setting.Owner(prop) == problem.System })
	r := &registers{props: slices.Sorted(maps.Keys(definitions))}
	if len(definitions) == 0 {
		return construct, r
	}
	return func(terms *term.Store, t term.Term, b *circuit.Builder) latch.Condition {
		compiler := latch.New(terms, b, b.Input)
		compiler.Remember(definitions)
		for _, prop := range r.props {
			r.wires = append(r.wires, compiler.Accepts(terms.Final(term.Of(prop))))
		}

		open := circuit.NewBuilder(b.Meter)
		condition := construct(terms, terms.WithoutRulesOf(definitions, t), open)
		wires := compiler.Include(open.Nodes, slices.Concat(condition.Sets, condition.Rules, condition.Wishes, []circuit.Wire{condition.Lost}))
		for _, group := range [][]circuit.Wire{condition.Sets, condition.Rules, condition.Wishes} {
			wires = wires[copy(group, wires):]
		}
		condition.Lost = wires[0]
		return condition
	}, r
}
