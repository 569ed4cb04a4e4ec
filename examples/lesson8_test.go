package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// The same formulas can watch a system that was not synthesized. A monitor speaks
// as early as it can: here before any one rule is broken, since an order
// that is paid after it was cancelled must both be shipped and not be shipped.
func Example_lesson8Monitor() {
	f, err := ltlfplus.Parse("A(G(cancel -> G !ship)) & (E(F pay) -> E(F ship))")
	if err != nil {
		log.Fatal(err)
	}
	monitor, err := synth.NewMonitor(context.Background(), f)
	if err != nil {
		log.Fatal(err)
	}
	watch := monitor.Start()
	for _, event := range []string{"order", "cancel", "pay", "ship"} {
		fmt.Println(event, watch.Step(map[string]bool{event: true}))
	}
	// Output:
	// order open
	// cancel open
	// pay violated
	// ship violated
}
