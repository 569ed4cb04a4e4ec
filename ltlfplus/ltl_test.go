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
	same := func(f ltlf.Formula) ltlf.Formula { return f }
	wrappers := rapid.SampledFrom([]func(ltlf.Formula) ltlf.Formula{same, ltlf.Always, ltlf.Eventually, ltlf.Next, ltlf.Not})
	classes := map[ltlfplus.Class]bool{}
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		f := bodies.Draw(t, "f")
		for range 3 {
			f = wrappers.Draw(t, "wrapper")(f)
		}
		converted, err := ltlfplus.FromLTL(f)
		if err != nil {
			return
		}
		classes[converted.Class()] = true
		for _, l := range lassos.Draw(t, "lassos") {
			if want := oracle.HoldsLTL(f, l); converted.Holds(l) != want {
				t.Fatalf("%v is %v of %v, but %v is not", f, want, l, converted)
			}
		}
	})
	if len(classes) < 5 {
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
		"G(a & (r -> F g))":        "blame G(r -> F g)",
		"G F(a U b)":               "blame G F(a U b)",
		"a & (G b U c)":            "blame G b U c",
	} {
		f, err := ltlf.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		converted, err := ltlfplus.FromLTL(f)
		got := converted.String()
		if outside := new(ltlfplus.FragmentError); errors.As(err, &outside) {
			got = "blame " + outside.Subformula.String()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
