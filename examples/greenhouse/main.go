// Greenhouse runs a simulated day under a controller that was generated from
// greenhouse.contract. The program does not link obligo.
package main

import (
	"fmt"
	"log"
)

//go:generate go run ../../cmd/obligo synth greenhouse.contract -package main -type Climate -o climate.go

// simulate shows each minute of a day to observe.
func simulate(observe func(plant, ClimateInputs, ClimateOutputs)) error {
	var controller Climate
	house := plant{celsius: 18, moisture: 35}
	for house.minute < 24*60 {
		in := house.sense()
		out := controller.Step(in)
		if rule, step, broken := controller.BrokenAssumption(); broken {
			return fmt.Errorf("minute %d breaks the assumption %s", step, rule)
		}
		observe(house, in, out)
		house.act(out)
	}
	return nil
}

func main() {
	err := simulate(func(p plant, in ClimateInputs, out ClimateOutputs) {
		if p.minute%60 == 0 {
			fmt.Printf("%02d:00  %4.1f °C  %-4v  %+v\n", p.minute/60, p.celsius, in.Temperature, out)
		}
	})
	if err != nil {
		log.Fatal(err)
	}
}
