package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/synth/contract"
)

// Check says which rules cannot be met together, and shows why. There are two
// repairs: ask for less, or assume more. Check also tells when the second goes too far.
func Example_lesson11ConflictAndRepair() {
	const room = `input  cold, damp
output heat, vent
guarantee heats: G(cold -> X heat)
guarantee saves: G !(heat & vent)
`
	check := func(rules string) {
		c, err := contract.Parse(context.Background(), "room.contract", room+rules)
		if err != nil {
			log.Fatal(err)
		}
		report, err := c.Check(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("realizable:", report.Realizable)
		for _, f := range report.Findings {
			fmt.Printf("%d: %s: %s\n", f.Line, f.Kind, f.Text)
		}
		if report.Play != nil {
			fmt.Println(report.Play)
		}
	}
	check("guarantee airs: G(damp -> X vent)")

	// Airing may wait, and the cold does not last for ever.
	check("guarantee airs: G(damp -> F vent) \n assume mild: G F !cold")

	// This assumption is about the controller, which can win only by breaking it.
	check("guarantee airs: G(damp -> F vent) \n assume unheated: G !heat")
	// Output:
	// realizable: false
	// 3: conflict: heats: this guarantee cannot be met together with saves and airs
	// 4: conflict: saves: this guarantee cannot be met together with heats and airs
	// 5: conflict: airs: this guarantee cannot be met together with heats and saves
	// step  cold  damp  |  heat  vent
	// 0     1     1     |  0     0
	// 1     1     1     |  1     0
	// step 1 breaks airs
	// realizable: true
	// realizable: true
	// 6: vacuous: unheated: the controller can win only by making this assumption fail
	// step  heat
	// 0     0
	// 1     1
	// step 1 breaks unheated
}
