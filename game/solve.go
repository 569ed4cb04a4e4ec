package game

import (
	"cmp"
	"errors"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/engine/gameoption"
)

// A Solver finds where the system wins a game. One of your own can take
// [Game.Objective] apart, and can pass what it does not know on to [EmersonLei].
type Solver interface {
	// Solve returns the winning region, and gives every state of it a move by
	// Game.Play, Game.Safe, Game.Reach or, with memory, Game.Follow. Once
	// Game.Enough is true of the states that it has won so far, it may return
	// just those. It returns ErrObjective for a game outside its class.
	Solve(g *Game) (Set, error)
}

// ErrObjective reports that a solver is not sound for an objective.
var ErrObjective = errors.New("the solver cannot solve this class of objective")

// A Solution is the outcome of a game. Its diagrams are valid like any other that
// was computed where [Solve] was called: until that [bdd.Manager.Scope] ends.
type Solution struct {
	// Won reports whether the system wins from the initial state.
	Won bool
	// Region holds the states from which the system wins.
	Region Set
	// Strategy wins from every state of Region. It is nil under WithoutStrategy.
	Strategy *Strategy
}

// A Strategy tells the system how to play. [Strategy.Start] plays it step by step.
type Strategy struct {
	// Moves is a function of the latches, the memory, the outputs and, under
	// Mealy timing, the inputs. The system may set any outputs that make it true.
	Moves bdd.Func
	// Memory holds latches of the strategy's own, which read the arena's and
	// each other. It is empty for a memoryless strategy.
	Memory []Latch
}

// An Option changes what [Solve] computes. The zero Option changes nothing.
type Option gameoption.Option[Game]

// WithoutStrategy asks for the region alone, which is faster.
func WithoutStrategy() Option { return Option(gameoption.New(func(g *Game) { g.strategy = nil })) }

// WithInitialOnly asks only about the initial state. The solver stops as soon as
// that is decided, so the solution's Region may lack states that are won.
func WithInitialOnly() Option { return Option(gameoption.New(func(g *Game) { g.initialOnly = true })) }

// Solve solves the game of an arena and an objective. A nil solver stands for
// the cheapest one that is sound for the objective. The cost is the solver's. So
// is the error, unless the arena's manager has failed, or the objective has a set
// that is not a function of the arena's latches.
func Solve(a *Arena, objective Objective, solver Solver, opts ...Option) (*Solution, error) {
	if a == nil || a.transitions == nil {
		return nil, errors.New("there is no arena")
	}
	if err := a.checkObjective(objective); err != nil {
		return nil, err
	}
	g := &Game{arena: a, objective: objective.normalized(a), strategy: newRecorder(a)}
	var eachLayer func(where Set, moves bdd.Func)
	for _, opt := range opts {
		if each := gameoption.Option[Game](opt).Apply(g); each != nil {
			eachLayer = each
		}
	}
	if _, weak := g.Weak(); g.strategy != nil && weak && solver == nil {
		g.strategy.eachLayer = eachLayer // layers have no memory, which any other strategy may need
	}
	if solver == nil {
		solver = g.cheapestSolver(objective)
	}
	region, err := solver.Solve(g)
	if err != nil {
		return nil, err
	}
	if region.Manager() != a.m {
		return nil, errors.New("the solver returned no set of this arena")
	}
	solution := &Solution{Won: hasInitial(region), Region: region}
	if g.strategy != nil {
		if unplayed := region.And(g.strategy.covered.Not()); !unplayed.IsFalse() {
			err = errors.New("the solver left a state of its region without a move")
		}
		if len(g.strategy.layers) > 0 {
			g.strategy.finishLayers()
		} else {
			solution.Strategy = g.strategy.finish()
		}
	}
	err = cmp.Or(a.m.Err(), err)
	if err != nil {
		return nil, err
	}
	return solution, nil
}

func (g *Game) cheapestSolver(written Objective) Solver {
	if _, ok := g.Weak(); ok {
		return squeeze{headStart: 3} // a guarantee needs no more
	}
	if _, ok := g.CoBuchi(); ok {
		return CoBuchi{}
	}
	return narrowing{written}
}
