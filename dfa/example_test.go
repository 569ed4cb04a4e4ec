package dfa_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/ltlf"
)

func ExampleTranslate() {
	f, err := ltlf.Parse("G(request -> F grant)")
	if err != nil {
		log.Fatal(err)
	}
	a, err := dfa.Translate(context.Background(), f)
	if err != nil {
		log.Fatal(err)
	}
	state := 0
	for _, letter := range []ltlf.Letter{{}, {"request": true}, {"grant": true}} {
		state = a.Next(state, letter)
		fmt.Println(letter, a.Accepting(state))
	}
	// Output:
	// map[] true
	// map[request:true] false
	// map[grant:true] true
}

func ExampleIntersection() {
	ctx := context.Background()
	translate := func(f ltlf.Formula) *dfa.DFA {
		a, err := dfa.Translate(ctx, f)
		if err != nil {
			log.Fatal(err)
		}
		return a
	}
	safe, done := ltlf.Always(ltlf.Prop("safe")), ltlf.Eventually(ltlf.Prop("done"))
	both, err := dfa.Intersection(ctx, translate(safe), translate(done))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(both.States(), both.Props(), both.Equal(translate(ltlf.And(done, safe))))
	// Output: 3 [safe done] true
}

func ExampleDFA_WriteHOA() {
	ctx := context.Background()
	a, err := dfa.Translate(ctx, ltlf.Until(ltlf.Prop("a"), ltlf.Prop("b")))
	if err != nil {
		log.Fatal(err)
	}
	if err := a.WriteHOA(ctx, os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// HOA: v1
	// name: "DFA: accepts the finite traces that end in a state of set 0"
	// States: 3
	// Start: 0
	// AP: 2 "a" "b"
	// acc-name: Buchi
	// Acceptance: 1 Inf(0)
	// properties: trans-labels explicit-labels state-acc deterministic complete
	// --BODY--
	// State: 0
	// [0&!1] 0
	// [!0&!1] 1
	// [1] 2
	// State: 1
	// [t] 1
	// State: 2 {0}
	// [t] 2
	// --END--
}

// The DFA of a hundred independent goals would have 2^100 states.
func ExampleTranslateSymbolic() {
	var goals []ltlf.Formula
	var trace []ltlf.Letter
	for i := range 100 {
		name := fmt.Sprint("goal", i)
		goals = append(goals, ltlf.Eventually(ltlf.Prop(name)))
		trace = append(trace, ltlf.Letter{name: true})
	}
	s, err := dfa.TranslateSymbolic(context.Background(), ltlf.And(goals...))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(s.Latches), s.Accepts(trace), s.Accepts(trace[1:]))
	// Output: 101 true false
}

func ExampleDFA_Edges() {
	ctx := context.Background()
	a, err := dfa.Translate(ctx, ltlf.Until(ltlf.Prop("wait"), ltlf.Prop("done")))
	if err != nil {
		log.Fatal(err)
	}
	edges, err := a.Edges(ctx)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range edges[0] {
		fmt.Printf("%v: to %d, accepting %t\n", e.Guard, e.To, a.Accepting(e.To))
	}
	// Output:
	// wait & !done: to 0, accepting false
	// !wait & !done: to 1, accepting false
	// done: to 2, accepting true
}
