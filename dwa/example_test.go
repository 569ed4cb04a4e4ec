package dwa_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func ExampleTranslate() {
	ctx := context.Background()
	f, err := ltlfplus.Parse("E(F request) -> E(F grant)")
	if err != nil {
		log.Fatal(err)
	}
	a, err := dwa.Translate(ctx, f)
	if err != nil {
		log.Fatal(err)
	}
	ranks, err := a.Ranks(ctx)
	if err != nil {
		log.Fatal(err)
	}
	ignored := ltlfplus.Lasso{Loop: []ltlf.Letter{{"request": true}}}
	fmt.Println(a.States(), ranks, a.Accepts(ignored))
	// Output: 3 [2 0 1] false
}

// Two goals may be reached on different prefixes; one goal needs a single prefix.
func ExampleDistinguish() {
	ctx := context.Background()
	translate := func(text string) *dwa.DWA {
		f, err := ltlfplus.Parse(text)
		if err != nil {
			log.Fatal(err)
		}
		a, err := dwa.Translate(ctx, f)
		if err != nil {
			log.Fatal(err)
		}
		return a
	}
	fmt.Println(dwa.Distinguish(ctx, translate("E(G a) & E(F b)"), translate("E(G a & F b)")))
	// Output: {a} {b} cycle({}) true <nil>
}

// State 0 is on no cycle, so its mark does not matter, and it merges with state 1.
func ExampleMinimize() {
	safe := ltlf.Prop("safe")
	a, err := dwa.Minimize(context.Background(), []dwa.State{
		{Accepting: false, Edges: []dwa.Edge{{Guard: safe, To: 1}}},
		{Accepting: true, Edges: []dwa.Edge{{Guard: safe, To: 1}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.States(), "states, one of them a rejecting sink")
	fmt.Println(a.Witness(context.Background()))
	// Output:
	// 2 states, one of them a rejecting sink
	// cycle({safe}) true <nil>
}
