package synth_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// rules are conjunctions, under X and G, of formulas that look up to four steps ahead.
func rules() *rapid.Generator[ltlf.Formula] {
	literal := rapid.Custom(func(t *rapid.T) ltlf.Formula {
		f := ltlf.Prop(rapid.SampledFrom(props()).Draw(t, "name"))
		wrappers := []func(ltlf.Formula) ltlf.Formula{ltlf.Not, ltlf.Next, ltlf.StrongNext}
		if rapid.IntRange(0, 5).Draw(t, "past") == 5 {
			f = ltlf.Yesterday(f)
		}
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, 2), 0, 4).Draw(t, "wrappers") {
			f = wrappers[i](f)
		}
		return f
	})
	return rapid.Custom(func(t *rapid.T) ltlf.Formula {
		clauses := rapid.SliceOfN(rapid.Map(rapid.SliceOfN(literal, 1, 3), func(fs []ltlf.Formula) ltlf.Formula { return ltlf.Or(fs...) }), 1, 3)
		f := ltlf.And(clauses.Draw(t, "clauses")...)
		wrappers := []func(ltlf.Formula) ltlf.Formula{ltlf.Always, ltlf.Next, ltlf.StrongNext, ltlf.Not, ltlf.Eventually}
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, 4), 1, 3).Draw(t, "wrappers") {
			f = wrappers[i](f)
		}
		return f
	})
}

func TestEnginesAgreeWithANaiveSolverOnBoundedLookahead(t *testing.T) {
	arbitrary.Check(t, 60, func(t *rapid.T) {
		spec := drawSpec(t, rapid.Map(rapid.SliceOfN(rules(), 2, 2), func(fs []ltlf.Formula) ltlfplus.Formula {
			return ltlfplus.Xor(ltlfplus.A(fs[0]), ltlfplus.E(fs[1]))
		}))
		if rapid.Bool().Draw(t, "single") {
			spec.Formula = rapid.SampledFrom(spec.Formula.Operands()).Draw(t, "component")
		}
		want := naivelyRealizable(translate(t, spec.Formula), spec)
		for _, r := range routes()[:3] {
			got, side, strategy := solve(t, spec, r.opts...)
			if got != want {
				t.Fatalf("%s: realizable is %v, want %v", r.name, got, want)
			}
			verify(t, r.name, side, strategy)
		}
	})
}
