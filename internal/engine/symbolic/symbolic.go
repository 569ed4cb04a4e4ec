// Package symbolic is the paper's route from a formula to a strategy: latches,
// their diagrams, an arena, and a solver of package game.
package symbolic

import (
	"errors"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/gameoption"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Construction adds the automaton of t to a circuit whose inputs are labelled by proposition.
type Construction func(terms *term.Store, t term.Term, b *circuit.Builder) latch.Condition

// Leafwise builds the product of the leaves' automata, with the simplest condition for t's class.
func Leafwise(terms *term.Store, t term.Term, b *circuit.Builder) latch.Condition {
	return latch.New(terms, b, b.Input).Patient().Simplest(t)
}

// Coloured is Leafwise with a colour for each AE and EA, as an Emerson-Lei solver wants it.
func Coloured(terms *term.Store, t term.Term, b *circuit.Builder) latch.Condition {
	return latch.New(terms, b, b.Input).Patient().Condition(t)
}

// An Engine is one way to build an arena and one to solve it.
type Engine struct {
	Construction Construction
	// Solver is nil for the cheapest one that is sound.
	Solver game.Solver
}

// Solve decides t.
func (e Engine) Solve(setting problem.Setting, t term.Term) problem.Outcome {
	defer setting.Terms.Meter.Mark()()
	start := setting.Terms.Meter.Work()
	// A solver that the user names runs as it is, and theirs may rely on the order.
	_, sensible := e.Solver.(Sensible)
	ours := sensible || e.Solver == nil
	construct, registers := withRegisters(setting, t, e.Construction)
	g := newGame(setting, t, construct, diagram.Hints{Sift: ours})
	opts := []game.Option{game.WithInitialOnly()}
	if setting.VerdictOnly {
		opts = append(opts, game.WithoutStrategy())
	}
	objective := g.Objective
	if e.Solver == nil && setting.Terms.IsObligation(t) && !setting.Terms.IsSafety(t) && !g.lost.IsFalse() {
		objective = objective.And(game.Weak(g.safeStates()))
	}
	var layers []layer
	inLayers := gameoption.WithLayers[game.Game](func(where game.Set, moves bdd.Func) { layers = append(layers, layer{where, moves}) })
	opts = append(opts, game.Option(inLayers))
	solution, err := game.Solve(g.Arena, objective, e.solver(setting.Terms, t), opts...)
	budget.Check(err)
	outcome := problem.Outcome{Winner: problem.Player(solution.Won)}
	if setting.VerdictOnly {
		return outcome
	}
	defer budget.Amend(outcome.Winner.HasWon)
	if !solution.Won {
		solution, layers = e.refute(g, setting.Terms, t), nil
	}
	strategy, region := solution.Strategy, solution.Region
	if !ours { // it need not return all the states that it plays through
		region = g.System.Manager.True()
	}
	if last := len(layers) - 1; last >= 0 {
		strategy, layers = &game.Strategy{Moves: layers[last].moves}, layers[:last]
	}
	outcome.Strategy = g.strategy(layers, region, strategy, registers, outcome.Winner, setting.Polish(setting.Terms.Meter.Work()-start))
	return outcome
}

// safeStates solves the safety conjuncts alone. A winning play never leaves
// these states, so asking for that changes no region; but the fixpoints no longer
// mix the goals with half-finished safety computations. The arena need not be
// weak for this set. The default solver is sound all the same, as the Büchi and
// the co-Büchi reading both give the true region; other solvers may not be.
func (g *Game) safeStates() game.Set {
	solution, err := game.Solve(g.Arena, game.Weak(g.lost.Not()), game.Buchi{}, game.WithInitialOnly(), game.WithoutStrategy())
	budget.Check(err)
	return solution.Region
}

// solver returns the solver for t, or nil for the default of package game.
func (e Engine) solver(terms *term.Store, t term.Term) game.Solver {
	if e.Solver == nil && terms.IsSafety(t) {
		return game.Buchi{} // its regions shrink, so it notices a loss early
	}
	return e.Solver
}

// refute solves the game that the system has lost again, for the environment.
func (e Engine) refute(g *Game, terms *term.Store, t term.Term) *game.Solution {
	arena, objective := g.Arena.Dual(), g.Objective.Not()
	solution, err := game.Solve(arena, objective, e.solver(terms, t.Not()), game.WithInitialOnly())
	if errors.Is(err, game.ErrObjective) {
		solution, err = game.Solve(arena, objective, nil, game.WithInitialOnly())
	}
	budget.Check(err)
	if !solution.Won {
		budget.Stop(errors.New("the solver is wrong: it lets neither player win"))
	}
	return solution
}
