package ltlfplus_test

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func parse(t rapid.TB, text string, opts ...ltlf.ParseOption) ltlfplus.Formula {
	t.Helper()
	f, err := ltlfplus.Parse(text, opts...)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return f
}

var spellings = map[string]string{
	"∀(G a) ∧ ∃ F b":   "A(G a) & E(F b)",
	"∀∃ a → ∃∀(b)":     "AE(a) -> EA(b)",
	"A GFa || !E(a)":   "A(G F a) | !E(a)",
	"a U b":            "E(a U b)",
	"true & !false":    "true & !false",
	"A(A U E)":         `A("A" U "E")`,
	"E(F(last & O a))": "E(O a)",
}

func TestSpellings(t *testing.T) {
	for text, want := range spellings {
		if got := parse(t, text).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestParsePast(t *testing.T) {
	for text, want := range map[string]string{
		"A(a)":            "A(F(last & a))",
		"a S start":       "E(a S first)",
		"AE(Y a) | E(!b)": "AE(Y a) | E(F(last & !b))",
	} {
		if got, err := ltlfplus.ParsePast(text); err != nil || !got.Equal(parse(t, want)) {
			t.Errorf("%s: got %v and %v, want %s", text, got, err, want)
		}
	}
	if _, err := ltlfplus.ParsePast("A(a & X b)"); err == nil || !strings.HasPrefix(err.Error(), `1:7: "X" looks into the future`) {
		t.Errorf("got %v", err)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"A(a) & b":   `1:8: "b" stands outside every quantifier`,
		"G A(a)":     `1:1: "G" stands outside every quantifier`,
		"A a U b":    `1:5: "U" stands outside every quantifier`,
		"A(a | E b)": `1:7: the quantifier "E" stands inside another`,
		"E(Y last)":  `1:5: the future operator "last" may not stand under`,
	} {
		_, err := ltlfplus.Parse(text)
		var fault *ltlf.SyntaxError
		if !errors.As(err, &fault) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func checkRoundTrip(t rapid.TB, f ltlfplus.Formula) {
	for _, dialect := range []ltlf.Dialect{ltlf.Spot, ltlf.Lydia} {
		if g := parse(t, f.String(), ltlf.WithDialect(dialect)); !g.Equal(f) {
			t.Errorf("in dialect %d, %v came back as %v", dialect, f, g)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) { checkRoundTrip(t, formulas.Draw(t, "f")) })
}

func FuzzParse(f *testing.F) {
	for text := range spellings {
		f.Add(text)
	}
	f.Add("A(H(a -> Y b)) <-> EA(a S first)")
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []func(string, ...ltlf.ParseOption) (ltlfplus.Formula, error){ltlfplus.Parse, ltlfplus.ParsePast} {
			formula, err := read(text)
			if fault := new(ltlf.SyntaxError); err == nil {
				checkRoundTrip(t, formula)
			} else if !errors.As(err, &fault) {
				t.Fatalf("an error of type %T: %v", err, err)
			}
		}
	})
}
