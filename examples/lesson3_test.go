package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// "No" comes with evidence: an environment that defeats every controller, and
// the conjuncts that are to blame. The usual remedy is an assumption.
func Example_lesson3Unrealizable() {
	ctx := context.Background()
	wishes, err := ltlfplus.Parse(`
		A(G(cold -> X heat)) & A(G(damp -> X vent)) & E(F lamp) & A(G(!(heat & vent)))`)
	if err != nil {
		log.Fatal(err)
	}
	spec := synth.Spec{Formula: wishes, Inputs: []string{"cold", "damp"}, Outputs: []string{"heat", "vent", "lamp"}}
	result, err := synth.Synthesize(ctx, spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("realizable:", result.Realizable)
	fmt.Println("the environment opens with", result.CounterStrategy.Start().Step(nil))

	core, err := synth.Core(ctx, spec)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("to blame:", core)

	assumption, err := ltlfplus.Parse("A(G(!(cold & damp)))")
	if err != nil {
		log.Fatal(err)
	}
	spec.Formula = ltlfplus.Implies(assumption, wishes)
	if result, err = synth.Synthesize(ctx, spec); err != nil {
		log.Fatal(err)
	}
	fmt.Println("with the assumption:", result.Realizable)
	// Output:
	// realizable: false
	// the environment opens with map[cold:true damp:true]
	// to blame: [A(G(cold -> X heat)) A(G(damp -> X vent)) A(G !(heat & vent))]
	// with the assumption: true
}
