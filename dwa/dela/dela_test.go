package dela_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/dwa/dela"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

var lassos = rapid.SliceOfN(arbitrary.Lasso("a", "b", "c"), 12, 12)

func must[T any](value T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return value
}

// This covers every rewrite and every leaf construction.
func TestLTLAgreesWithEvaluationOnLassos(t *testing.T) {
	var weak, others int
	arbitrary.Check(t, 4000, func(t *rapid.T) {
		f := arbitrary.LTL("a", "b", "c").Draw(t, "f")
		converted := must(ltlfplus.FromLTL(f))
		a, err := dela.Translate(bdd.WithMemoryLimit(context.Background(), 8<<20), converted)
		if errors.Is(err, bdd.ErrMemory) {
			t.Skip("one in thousands is huge")
		}
		must(a, err)
		minimal, err := dwa.Translate(context.Background(), converted)
		switch hidden := converted.Class() > ltlfplus.Obligation; {
		case errors.Is(err, dwa.ErrNotWeak) && hidden:
			others++
		case err != nil:
			t.Fatalf("%v: %v", f, err)
		case hidden:
			weak++
		}
		for _, l := range lassos.Draw(t, "lassos") {
			if want := oracle.HoldsLTL(f, l); a.Accepts(l) != want || err == nil && minimal.Accepts(l) != want {
				t.Fatalf("%v is %v of %v, but an automaton differs", f, want, l)
			}
		}
	})
	if weak < 100 || others < 100 {
		t.Errorf("the samples had only %d hidden obligations and %d others", weak, others)
	}
}

func TestSpeltOutWeakUntilsAndGuardedConjunctionsAgreeWithEvaluation(t *testing.T) {
	operands := rapid.SampledFrom([]string{"a", "!a", "b", "!c", "(b & X c)", "F c", "G a", "(a U b)", "(c W b)", "true"})
	arbitrary.Check(t, 600, func(t *rapid.T) {
		shape := rapid.SampledFrom([]string{
			"(%[1]s U %[2]s) | G %[1]s | %[3]s", "G(%[3]s -> X(F !%[1]s -> %[1]s U %[2]s))", "X(%[1]s U %[2]s) | G %[1]s | G %[3]s",
			"!(%[1]s U %[2]s) & F !%[1]s & !(%[1]s U %[3]s)", "G(F %[1]s -> F %[2]s & G %[3]s)",
		}).Draw(t, "shape")
		converted := must(ltlfplus.ParseLTL(fmt.Sprintf(shape, operands.Draw(t, "a"), operands.Draw(t, "b"), operands.Draw(t, "c"))))
		f, _ := converted.LTL()
		a := must(dela.Translate(context.Background(), converted))
		for _, l := range lassos.Draw(t, "lassos") {
			if want := oracle.HoldsLTL(f, l); a.Accepts(l) != want {
				t.Fatalf("%v is %v of %v, but its automaton differs", f, want, l)
			}
		}
	})
}

func TestEdgesAreThoseThatAcceptReads(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		f := arbitrary.Reactivity(arbitrary.Mixed("a", "b", "c")).Draw(t, "f")
		a := must(dela.Translate(context.Background(), f))
		edges := must(a.Edges(context.Background()))
		for _, l := range lassos.Draw(t, "lassos") {
			if a.Accepts(l) != f.Holds(l) {
				t.Fatalf("the automaton of %v is wrong on %v", f, l)
			}
			state := 0
			for _, letter := range l.Prefix {
				var taken []dela.Edge
				for _, e := range edges[state] {
					if e.Guard.Holds([]ltlf.Letter{letter}) {
						taken = append(taken, e)
					}
				}
				if len(taken) != 1 || len(edges) != a.States() {
					t.Fatalf("state %d has the edges %v for %v", state, taken, letter)
				}
				state = taken[0].To
			}
		}
	})
}

func TestObligationsInDisguiseGetTheirMinimalAutomaton(t *testing.T) {
	for text, plain := range map[string]string{
		"G F a | F G !a":             "true",
		"G(a -> F b) & G !b":         "G(!a & !b)",
		"G F O a":                    "F a",
		"G(a U (b | G a)) ":          "G(a | b)",
		"(G F a -> G F b) & G !a":    "G !a",
		"G(F a -> F b) & G(a <-> b)": "G(a <-> b)",
	} {
		translate := func(text string) *dwa.DWA {
			return must(dwa.Translate(context.Background(), must(ltlfplus.ParseLTL(text))))
		}
		if !translate(text).Equal(translate(plain)) {
			t.Errorf("%s does not have the automaton of %s", text, plain)
		}
	}
}

func Example() {
	f, err := ltlfplus.ParseLTL("G F ready -> G(request -> F grant)")
	if err != nil {
		log.Fatal(err)
	}
	a, err := dela.Translate(context.Background(), f)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.States(), "states")
	if err := a.WriteHOA(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 2 states
	// HOA: v1
	// States: 2
	// Start: 0
	// AP: 3 "ready" "request" "grant"
	// Acceptance: 2 Fin(0) | Inf(1)
	// properties: trans-labels explicit-labels trans-acc deterministic complete
	// --BODY--
	// State: 0
	// [!0&(!1 | 2)] 0 {1}
	// [0&(!1 | 2)] 0 {0 1}
	// [!0&1&!2] 1
	// [0&1&!2] 1 {0}
	// State: 1
	// [!0&2] 0 {1}
	// [0&2] 0 {0 1}
	// [!0&!2] 1
	// [0&!2] 1 {0}
	// --END--
}
