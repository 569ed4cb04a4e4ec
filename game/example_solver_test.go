package game_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
)

// roundRobin solves generalized Büchi games, Inf(a) & Inf(b) & ..., by heading
// for one goal after another.
type roundRobin struct{}

func (roundRobin) Solve(g *game.Game) (game.Set, error) {
	goals := g.Objective().Operands()
	if g.Objective().Op() != game.OpAnd {
		goals = []game.Objective{g.Objective()}
	}
	for _, goal := range goals {
		if goal.Op() != game.OpInf {
			return game.Set{}, game.ErrObjective
		}
	}

	m := g.Arena().Manager()
	won := m.Fixpoint(m.True(), func(x game.Set) game.Set {
		for _, goal := range goals {
			again := goal.States().And(g.Arena().CPre(x))
			x = m.Fixpoint(again, func(y game.Set) game.Set { return y.Or(g.Arena().CPre(y)) }).And(x)
		}
		return x
	})

	// Each goal but the first has a memory bit that is true while it is its turn.
	s := game.Strategy{Moves: m.True()}
	turns := []bdd.Func{m.True()}
	for range goals[1:] {
		turn := m.NewVar()
		s.Memory = append(s.Memory, game.Latch{Var: turn})
		turns[0], turns = turns[0].And(m.Var(turn).Not()), append(turns, m.Var(turn))
	}
	for i, goal := range goals {
		leg, err := game.Solve(g.Arena(), goal, visit{won})
		if err != nil {
			return won, err
		}
		s.Moves = turns[i].IfElse(leg.Strategy.Moves, s.Moves)
		if i > 0 {
			s.Memory[i-1].Next = turns[i].IfElse(goal.States().Not(), turns[i-1].And(goals[i-1].States()))
		}
	}
	return won, g.Follow(won, &s)
}

// visit finds the moves that lead to a goal once, and from there into a region.
type visit struct{ region game.Set }

func (v visit) Solve(g *game.Game) (game.Set, error) {
	arrived := g.Objective().States().And(g.Arena().CPre(v.region))
	g.Play(arrived, v.region)
	return g.Reach(v.region, arrived), nil
}

// A walker who takes one step at a time must return to both ends of a path. In
// the middle, only memory tells which way to go.
func ExampleSolver() {
	m := bdd.New(context.Background())
	left, right, east := m.NewVar(), m.NewVar(), m.NewVar()
	middle := m.Var(left).Or(m.Var(right)).Not()
	arena, err := game.NewArena(m, game.Layout{
		Outputs: []bdd.Var{east},
		Latches: []game.Latch{{Var: left, Next: middle.And(m.Var(east).Not())}, {Var: right, Next: middle.And(m.Var(east))}},
	})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := game.Solve(arena, game.Inf(m.Var(left)).And(game.Inf(m.Var(right))), roundRobin{})
	if err != nil {
		log.Fatal(err)
	}
	run, err := solution.Strategy.Start(arena)
	if err != nil {
		log.Fatal(err)
	}
	for range 5 {
		if _, err := run.Step(nil); err != nil {
			log.Fatal(err)
		}
		fmt.Println(run.Value(left), run.Value(right))
	}
	// Output:
	// true false
	// false false
	// false true
	// false false
	// true false
}
