package synth

import (
	"context"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// Core explains why spec is unrealizable. It returns some of the formula's
// guarantees, in their order, that are unrealizable together but not if any one is
// left out. It returns nil if spec is realizable.
//
// The guarantees are the top-level conjuncts. Where one is assumptions -> g & h,
// they are assumptions -> g and assumptions -> h: every assumption is kept. A
// formula from [ltlfplus.FromLTL] is taken apart as it was written, with G
// distributed over &, and [ltlfplus.Formula.LTL] gives each result in those words.
//
// If the formula is one E or A, such as a plain LTLf goal, the guarantees are
// those under the quantifier, and the result is one formula that holds the core.
//
// A core of k among n guarantees takes O(k log n) calls of [Synthesize], with
// the same options and errors.
func Core(ctx context.Context, spec Spec, opts ...Option) (core []ltlfplus.Formula, err error) {
	opts = append(slices.Clip(opts), WithoutStrategy())
	if result, err := Synthesize(ctx, spec, opts...); err != nil || result.Realizable {
		return nil, err
	}
	defer budget.Recover(&err)

	root := spec.tree()
	rules, requantify := syntax.Dissect(root)
	formula := func(chosen ...int) ltlfplus.Formula {
		return ltlfplus.Formula(syntax.WrapPlus(requantify(rules.With(chosen))))
	}
	chosen := problem.MinimalSubset(len(rules.Guarantees), func(chosen []int) bool {
		spec.Formula = formula(chosen...)
		result, err := Synthesize(ctx, spec, opts...)
		budget.Check(err)
		return !result.Realizable
	})
	if root.Op == syntax.Some || root.Op == syntax.All {
		return []ltlfplus.Formula{formula(chosen...)}, nil
	}
	for _, i := range chosen {
		core = append(core, formula(i))
	}
	return core, nil
}
