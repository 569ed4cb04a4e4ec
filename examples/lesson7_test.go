package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// Rules are often easiest to state backwards: Y is "a step ago" and "a S b" is
// "a ever since b". In PPLTL+ every body speaks of the last step of a prefix, so
// A(p) is "always p", and AE(p) "p infinitely often", which states fairness.
func Example_lesson7PastAndFairness() {
	f, err := ltlfplus.ParsePast(`
		A(!(g1 & g2))
		& A(g1 -> Y(!g1 S (r1 & !g1))) # every grant answers a waiting request
		& A(g2 -> Y(!g2 S (r2 & !g2)))
		& (AE(r1) -> AE(g1))           # who keeps asking keeps being served
		& (AE(r2) -> AE(g2))`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("class:", f.Class())
	result, err := synth.Synthesize(context.Background(), synth.Spec{Formula: f, Inputs: []string{"r1", "r2"}, Outputs: []string{"g1", "g2"}})
	if err != nil {
		log.Fatal(err)
	}

	run, grants := result.Controller.Start(), map[string]int{}
	for range 100 {
		for name, granted := range run.Step(map[string]bool{"r1": true, "r2": true}) {
			if granted {
				grants[name]++
			}
		}
	}
	fmt.Println("neither starves:", grants["g1"] > 10 && grants["g2"] > 10)
	// Output:
	// class: reactivity
	// neither starves: true
}
