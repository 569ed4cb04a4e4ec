package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A Moore controller, the default, fixes its outputs before it sees the inputs of
// the same step. A Mealy controller sees them first, and so can answer at once.
func Example_lesson4MooreAndMealy() {
	for _, text := range []string{"A(G(brake <-> obstacle))", "A(G(brake <-> Y obstacle))"} {
		f, err := ltlfplus.Parse(text)
		if err != nil {
			log.Fatal(err)
		}
		for _, timing := range []game.Timing{game.Moore, game.Mealy} {
			spec := synth.Spec{Formula: f, Inputs: []string{"obstacle"}, Outputs: []string{"brake"}, Timing: timing}
			result, err := synth.Synthesize(context.Background(), spec, synth.WithoutStrategy())
			if err != nil {
				log.Fatal(err)
			}
			fmt.Println(text, timing, result.Realizable)
		}
	}
	// Output:
	// A(G(brake <-> obstacle)) Moore false
	// A(G(brake <-> obstacle)) Mealy true
	// A(G(brake <-> Y obstacle)) Moore true
	// A(G(brake <-> Y obstacle)) Mealy true
}
