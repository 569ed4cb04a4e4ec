package aiger_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/ltlfplus/obligo/synth/aiger"
)

// This controller grants one step after each request.
func ExampleRead() {
	const file = `aag 2 1 1 1 0
2
4 2
4
i0 request
o0 grant
`
	controller, err := aiger.Read(context.Background(), strings.NewReader(file))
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

// Another tool's file comes out renumbered, with latches that start at 0.
func ExampleWrite() {
	const file = `REALIZABLE
aag 9 1 1 1 1
8
18 9 1
2
2 8 18
i0 door open
o0 alarm
`
	ctx := context.Background()
	controller, err := aiger.Read(ctx, strings.NewReader(file))
	if err != nil {
		log.Fatal(err)
	}
	if err := aiger.Write(ctx, os.Stdout, controller); err != nil {
		log.Fatal(err)
	}
	// Output:
	// aag 3 1 1 1 1
	// 2
	// 4 2
	// 6
	// 6 5 2
	// i0 "door\x20open"
	// o0 alarm
}
