package symbolic

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Wishing is Coloured with wishes: terms about the present step and its past.
func Wishing(wishes []term.Term) Construction {
	return func(terms *term.Store, t term.Term, b *circuit.Builder) latch.Condition {
		compiler := latch.New(terms, b, b.Input).Patient()
		condition := compiler.Condition(t)
		for _, wish := range wishes {
			condition.Wishes = append(condition.Wishes, compiler.Accepts(terms.Final(wish)))
		}
		return condition
	}
}

// Sensible is the solver whose strategies waste no step, where there is one for the objective.
type Sensible struct {
	// Goals, if not nil, gets the goals of a GR(1) objective, which are kept.
	Goals *[]game.Set
}

// Solve implements game.Solver.
func (s Sensible) Solve(g *game.Game) (game.Set, error) {
	_, goals, ok := g.GR1()
	if !ok {
		return game.EmersonLei{}.Solve(g)
	}
	for _, goal := range goals {
		if s.Goals != nil {
			*s.Goals = append(*s.Goals, goal.Keep())
		}
	}
	return game.GR1{Eager: true}.Solve(g)
}

// preferred keeps of moves those that meet each wish in turn, wherever one does.
// Under Moore timing a move meets a wish if it does whatever the inputs are.
func (g *Game) preferred(moves bdd.Func) bdd.Func {
	m := g.System.Manager
	inputs, outputs := m.VarSet(g.layout.Inputs...), m.VarSet(g.layout.Outputs...)
	moves.Keep()
	for _, wish := range g.wishes {
		m.Scope(func() {
			if g.layout.Timing == game.Moore {
				wish = wish.ForAll(inputs)
			}
			granting := moves.Release().And(wish)
			moves = granting.Exists(outputs).IfElse(granting, moves).Keep()
		})
	}
	return moves.Release()
}
