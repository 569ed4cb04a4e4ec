package dwa_test

import (
	"context"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func bodies(props ...string) *rapid.Generator[ltlf.Formula] {
	return rapid.OneOf(arbitrary.Future(props...), arbitrary.PurePast(props...), arbitrary.Mixed(props...))
}

func obligations(props ...string) *rapid.Generator[ltlfplus.Formula] {
	return arbitrary.Obligation(bodies(props...))
}

func translate(f ltlfplus.Formula) *dwa.DWA { return must(dwa.Translate(ctx, f)) }

func TestAgreesWithEvaluation(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		f := obligations("a", "b", "c").Draw(t, "f")
		a := translate(f)
		for _, l := range append(rapid.SliceOfN(arbitrary.Lasso("a", "b", "c"), 16, 16).Draw(t, "lassos"), ltlfplus.Lasso{}) {
			if a.Accepts(l) != f.Holds(l) {
				t.Fatalf("%v on %v is %t", f, l, f.Holds(l))
			}
		}
	})
}

func TestReferenceSizes(t *testing.T) {
	for _, p := range corpus.Problems(t) {
		if p.States > 0 && translate(p.Formula).States() != p.States {
			t.Errorf("%s has %d states, want %d", p.Text, translate(p.Formula).States(), p.States)
		}
	}
}

func TestOperationsMatchConnectives(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		f, g := obligations("a", "b", "c").Draw(t, "f"), obligations("d", "c", "a").Draw(t, "g")
		body := bodies("a", "b").Draw(t, "body")
		a, b, finite := translate(f), translate(g), must(dfa.Translate(ctx, body))
		want := []*dwa.DWA{
			translate(ltlfplus.Or(g, f)), translate(ltlfplus.And(g, f)), translate(ltlfplus.Not(f).PNF()), translate(f.Merge()),
			translate(ltlfplus.E(body)), translate(ltlfplus.A(body)),
		}
		got := []*dwa.DWA{
			must(dwa.Union(ctx, a, b)), must(dwa.Intersection(ctx, a, b)), must(dwa.Complement(ctx, a)), a,
			must(dwa.E(ctx, finite)), must(dwa.A(ctx, finite)),
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestWitnessesAreConfirmed(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		f, g := obligations("a", "b").Draw(t, "f"), obligations("b", "c", "a").Draw(t, "g")
		a, b := translate(f), translate(g)
		if l, found, err := a.Witness(ctx); err != nil || found != f.Holds(l) || found == a.Equal(nil) {
			t.Fatalf("Witness gives %v, %t, %v", l, found, err)
		}
		if l, found, err := dwa.Distinguish(ctx, a, b); err != nil || found != (f.Holds(l) != g.Holds(l)) || found == a.Equal(b) {
			t.Fatalf("Distinguish gives %v, %t, %v", l, found, err)
		}
		if l, found, err := dwa.Distinguish(ctx, a, translate(f.Merge())); err != nil || found {
			t.Fatalf("%v tells a formula from its merged form; error %v", l, err)
		}
	})
}

// Marking the DFA's initial state as accepting would make this formula true.
func TestInitialStateThatIsEnteredAgain(t *testing.T) {
	if !translate(must(ltlfplus.Parse("A(F(a & last))"))).Equal(translate(must(ltlfplus.Parse("A(G a)")))) {
		t.Error("A(F(a & last)) differs from A(G a)")
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{"A(a) & AE(Y b)", "!EA(Y b) | E(a)"} {
		f, err := ltlfplus.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := dwa.Translate(context.Background(), f); !errors.Is(err, dwa.ErrNotWeak) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
