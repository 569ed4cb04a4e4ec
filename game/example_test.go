package game_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
)

// Matching pennies: the system wins once its coin has equalled the environment's.
func Example() {
	for _, timing := range []game.Timing{game.Moore, game.Mealy} {
		m := bdd.New(context.Background())
		matched, theirs, ours := m.NewVar(), m.NewVar(), m.NewVar()
		match := m.Var(theirs).Xor(m.Var(ours)).Not()
		arena, err := game.NewArena(m, game.Layout{
			Inputs:  []bdd.Var{theirs},
			Outputs: []bdd.Var{ours},
			Latches: []game.Latch{{Var: matched, Next: m.Var(matched).Or(match)}},
			Timing:  timing,
		})
		if err != nil {
			log.Fatal(err)
		}
		solution, err := game.Solve(arena, game.Weak(m.Var(matched)), game.SafeReach{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(timing, "wins:", solution.Won)
		if solution.Won {
			fmt.Println("by matching:", solution.Strategy.Moves.Restrict(arena.Initial()) == match)
		}
	}
	// Output:
	// Moore wins: false
	// Mealy wins: true
	// by matching: true
}

// To have a lamp on and off infinitely often takes memory, or a look at the lamp.
func ExampleObjective() {
	m := bdd.New(context.Background())
	lamp, power := m.NewVar(), m.NewVar()
	arena, err := game.NewArena(m, game.Layout{Outputs: []bdd.Var{power}, Latches: []game.Latch{{Var: lamp, Next: m.Var(power)}}})
	if err != nil {
		log.Fatal(err)
	}
	on := m.Var(lamp)
	for _, objective := range []game.Objective{game.Inf(on).And(game.Inf(on.Not())), game.Inf(on).And(game.Fin(on))} {
		solution, err := game.Solve(arena, objective, nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(solution.Won)
	}
	// Output:
	// true
	// false
}
