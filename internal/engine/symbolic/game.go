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
	return newGame(setting, t, construct, diagram.Hints{})
}

func newGame(setting problem.Setting, t term.Term, construct Construction, hints diagram.Hints) *Game {
	b := circuit.NewBuilder(setting.Terms.Meter)
	condition := construct(setting.Terms, t, b)
	hints.Cuts = condition.Rules
	top, roots := condition.Accept, condition.Sets
	system := diagram.Encode(b.Meter, b.Nodes, slices.Concat(roots, []circuit.Wire{condition.Lost}, condition.Wishes), hints)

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
			d.Conjuncts = append(d.Conjuncts, diagram.Cluster(system.Manager, conjuncts)...)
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
		o = memo.all(part.Operands, sets)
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

// all builds a balanced tree, as flattening a chain takes quadratic time.
func (memo objectives) all(parts []latch.Operand, sets []game.Set) game.Objective {
	if len(parts) == 1 {
		return memo.of(parts[0], sets)
	}
	return memo.all(parts[:len(parts)/2], sets).And(memo.all(parts[len(parts)/2:], sets))
}
