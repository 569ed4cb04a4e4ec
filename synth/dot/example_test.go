package dot_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/dot"
)

// This controller grants one step after each request. The state alone decides
// its output, so the output stands in the state.
func ExampleWrite() {
	ctx := context.Background()
	controller, err := aiger.Read(ctx, strings.NewReader("aag 2 1 1 1 0\n2\n4 2\n4\ni0 request\no0 grant\n"))
	if err != nil {
		log.Fatal(err)
	}
	if err := dot.Write(ctx, os.Stdout, controller); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	// 	rankdir=LR
	// 	nodesep=0.35
	// 	node [shape=box, style="rounded,filled", fillcolor="#eef3fa", fontname=Helvetica, fontsize=12]
	// 	edge [arrowsize=0.7, fontname=Helvetica, fontsize=11]
	// 	start [shape=point, style=invis, width=0]
	// 	start -> 0
	// 	0 [label="0\n!grant"]
	// 	0 -> 0 [label="!request"]
	// 	0 -> 1 [label="request"]
	// 	1 [label="1\ngrant"]
	// 	1 -> 0 [label="!request"]
	// 	1 -> 1 [label="request"]
	// }
}
