package obligo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

func Example() {
	f, err := ltlfplus.Parse("A(G(!(g1 & g2))) & A(!g1 W r1) & (E(F r1) -> E(F g1)) & E(F g2)")
	if err != nil {
		log.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"r1"}, Outputs: []string{"g1", "g2"}}
	result, err := synth.Synthesize(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	if result.Realizable {
		run := result.Controller.Start()
		fmt.Println(run.Step(map[string]bool{"r1": true}))
		fmt.Println(run.Step(map[string]bool{"r1": false}))
	}
	// Output:
	// map[g1:false g2:true]
	// map[g1:true g2:false]
}
