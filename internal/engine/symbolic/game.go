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
	lost    game.Set // where a safety conjunct has been broken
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
	system := diagram.Encode(b.Meter, b.Nodes, slices.Concat(condition.Sets, []circuit.Wire{condition.Lost}, condition.Wishes), hints)
	layout := layoutOf(setting, system)
	arena, err := game.NewFactoredArena(system.Manager, layout, definitionsOf(system, layout))
	budget.Check(err)
	sets := len(condition.Sets)
	return &Game{
		Arena: arena, Objective: Objective(condition.Accept, system.Roots), Builder: b, System: system,
		setting: setting, layout: layout, lost: system.Roots[sets], wishes: system.Roots[sets+1:],
	}
}

// layoutOf gives the variables of system their roles.
func layoutOf(setting problem.Setting, system *diagram.System) game.Layout {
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
	return layout
}

// definitionsOf returns the large conjunctions that stay variables in the arena. Rules
// that read the second mover's variables are clustered apart from those that do not.
func definitionsOf(system *diagram.System, layout game.Layout) []game.Definition {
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
	return definitions
}

// Objective returns that of a condition whose leaves stand for sets.
func Objective(condition latch.Operand, sets []game.Set) game.Objective {
	return objectives{}.of(condition, sets)
}

// objectives turns the parts of a condition into objectives, each once.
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
	memo[part.Part] = o
	if part.Negated {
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
