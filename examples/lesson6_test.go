package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// counting is the paper's Algorithm 1, with a count of its rounds.
type counting struct{ rounds *int }

func (c counting) Solve(g *game.Game) (game.Set, error) {
	accepting, ok := g.Weak()
	if !ok {
		return accepting, game.ErrObjective
	}
	m := g.Arena().Manager()
	return m.Fixpoint(m.False(), func(won game.Set) game.Set {
		*c.rounds++
		return g.Reach(m.True(), g.Safe(accepting, won))
	}), nil
}

// A solver is one method. Safe and Reach record the moves as they go, so a solver
// that is written with them gives a controller too.
func Example_lesson6CustomSolver() {
	f, err := ltlfplus.Parse("A(G(!(g1 & g2))) & (E(F r1) -> E(F(r1 & X[!] F g1))) & (E(F r2) -> E(F(r2 & X[!] F g2)))")
	if err != nil {
		log.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"r1", "r2"}, Outputs: []string{"g1", "g2"}}
	rounds := 0
	result, err := synth.Synthesize(context.Background(), spec, synth.WithSolver(counting{&rounds}), synth.WithoutPreprocessing())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("realizable:", result.Realizable, "after", rounds, "rounds")
	fmt.Println("fault:", synth.Verify(context.Background(), spec, result.Controller))
	// Output:
	// realizable: true after 4 rounds
	// fault: <nil>
}
