package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/synth/contract"
)

// Real sensors glitch. A guarantee is owed only while the assumptions are kept, but the
// controller does not give up: at a bad step it breaks as few guarantees as it can, and
// then meets them all again. What must hold even at that step is an interlock.
func Example_lesson12BadSamplesAndInterlocks() {
	const bridge = `input  east, west
output goEast, goWest
assume    alone:      G !(east & west)
guarantee servesEast: G(east -> goEast)
guarantee servesWest: G(west -> goWest)
`
	drive := func(rule string) {
		c, err := contract.Parse(context.Background(), "bridge.contract", bridge+rule)
		if err != nil {
			log.Fatal(err)
		}
		controller, err := c.Synthesize(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		run := controller.Start()
		for _, cars := range []contract.Values{{"east": 1}, {"east": 1, "west": 1}, {"west": 1}} {
			// The error names the first broken assumption from then on. The outputs come all the same.
			lights, err := run.Step(cars)
			if lights == nil {
				log.Fatal(err)
			}
			fmt.Print(lights)
			for _, rule := range run.Broken() {
				fmt.Print(" breaks ", rule.Name)
			}
			fmt.Println()
		}
	}
	// One of three guarantees has to give way, and it is the last in the text.
	drive("guarantee apart: G !(goEast & goWest)")

	// An interlock never does.
	drive("interlock apart: G !(goEast & goWest)")
	// Output:
	// map[goEast:1 goWest:0]
	// map[goEast:1 goWest:1] breaks alone breaks apart
	// map[goEast:0 goWest:1]
	// map[goEast:1 goWest:0]
	// map[goEast:1 goWest:0] breaks alone breaks servesWest
	// map[goEast:0 goWest:1]
}
