package ltlfplus_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

var (
	bodies   = rapid.OneOf(arbitrary.Future("a", "b"), arbitrary.Mixed("a", "b"), arbitrary.PurePast("a", "b"))
	formulas = rapid.OneOf(arbitrary.Reactivity(bodies), arbitrary.Obligation(bodies))
	lassos   = rapid.SliceOfN(arbitrary.Lasso("a", "b"), 4, 4)
)

// rounds is more than the loops that a generated body needs to become periodic.
const rounds = 18

// naiveHolds evaluates the bodies on one prefix after the other.
func naiveHolds(f ltlfplus.Formula, l ltlfplus.Lasso) bool {
	var truths []bool
	for _, operand := range f.Operands() {
		truths = append(truths, naiveHolds(operand, l))
	}
	if f.Op() >= ltlfplus.OpA {
		trace, first := slices.Concat(l.Prefix, slices.Repeat(l.Loop, rounds)), 1
		if f.Op() == ltlfplus.OpAE || f.Op() == ltlfplus.OpEA {
			first = len(trace) - 2*len(l.Loop)
		}
		for length := first; length <= len(trace); length++ {
			truths = append(truths, f.Body().Holds(trace[:length]))
		}
	}
	switch f.Op() {
	case ltlfplus.OpTrue, ltlfplus.OpAnd, ltlfplus.OpA, ltlfplus.OpEA:
		return !slices.Contains(truths, false)
	case ltlfplus.OpNot:
		return !truths[0]
	case ltlfplus.OpXor:
		return truths[0] != truths[1]
	case ltlfplus.OpImplies:
		return !truths[0] || truths[1]
	case ltlfplus.OpIff:
		return truths[0] == truths[1]
	}
	return slices.Contains(truths, true)
}

func TestHolds(t *testing.T) {
	arbitrary.Check(t, 500, func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		for _, l := range lassos.Draw(t, "lassos") {
			if want := naiveHolds(f, l); f.Holds(l) != want {
				t.Fatalf("%v should be %v of %v", f, want, l)
			}
		}
	})
	if ltlfplus.True().Holds(ltlfplus.Lasso{Prefix: []ltlf.Letter{{}}}) {
		t.Error("true holds of a lasso with no loop")
	}
}

func TestHoldsSeesEveryPrefixOfALongLasso(t *testing.T) {
	some, recurring := parse(t, "E(F(a & last))"), parse(t, "AE(F(a & last))")
	for i := range 150 {
		letters := make([]ltlf.Letter, 150)
		letters[i] = ltlf.Letter{"a": true}
		once, often := ltlfplus.Lasso{Prefix: letters, Loop: []ltlf.Letter{{}}}, ltlfplus.Lasso{Loop: letters}
		if !some.Holds(once) || recurring.Holds(once) || !recurring.Holds(often) {
			t.Errorf("wrong with a at position %d", i)
		}
	}
}

func isPositive(f ltlfplus.Formula) bool {
	negative := slices.Contains([]ltlfplus.Op{ltlfplus.OpNot, ltlfplus.OpXor, ltlfplus.OpImplies, ltlfplus.OpIff}, f.Op())
	return !negative && !slices.ContainsFunc(f.Operands(), func(g ltlfplus.Formula) bool { return !isPositive(g) })
}

func TestRewritingKeepsMeaning(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		if !isPositive(f.PNF()) || !isPositive(f.Merge()) {
			t.Fatalf("%v or %v is not in normal form", f.PNF(), f.Merge())
		}
		samples := lassos.Draw(t, "lassos")
		for _, g := range []ltlfplus.Formula{f.PNF(), f.Merge(), f.Simplify()} {
			checkRoundTrip(t, g)
			for _, l := range samples {
				if f.Holds(l) != g.Holds(l) {
					t.Fatalf("%v and %v differ on %v", f, g, l)
				}
			}
		}
	})
}

func TestMerge(t *testing.T) {
	for text, want := range map[string]string{
		"E(a) & A(b) & (E(c) & A(d))": "E(a) & A(b & d) & E(c)",
		"A(a) -> E(b)":                "E(!a | b)",
		"A(a) | A(b)":                 "A(a) | A(b)",
		"AE(a) & AE(b)":               "AE(a) & AE(b)",
	} {
		if got := parse(t, text).Merge().String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestClass(t *testing.T) {
	for text, want := range map[string]string{
		"true": "safety", "A(a) & !E(b)": "safety", "A(a) -> E(b)": "guarantee", "E(a) -> E(b)": "obligation",
		"A(a) <-> A(b)": "obligation", "EA(a) -> E(b)": "recurrence", "!AE(a)": "persistence", "AE(a) -> AE(b)": "reactivity",
	} {
		if got := parse(t, text).Class().String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestConstructors(t *testing.T) {
	a := ltlf.Prop("a")
	p, q := ltlfplus.A(a), ltlfplus.E(ltlf.Once(a))
	for _, c := range []struct {
		f        ltlfplus.Formula
		text, op string
	}{
		{ltlfplus.Formula{}, "true", "true"}, {ltlfplus.False(), "false", "false"},
		{p, "A(a)", "A"}, {q, "E(O a)", "E"}, {ltlfplus.AE(a), "AE(a)", "AE"}, {ltlfplus.EA(a), "EA(a)", "EA"},
		{ltlfplus.Not(p), "!A(a)", "!"}, {ltlfplus.And(p, q), "A(a) & E(O a)", "&"}, {ltlfplus.Or(p, p), "A(a) | A(a)", "|"},
		{ltlfplus.Xor(p, p), "A(a) xor A(a)", "xor"}, {ltlfplus.Implies(p, q), "A(a) -> E(O a)", "->"},
		{ltlfplus.Iff(p, p), "A(a) <-> A(a)", "<->"},
	} {
		if c.f.String() != c.text || c.f.Op().String() != c.op || !c.f.Equal(parse(t, c.text)) {
			t.Errorf("got %v with the operator %v, want %s", c.f, c.f.Op(), c.text)
		}
	}
	if !q.Body().Equal(ltlf.AtLast(ltlf.Once(a))) {
		t.Errorf("the body of %v is %v", q, q.Body())
	}
}
