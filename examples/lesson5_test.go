package examples_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/ltlf"
)

// Each layer of the pipeline is usable alone. A finite-trace formula has a DFA;
// E and A lift it to a weak automaton over infinite traces; and those combine.
func Example_lesson5Automata() {
	ctx := context.Background()
	a, b := ltlf.Prop("a"), ltlf.Prop("b")
	seenA := must(dfa.Translate(ctx, ltlf.Eventually(a)))
	seenB := must(dfa.Translate(ctx, ltlf.Eventually(b)))
	both := must(dfa.Intersection(ctx, seenA, seenB))
	fmt.Println("states:", seenA.States(), both.States())
	fmt.Println("accepts a, b:", both.Accepts([]ltlf.Letter{{"a": true}, {"b": true}}))

	// E does not distribute over &: both parts must hold of the same prefix.
	endsInA := must(dfa.Translate(ctx, ltlf.AtLast(a)))
	endsInB := must(dfa.Translate(ctx, ltlf.AtLast(b)))
	together := must(dwa.E(ctx, must(dfa.Intersection(ctx, endsInA, endsInB))))
	apart := must(dwa.Intersection(ctx, must(dwa.E(ctx, endsInA)), must(dwa.E(ctx, endsInB))))
	lasso, differ, err := dwa.Distinguish(ctx, together, apart)
	fmt.Println("they differ:", differ, err, "on", lasso)
	fmt.Println("apart is E(F a & F b):", apart.Equal(must(dwa.E(ctx, both))))
	// Output:
	// states: 2 4
	// accepts a, b: true
	// they differ: true <nil> on {b} {a} cycle({})
	// apart is E(F a & F b): true
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
