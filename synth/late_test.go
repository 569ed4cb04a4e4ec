package synth_test

import (
	"context"
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

func TestTheVerdictInAnErrorIsTheTrueOne(t *testing.T) {
	part := func(input, output string) *rapid.Generator[string] {
		return rapid.SampledFrom([]string{
			"G(" + input + " -> F[0:6] " + output + ") & G(" + output + " -> G[1:3] !" + output + ")",
			"G(" + input + " -> F[0:6] " + output + ") & G(" + output + " -> G[1:8] !" + output + ")",
			"G(" + output + " <-> X[5] " + input + ")",
			"G(Y[4] " + input + " -> F " + output + ") & G(" + output + " -> X !" + output + ")",
		})
	}
	formulas := rapid.Custom(func(t *rapid.T) ltlfplus.Formula {
		joint := rapid.SampledFrom([]string{") & (", ") | ("}).Draw(t, "joint")
		f, err := ltlfplus.ParseLTL("(" + part("a", "x").Draw(t, "left") + joint + part("b", "y").Draw(t, "right") + ")")
		if err != nil {
			t.Fatal(err)
		}
		return f
	})
	given := map[bool]bool{}
	arbitrary.Check(t, 30, func(t *rapid.T) {
		spec := drawSpec(t, formulas)
		want, err := synth.Synthesize(context.Background(), spec, synth.WithoutStrategy())
		if err != nil {
			t.Fatal(err)
		}
		for looks := 1; looks < 30; looks += 1 + looks/2 {
			var decided interface{ Realizable() bool }
			if _, err := synth.Synthesize(arbitrary.Expiring(looks), spec); errors.As(err, &decided) {
				if given[want.Realizable] = true; decided.Realizable() != want.Realizable || !errors.Is(err, context.DeadlineExceeded) {
					t.Fatalf("%v, but realizable is %v", err, want.Realizable)
				}
			}
		}
	})
	if len(given) < 2 {
		t.Errorf("errors gave only the verdicts %v", given)
	}
}
