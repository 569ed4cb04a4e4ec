package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// Say what must hold, and who sets what. A(f) means that f holds of every prefix
// of the run, and E(f) that it holds of some prefix. G is "always", F is
// "eventually", and "!g1 W r1" is "no g1 unless r1 has come".
func Example_lesson1FirstController() {
	f, err := ltlfplus.Parse(`
		A(G(!(g1 & g2))) & A(!g1 W r1) & A(!g2 W r2)
		& (E(F r1) -> E(F g1))
		& (E(F r2) -> E(F g2))`)
	if err != nil {
		log.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"r1", "r2"}, Outputs: []string{"g1", "g2"}}
	result, err := synth.Synthesize(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("realizable:", result.Realizable)

	// Both clients ask at once, and must be served in turn.
	run := result.Controller.Start()
	fmt.Println(run.Step(map[string]bool{"r1": true, "r2": true}))
	fmt.Println(run.Step(nil))
	fmt.Println(run.Step(nil))

	// There is no need to take the answer on trust.
	fmt.Println("fault:", synth.Verify(context.Background(), spec, result.Controller))
	// Output:
	// realizable: true
	// map[g1:false g2:false]
	// map[g1:false g2:true]
	// map[g1:true g2:false]
	// fault: <nil>
}
