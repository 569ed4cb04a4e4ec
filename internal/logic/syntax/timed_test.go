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
		if shorter := trace[:len(trace)-1]; len(shorter) > 0 && syntax.Holds(syntax.Before(n), trace) != syntax.Holds(n, shorter) {
			t.Fatalf("%v was not so a step before", n)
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
