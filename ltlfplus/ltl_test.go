package ltlfplus_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func TestFromLTLKeepsMeaning(t *testing.T) {
	classes := map[ltlfplus.Class]bool{}
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		f := arbitrary.LTL("a", "b").Draw(t, "f")
		converted, err := ltlfplus.FromLTL(f)
		if err != nil {
			t.Fatal(err)
		}
		if source, ok := converted.LTL(); !ok || !source.Equal(f) {
			t.Fatalf("%v has the source %v", f, source)
		}
		if parsed, err := ltlfplus.Parse(converted.String()); err != nil || !parsed.Equal(converted) {
			t.Fatalf("%v came back as %v, %v", converted, parsed, err)
		}
		classes[converted.Class()] = true
		for _, l := range lassos.Draw(t, "lassos") {
			if want := oracle.HoldsLTL(f, l); converted.Holds(l) != want ||
				converted.Simplify().Holds(l) != want || ltlfplus.Not(converted).Merge().Holds(l) == want {
				t.Fatalf("%v is %v of %v, but %v is not", f, want, l, converted)
			}
		}
	})
	if len(classes) < 6 {
		t.Errorf("the samples reached only the classes %v", classes)
	}
}

func TestFromLTL(t *testing.T) {
	for text, want := range map[string]string{
		"G(a -> X[!] b) & (a W b)": "A(G(a -> X b) & (a W b))",
		"a U X b":                  "E(a U X[!] b)",
		"X(G a | F b)":             "A(X G a) | E(X[!] F b)",
		"G F a -> F G(a | X b)":    "AE(F(last & a)) -> EA(Y a | b)",
		"G(a & F b)":               "A(G a) & AE(F(last & b))",
		"G(false -> F b) & F a":    "E(F a)",
		"G(a & (r -> F g))":        "A(G a) & LTL(G(r -> F g))",
		"G F(a U b)":               "LTL(G F(a U b))",
		"a & (G b U c)":            "A(a) & LTL(G b U c)",
		"G(a -> F[0:3] b)":         "A(G(a -> F[0:3] b))",
		"F G[1:2] a":               "E(F G[1:2!] a)",
		"G(a -> O F b)":            "blame O F b",
	} {
		converted, err := ltlfplus.ParseLTL(text)
		got := converted.String()
		if outside := new(ltlfplus.FragmentError); errors.As(err, &outside) {
			got = "blame " + outside.Subformula.String()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestBoundedLookaheadUnderThePast(t *testing.T) {
	unary := []func(ltlf.Formula) ltlf.Formula{
		ltlf.Next, ltlf.Yesterday, ltlf.WeakYesterday, ltlf.Once, ltlf.Historically, ltlf.Not,
		func(f ltlf.Formula) ltlf.Formula { return ltlf.EventuallyWithin(1, 2, f) },
		func(f ltlf.Formula) ltlf.Formula { return ltlf.HistoricallyWithin(0, 2, f) },
		func(f ltlf.Formula) ltlf.Formula { return ltlf.Since(f, ltlf.Next(ltlf.Prop("b"))) },
		func(f ltlf.Formula) ltlf.Formula { return ltlf.Since(ltlf.Prop("b"), f) },
	}
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		f := ltlf.Prop("a")
		for _, op := range rapid.SliceOfN(rapid.SampledFrom(unary), 2, 5).Draw(t, "operators") {
			f = op(f)
		}
		f = ltlf.NextN(rapid.IntRange(0, 4).Draw(t, "position"), f)
		converted, err := ltlfplus.FromLTL(f)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := ltlfplus.Parse(converted.String()); err != nil {
			t.Fatal(err)
		}
		for _, l := range lassos.Draw(t, "lassos") {
			if converted.Holds(l) != oracle.HoldsLTL(f, l) {
				t.Fatalf("%v and %v differ on %v", f, converted, l)
			}
		}
	})
}
