package ltlfplus_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// ltlTruth returns the truth of an LTL formula at each position of letters, after
// which the trace goes on at the position back. The past must be periodic by then.
func ltlTruth(f ltlf.Formula, letters []ltlf.Letter, back int) []bool {
	var operands [][]bool
	for _, operand := range f.Operands() {
		operands = append(operands, ltlTruth(operand, letters, back))
	}
	greatest := f.Op() == ltlf.OpAlways || f.Op() == ltlf.OpRelease || f.Op() == ltlf.OpWeakUntil
	v := slices.Repeat([]bool{greatest}, len(letters))
	unfold := func(i int) bool {
		next := i + 1
		if next == len(v) {
			next = back
		}
		var now []bool
		for _, operand := range operands {
			now = append(now, operand[i])
		}
		switch f.Op() {
		case ltlf.OpProp:
			return letters[i][f.Name()]
		case ltlf.OpNot:
			return !now[0]
		case ltlf.OpTrue, ltlf.OpAnd:
			return !slices.Contains(now, false)
		case ltlf.OpXor:
			return now[0] != now[1]
		case ltlf.OpImplies:
			return !now[0] || now[1]
		case ltlf.OpIff:
			return now[0] == now[1]
		case ltlf.OpNext, ltlf.OpStrongNext:
			return operands[0][next]
		case ltlf.OpEventually:
			return now[0] || v[next]
		case ltlf.OpAlways:
			return now[0] && v[next]
		case ltlf.OpUntil, ltlf.OpWeakUntil:
			return now[1] || now[0] && v[next]
		case ltlf.OpRelease, ltlf.OpStrongRelease:
			return now[1] && (now[0] || v[next])
		case ltlf.OpYesterday:
			return i > 0 && operands[0][i-1]
		case ltlf.OpWeakYesterday:
			return i == 0 || operands[0][i-1]
		case ltlf.OpOnce:
			return slices.Contains(operands[0][:i+1], true)
		case ltlf.OpHistorically:
			return !slices.Contains(operands[0][:i+1], false)
		case ltlf.OpSince:
			return now[1] || now[0] && i > 0 && v[i-1]
		}
		return slices.Contains(now, true)
	}
	for changed := true; changed; {
		changed = false
		for i := range v {
			truth := unfold(i)
			v[i], changed = truth, changed || truth != v[i]
		}
	}
	return v
}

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
			letters := slices.Concat(l.Prefix, slices.Repeat(l.Loop, 12))
			if want := ltlTruth(f, letters, len(letters)-len(l.Loop))[0]; converted.Holds(l) != want {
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
