package latch

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// drawNested returns a formula whose operators each have one operand about the present.
func drawNested(t *rapid.T) ltlf.Formula {
	present := arbitrary.PurePast(timedProps...)
	f := present.Draw(t, "innermost")
	for _, op := range rapid.SliceOfN(rapid.IntRange(0, 9), 1, 9).Draw(t, "operators") {
		p := present.Draw(t, "present")
		f = []ltlf.Formula{
			ltlf.Until(f, p), ltlf.Until(f, p), ltlf.Release(p, f), ltlf.Always(f), ltlf.Next(f), ltlf.StrongNext(f),
			ltlf.Or(p, f), ltlf.Or(p, f), ltlf.And(ltlf.Eventually(p), f), ltlf.Not(f),
		}[op]
	}
	return f
}

func TestNestedOperatorsAgreeWithEvaluation(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		f := drawNested(t)
		c, root := drawCompiler(t, nodeOf(f))
		c.frugal = rapid.Bool().Draw(t, "frugal")
		accepts, exists := c.Accepts(root), c.Exists(root)
		for _, trace := range drawTraces(t) {
			var want, wantExists []bool
			for step := range trace {
				wantExists = append(wantExists, slices.Contains(want, true))
				want = append(want, syntax.Holds(nodeOf(f), trace[:step+1]))
			}
			if !slices.Equal(simulate(c, accepts, trace), want) || !slices.Equal(simulate(c, exists, trace), wantExists) {
				t.Fatalf("%v should be %v along %v", f, want, trace)
			}
		}
	})
}

func TestNestedOperatorsCostAFewGatesEach(t *testing.T) {
	const depth = 30
	f := ltlf.Prop("a")
	for i := range depth {
		p, err := ltlf.Parse(fmt.Sprintf("Y[%d] b", i+1))
		if err != nil {
			t.Fatal(err)
		}
		f = ltlf.Until(f, p)
	}
	c, root := compilerOf(nodeOf(f), depth, true)
	c.Accepts(root)
	if cost := c.b.Nodes.Cost(); cost > 8*depth {
		t.Errorf("%d latches and gates", cost)
	}
}
