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
		f, lasso := arbitrary.Timed(3, "a", "b").Draw(t, "f"), arbitrary.Lasso("a", "b").Draw(t, "lasso")
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, 3), 0, 2).Draw(t, "around") {
			f = around[i](f)
		}
		converted, blame := syntax.FromLTL(syntax.Handle(f).Node(), func() {})
		if blame == nil && syntax.HoldsOnLasso(converted, lasso.Prefix, lasso.Loop) != oracle.HoldsLTL(f, lasso) {
			t.Fatalf("%v differs from %v", f, converted)
		}
	})
}
