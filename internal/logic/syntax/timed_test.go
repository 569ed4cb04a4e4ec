package syntax_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

func TestBoundsAreKeptAsTheirSteps(t *testing.T) {
	arbitrary.Check(t, 1500, func(t *rapid.T) {
		f, trace := arbitrary.Timed(3, "a", "b").Draw(t, "f"), arbitrary.Trace("a", "b").Draw(t, "trace")
		n, steps := syntax.Handle(f).Node(), syntax.Handle(oracle.Unrolled(f)).Node()
		for _, negate := range []func(*syntax.Node) *syntax.Node{func(n *syntax.Node) *syntax.Node { return n }, syntax.Negate} {
			if syntax.Holds(syntax.Kept(negate(n)), trace) != syntax.Holds(syntax.Kept(negate(steps)), trace) {
				t.Fatalf("%v is not kept as its steps are", negate(n))
			}
		}
	})
}

func TestBoundsKeepTheirMeaningInLTL(t *testing.T) {
	around := []func(ltlf.Formula) ltlf.Formula{ltlf.Always, ltlf.Eventually, ltlf.Not, func(f ltlf.Formula) ltlf.Formula {
		return ltlf.SinceWithin(1, 2, f, ltlf.Not(f))
	}}
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		longest := rapid.SampledFrom([]int{3, 3, 9}).Draw(t, "longest")
		f, lasso := arbitrary.Timed(longest, "a", "b").Draw(t, "f"), arbitrary.Lasso("a", "b").Draw(t, "lasso")
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, 3), 0, 2).Draw(t, "around") {
			f = around[i](f)
		}
		converted, blame := syntax.FromLTL(syntax.Handle(f).Node(), func() {})
		want := syntax.HoldsOnLasso(syntax.New(syntax.LTL, syntax.Handle(f).Node()), lasso.Prefix, lasso.Loop)
		if longest == 3 && want != oracle.HoldsLTL(f, lasso) { // the oracle is slow on longer ones
			t.Fatalf("%v is not %v", f, want)
		}
		if blame == nil && syntax.HoldsOnLasso(converted, lasso.Prefix, lasso.Loop) != want {
			t.Fatalf("%v differs from %v", f, converted)
		}
	})
}

func TestLateResponsesKeepTheirMeaning(t *testing.T) {
	rewritten := 0
	arbitrary.Check(t, 500, func(t *rapid.T) {
		trigger, goal := arbitrary.PurePast("a", "b").Draw(t, "trigger"), arbitrary.Timed(4, "a", "b").Draw(t, "goal")
		response := ltlf.NextN(rapid.IntRange(5, 11).Draw(t, "wait"), ltlf.Eventually(goal))
		f := ltlf.Always(rapid.SampledFrom([]ltlf.Formula{ltlf.Implies(trigger, response), ltlf.Or(response, trigger)}).Draw(t, "rule"))
		n, lasso := syntax.Handle(f).Node(), arbitrary.Lasso("a", "b").Draw(t, "lasso")
		// A long prefix has room for the wait, and a quiet loop lets the prefix matter.
		for range 2 {
			lasso.Prefix = append(lasso.Prefix, arbitrary.Trace("a", "b").Draw(t, "more")...)
		}
		lasso.Loop = lasso.Loop[:rapid.IntRange(1, len(lasso.Loop)).Draw(t, "loop")]
		converted, _ := syntax.FromLTL(n, func() {})
		if syntax.HoldsOnLasso(converted, lasso.Prefix, lasso.Loop) != syntax.HoldsOnLasso(syntax.New(syntax.LTL, n), lasso.Prefix, lasso.Loop) {
			t.Fatalf("%v differs from %v", f, converted)
		}
		if converted.Op == syntax.Recurring {
			rewritten++
		}
	})
	if rewritten < 150 {
		t.Errorf("only %d responses were rewritten", rewritten)
	}
}

func TestALateResponseMayNotComeAStepEarly(t *testing.T) {
	for _, text := range []string{"G(a -> F[12:] b)", "G(a -> F[9:] X[3] b)", "G(!a | F F[12:12] b)"} {
		n, err := syntax.Parse(text, syntax.Infinite, syntax.Settings{})
		if err != nil {
			t.Fatal(err)
		}
		converted, _ := syntax.FromLTL(n, func() {})
		for gap := 10; gap < 15; gap++ {
			prefix := make([]syntax.Letter, gap+1)
			prefix[0], prefix[gap] = syntax.Letter{"a": true}, syntax.Letter{"b": true}
			if syntax.HoldsOnLasso(converted, prefix, []syntax.Letter{nil}) != (gap >= 12) {
				t.Errorf("%s is wrong about a gap of %d", text, gap)
			}
		}
	}
}

func TestTheLongestBoundsStaySmallInLTL(t *testing.T) {
	for text, refused := range map[string]bool{
		"G F G[0:1000000] a":            false,
		"G F(a U[1:1000000] b)":         false,
		"G(a <-> F[9:1000000] b)":       false,
		"G(a -> O(b & F[0:1000000] a))": false,
		"G(a -> O(b U[0:1000000] a))":   true,
	} {
		n, err := syntax.Parse(text, syntax.Infinite, syntax.Settings{})
		if err != nil {
			t.Fatal(err)
		}
		steps := 0
		if _, blame := syntax.FromLTL(n, func() { steps++ }); (blame != nil) != refused || steps > 200 {
			t.Errorf("%s took %d steps, and blames %v", text, steps, blame)
		}
	}
}

func TestLongLookaheadIsReadLateFaithfully(t *testing.T) {
	a, b := ltlf.Prop("a"), ltlf.Prop("b")
	arbitrary.Check(t, 100, func(t *rapid.T) {
		lasso, far := arbitrary.Lasso("a", "b").Draw(t, "lasso"), rapid.IntRange(65, 70).Draw(t, "far")
		f := rapid.SampledFrom([]ltlf.Formula{
			ltlf.Always(ltlf.Iff(a, ltlf.NextN(far, b))),
			ltlf.Always(ltlf.Eventually(ltlf.And(a, ltlf.NextN(far, b)))),
			ltlf.Eventually(ltlf.Historically(ltlf.Or(a, ltlf.NextN(far, b)))),
		}).Draw(t, "f")
		converted, _ := syntax.FromLTL(syntax.Handle(f).Node(), func() {})
		if syntax.HoldsOnLasso(converted, lasso.Prefix, lasso.Loop) != oracle.HoldsLTL(f, lasso) {
			t.Fatalf("%v differs from %v", f, converted)
		}
	})
}
