package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A contract holds the signals and the rules in one text, with integers and named
// values. Here a tank loses up to two units a step, and a pump must keep it in a band.
// A run takes and returns values by name, and reports a broken assumption.
func Example_lesson10FirstContract() {
	tank, err := contract.Parse(context.Background(), "tank.contract", `
input  loss: 0..2
output pump: {off, on}
output level: 0..9

guarantee starts:  level = 5
guarantee physics: G(next(level) = level + 2 * (next(pump) = on) - next(loss))
guarantee band:    G(4 <= level & level <= 5)
`)
	if err != nil {
		log.Fatal(err)
	}
	controller, err := tank.Synthesize(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	pump, _ := tank.Signal("pump")
	run := controller.Start()
	for _, lost := range []int{0, 1, 1, 2, 3} {
		outputs, err := run.Step(contract.Values{"loss": lost})
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println("loss", lost, "pump", pump.Format(outputs["pump"]), "level", outputs["level"])
	}
	// Output:
	// loss 0 pump off level 5
	// loss 1 pump off level 4
	// loss 1 pump on level 5
	// loss 2 pump on level 5
	// step 4 breaks the assumption range of loss
}
