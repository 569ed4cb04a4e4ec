package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A contract holds the signals and the rules in one text, with integers and named
// values. Here a tank loses up to two units a step, and a pump must keep it in a band.
//
// The controller works on wires. Each signal says how its values go onto them.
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
	result, err := synth.Synthesize(context.Background(), tank.Spec())
	if err != nil || !result.Realizable {
		log.Fatal("no controller: ", err)
	}
	signals := tank.Signals()
	loss, pump, level := signals[0], signals[1], signals[2]
	run := result.Controller.Start()
	for _, lost := range []int{0, 1, 1, 2} {
		inputs := map[string]bool{}
		loss.Encode(inputs, lost)
		outputs := run.Step(inputs)
		fmt.Println("loss", lost, "pump", pump.Format(pump.Decode(outputs)), "level", level.Decode(outputs))
	}
	// Output:
	// loss 0 pump off level 5
	// loss 1 pump off level 4
	// loss 1 pump on level 5
	// loss 2 pump on level 5
}
