package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/synth/contract"
)

// Most first drafts are unrealizable. Examine says which rules cannot be met
// together, shows why, and suggests what to assume. With that there is a controller.
func Example_lesson11ConflictAndRepair() {
	const draft = `input  cold, damp
output heat, vent
guarantee heats: G(cold -> X heat)
guarantee saves: G !(heat & vent)
guarantee airs:  G(damp -> F vent)
`
	ctx := context.Background()
	read := func(text string) *contract.Contract {
		c, err := contract.Parse(ctx, "room.contract", text)
		if err != nil {
			log.Fatal(err)
		}
		return c
	}
	examine := func(text string) (suggestions []string) {
		for part, err := range read(text).Examine(ctx) {
			if err != nil {
				log.Fatal(err)
			}
			for _, f := range part.Findings {
				fmt.Printf("%d: %s: %s\n", f.Line, f.Kind, f.Text)
				if f.Kind == contract.Suggestion {
					suggestions = append(suggestions, f.Text)
				}
			}
			if part.Play != nil {
				fmt.Println(part.Play)
			}
		}
		return suggestions
	}
	suggestions := examine(draft)

	// A suggestion is proved to help. Whether it is true of the room is for you to say.
	controller, err := read(draft + suggestions[0]).Synthesize(ctx)
	if err != nil {
		log.Fatal(err)
	}
	run := controller.Start()
	for _, weather := range [][]int{{1, 1}, {1, 0}, {0, 0}, {0, 0}} {
		outputs := make([]int, 2)
		if err := run.StepValues(weather, outputs); err != nil {
			log.Fatal(err)
		}
		fmt.Println("cold, damp:", weather, "heat, vent:", outputs)
	}

	// An assumption about an output goes too far: the controller wins by breaking it.
	examine(draft + "assume unheated: G !heat")
	// Output:
	// 3: conflict: heats: this guarantee cannot be met together with saves and airs
	// 4: conflict: saves: this guarantee cannot be met together with heats and airs
	// 5: conflict: airs: this guarantee cannot be met together with heats and saves
	// step  cold  damp  |  heat  vent
	// 0     1     0     |  0     0
	// 1     1     1     |  1     0
	// step 1 repeats for ever, which breaks airs
	// 3: suggestion: assume G F !cold
	// 3: suggestion: assume G !(cold & damp)
	// 3: suggestion: assume G(!heat -> F !cold)
	// cold, damp: [1 1] heat, vent: [0 0]
	// cold, damp: [1 0] heat, vent: [1 0]
	// cold, damp: [0 0] heat, vent: [1 0]
	// cold, damp: [0 0] heat, vent: [0 1]
	// 6: vacuous: unheated: the controller can win only by making this assumption fail
	// step  heat
	// 0     0
	// 1     1
	// step 1 breaks unheated
}
