package symbolic

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Game is the game of a formula, with the circuit that it was made from.
type Game struct {
	Arena     *game.Arena
	Objective game.Objective
	Builder   *circuit.Builder
	System    *diagram.System

	setting problem.Setting
	layout  game.Layout
	lost    game.Set
	wishes  []bdd.Func
}

// NewGame returns the game of t.
func NewGame(setting problem.Setting, t term.Term, construct Construction) *Game {
	b := circuit.NewBuilder(setting.Terms.Meter)
	condition := construct(setting.Terms, t, b)
	top, roots := condition.Accept, condition.Sets
	system := diagram.Encode(b.Meter, b.Nodes, slices.Concat(roots, []circuit.Wire{condition.Lost}, condition.Wishes), diagram.Hints{Cuts: condition.Rules})

	layout := game.Layout{Timing: game.Moore}
	if setting.First == problem.Environment {
		layout.Timing = game.Mealy
	}
	for i, v := range system.Inputs {
		if setting.Owner(system.Labels[i]) == problem.System {
			layout.Outputs = append(layout.Outputs, v)
		} else {
			layout.Inputs = append(layout.Inputs, v)
		}
	}
	for i, v := range system.Latches {
		layout.Latches = append(layout.Latches, game.Latch{Var: v, Next: system.Next[i]})
	}
	var definitions []game.Definition
	second := layout.Outputs
	if layout.Timing == game.Moore {
		second = layout.Inputs
	}
	for _, cut := range system.Cuts {
		d := game.Definition{Var: cut.Var}
		for _, conjuncts := range diagram.SplitByReading(cut.Conjuncts, second) {
			d.Conjuncts = append(d.Conjuncts, diagram.Cluster(b.Meter, system.Manager, conjuncts)...)
		}
		definitions = append(definitions, d)
	}
	arena, err := game.NewFactoredArena(system.Manager, layout, definitions)
	budget.Check(err)
	return &Game{arena, objectives{}.of(top, system.Roots), b, system, setting, layout, system.Roots[len(roots)], system.Roots[len(roots)+1:]}
}

type objectives map[*latch.Part]game.Objective

func (memo objectives) of(part latch.Operand, sets []game.Set) game.Objective {
	o, ok := memo[part.Part]
	switch {
	case ok:
	case part.Operands != nil:
		o = memo.of(part.Operands[0], sets)
		for _, operand := range part.Operands[1:] {
			o = o.And(memo.of(operand, sets))
		}
	case part.Recurring:
		o = game.Inf(sets[part.Set])
	default:
		o = game.Weak(sets[part.Set])
	}
	if memo[part.Part] = o; part.Negated {
		return o.Not()
	}
	return o
}
