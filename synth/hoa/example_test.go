package hoa_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/ltlfplus/obligo/synth/hoa"
)

// This controller must grant after a request, and may do as it likes otherwise.
func ExampleRead() {
	const file = `HOA: v1
Start: 0
AP: 2 "request" "grant"
controllable-AP: 1
Acceptance: 0 t
--BODY--
State: 0  [!0] 0      [0] 1
State: 1  [!0 & 1] 0  [0 & 1] 1
--END--`
	controller, err := hoa.Read(context.Background(), strings.NewReader(file))
	if err != nil {
		log.Fatal(err)
	}
	run := controller.Start()
	for _, request := range []bool{true, false, false} {
		fmt.Println(run.Step(map[string]bool{"request": request}))
	}
	// Output:
	// map[grant:false]
	// map[grant:true]
	// map[grant:false]
}

// The two states behave alike, so they come out as one.
func ExampleWrite() {
	const file = `REALIZABLE
HOA: v1 Start: 0 AP: 2 "alarm" "door open" controllable-AP: 0 Acceptance: 0 t
--BODY--
State: 0  [0&1 | !0&!1] 1
State: 1  [0&1 | !0&!1] 0
--END--`
	ctx := context.Background()
	controller, err := hoa.Read(ctx, strings.NewReader(file))
	if err != nil {
		log.Fatal(err)
	}
	if err := hoa.Write(ctx, os.Stdout, controller); err != nil {
		log.Fatal(err)
	}
	// Output:
	// HOA: v1
	// States: 1
	// Start: 0
	// AP: 2 "door open" "alarm"
	// acc-name: all
	// Acceptance: 0 t
	// properties: trans-labels explicit-labels state-acc deterministic
	// controllable-AP: 1
	// --BODY--
	// State: 0
	// [!0 & !1] 0
	// [0 & 1] 0
	// --END--
}
