package ltlf_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/ltlf"
)

var (
	formulas = rapid.OneOf(arbitrary.Future("a", "b"), arbitrary.Mixed("a", "b"), arbitrary.PurePast("a", "b"))
	traces   = rapid.SliceOfN(arbitrary.Trace("a", "b"), 6, 6)
)

func some(from, to int, holds func(int) bool) bool {
	return from < to && (holds(from) || some(from+1, to, holds))
}

func every(from, to int, holds func(int) bool) bool {
	return !some(from, to, func(i int) bool { return !holds(i) })
}

// holdsAt is the textbook definition, with quantifiers over positions.
func holdsAt(f ltlf.Formula, trace []ltlf.Letter, i int) bool {
	f = oracle.Unrolled(f)
	operands, end := f.Operands(), len(trace)
	operandHolds := func(k int) bool { return holdsAt(operands[k], trace, i) }
	p := func(j int) bool { return holdsAt(operands[0], trace, j) }
	q := func(j int) bool { return holdsAt(operands[1], trace, j) }
	until := func() bool { return some(i, end, func(j int) bool { return q(j) && every(i, j, p) }) }
	release := func() bool { return every(i, end, func(j int) bool { return q(j) || some(i, j, p) }) }
	switch f.Op() {
	case ltlf.OpProp:
		return trace[i][f.Name()]
	case ltlf.OpNot:
		return !p(i)
	case ltlf.OpAnd:
		return every(0, len(operands), operandHolds)
	case ltlf.OpOr:
		return some(0, len(operands), operandHolds)
	case ltlf.OpXor:
		return p(i) != q(i)
	case ltlf.OpImplies:
		return !p(i) || q(i)
	case ltlf.OpIff:
		return p(i) == q(i)
	case ltlf.OpNext:
		return i+1 == end || p(i+1)
	case ltlf.OpStrongNext:
		return i+1 < end && p(i+1)
	case ltlf.OpEventually:
		return some(i, end, p)
	case ltlf.OpAlways:
		return every(i, end, p)
	case ltlf.OpUntil:
		return until()
	case ltlf.OpWeakUntil:
		return until() || every(i, end, p)
	case ltlf.OpRelease:
		return release()
	case ltlf.OpStrongRelease:
		return release() && some(i, end, p)
	case ltlf.OpYesterday:
		return i > 0 && p(i-1)
	case ltlf.OpWeakYesterday:
		return i == 0 || p(i-1)
	case ltlf.OpOnce:
		return some(0, i+1, p)
	case ltlf.OpHistorically:
		return every(0, i+1, p)
	case ltlf.OpSince:
		return some(0, i+1, func(j int) bool { return q(j) && every(j+1, i+1, p) })
	}
	return f.Op() == ltlf.OpTrue
}

func contains(f ltlf.Formula, wanted func(ltlf.Formula) bool) bool {
	return wanted(f) || slices.ContainsFunc(f.Operands(), func(g ltlf.Formula) bool { return contains(g, wanted) })
}

func naiveHolds(f ltlf.Formula, trace []ltlf.Letter) bool {
	uses := func(first, last ltlf.Op) bool {
		return contains(f, func(g ltlf.Formula) bool { return first <= g.Op() && g.Op() <= last })
	}
	past := uses(ltlf.OpYesterday, ltlf.OpSince) || uses(ltlf.OpYesterdayN, ltlf.OpHistoricallyWithin) || uses(ltlf.OpSinceWithin, ltlf.OpSinceWithin)
	if past && !uses(ltlf.OpNext, ltlf.OpStrongRelease) && !uses(ltlf.OpNextN, ltlf.OpStrongAlwaysWithin) && !uses(ltlf.OpUntilWithin, ltlf.OpStrongUntilWithin) {
		return holdsAt(f, trace, len(trace)-1)
	}
	return holdsAt(f, trace, 0)
}

// checkMeaning checks that g.Holds agrees with the definition of f.
func checkMeaning(t *rapid.T, f, g ltlf.Formula) {
	for _, trace := range traces.Draw(t, "traces") {
		if got, want := g.Holds(trace), naiveHolds(f, trace); got != want {
			t.Fatalf("%v is %v, but %v is %v of %v", g, got, f, want, trace)
		}
	}
}

func TestHolds(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		checkMeaning(t, f, f)
		futureUnderPast := ltlf.Always(ltlf.Since(formulas.Draw(t, "g"), f))
		checkMeaning(t, futureUnderPast, futureUnderPast)
	})
	if ltlf.True().Holds(nil) {
		t.Error("true holds of the empty trace")
	}
}

func TestNNF(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		checkMeaning(t, f, f.NNF())
		if contains(f.NNF(), func(g ltlf.Formula) bool {
			return ltlf.OpXor <= g.Op() && g.Op() <= ltlf.OpIff || g.Op() == ltlf.OpNot && g.Operands()[0].Op() != ltlf.OpProp
		}) {
			t.Fatalf("%v is not in normal form", f.NNF())
		}
	})
}

func TestSimplifyKeepsMeaning(t *testing.T) {
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		checkMeaning(t, f, f.Simplify())
	})
}

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"a & (true & (b & a))": "a & b",
		"G(a | !a)":            "true",
		"F F a":                "F a",
		"!G !a":                "F a",
		"a U (a U b)":          "a U b",
		"!X a":                 "X[!] !a",
		"O(a & true)":          "O a",
		"O a & X true":         "a",
	} {
		if got := parse(t, text).Simplify().String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	if f := ltlf.Once(ltlf.Next(ltlf.True())); !f.Simplify().Equal(f) {
		t.Errorf("%v became %v", f, f.Simplify())
	}
}

func TestConstructors(t *testing.T) {
	a, b := ltlf.Prop("a"), ltlf.Prop("b")
	for want, f := range map[string]ltlf.Formula{
		"true": {}, "false": ltlf.Or(), "a": ltlf.And(a), "!a": ltlf.Not(a),
		"a & b & true": ltlf.And(a, b, ltlf.And()), "a | b": ltlf.Or(a, b), "a xor b": ltlf.Xor(a, b),
		"a -> b": ltlf.Implies(a, b), "a <-> b": ltlf.Iff(a, b),
		"X a": ltlf.Next(a), "X[!] a": ltlf.StrongNext(a), "F a": ltlf.Eventually(a), "G a": ltlf.Always(a),
		"a U b": ltlf.Until(a, b), "a R b": ltlf.Release(a, b), "a W b": ltlf.WeakUntil(a, b), "a M b": ltlf.StrongRelease(a, b),
		"Y a": ltlf.Yesterday(a), "WY a": ltlf.WeakYesterday(a), "O a": ltlf.Once(a), "H a": ltlf.Historically(a),
		"a S b": ltlf.Since(a, b), "first": ltlf.First(), "F(last & a)": ltlf.AtLast(a),
	} {
		if f.String() != want || !parse(t, want).Equal(f) {
			t.Errorf("got %v, want %s", f, want)
		}
		if f.Op() != ltlf.OpProp && want != "first" && !strings.Contains(want, f.Op().String()) {
			t.Errorf("%s has the operator %v", want, f.Op())
		}
	}
}

func TestSharedSubformulasCountOnce(t *testing.T) {
	tower := func(top string) ltlf.Formula {
		f := ltlf.Prop("b")
		for range 200 {
			f = ltlf.Iff(f, ltlf.Next(f))
		}
		return ltlf.Or(f, ltlf.Prop(top))
	}
	f := tower("a")
	if !f.Equal(tower("a")) || f.Equal(tower("c")) {
		t.Error("Equal is wrong")
	}
	if diff := cmp.Diff([]string{"b", "a"}, f.Props()); diff != "" {
		t.Error(diff)
	}
	trace := []ltlf.Letter{{"b": false}}
	if f.Holds(trace) || f.NNF().Holds(trace) || f.Simplify().Holds(trace) {
		t.Error("the formula holds")
	}
}
