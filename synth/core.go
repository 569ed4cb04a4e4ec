package synth

import (
	"context"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// Core explains why spec is unrealizable. It returns some of the formula's
// top-level conjuncts, in their order, that are unrealizable together but not
// if any one is left out. It returns nil if spec is realizable.
//
// If the formula is one E or A, such as a plain LTLf goal, the conjuncts are
// those under the quantifier, and the result is one formula that holds the core.
//
// A core of k among n conjuncts takes O(k log n) calls of [Synthesize], with
// the same options and errors.
func Core(ctx context.Context, spec Spec, opts ...Option) (core []ltlfplus.Formula, err error) {
	opts = append(slices.Clip(opts), WithoutStrategy())
	if result, err := Synthesize(ctx, spec, opts...); err != nil || result.Realizable {
		return nil, err
	}
	defer budget.Recover(&err)

	root, inside := spec.tree(), false
	if root.Op == syntax.Some || root.Op == syntax.All {
		root, inside = root.Args[0], true
	}
	conjuncts, quantifier := conjunctsOf(root, nil, map[*syntax.Node]bool{}), spec.tree().Op
	formula := func(chosen ...int) ltlfplus.Formula {
		var parts []*syntax.Node
		for _, i := range chosen {
			parts = append(parts, conjuncts[i])
		}
		n := syntax.New(syntax.And, parts...)
		if inside {
			n = syntax.New(quantifier, syntax.AtFirst(n))
		}
		return ltlfplus.Formula(syntax.WrapPlus(n))
	}
	chosen := minimalSubset(len(conjuncts), func(chosen []int) bool {
		spec.Formula = formula(chosen...)
		result, err := Synthesize(ctx, spec, opts...)
		budget.Check(err)
		return !result.Realizable
	})
	if inside {
		return []ltlfplus.Formula{formula(chosen...)}, nil
	}
	for _, i := range chosen {
		core = append(core, formula(i))
	}
	return core, nil
}

func conjunctsOf(n *syntax.Node, list []*syntax.Node, seen map[*syntax.Node]bool) []*syntax.Node {
	if seen[n] {
		return list
	}
	if seen[n] = true; n.Op != syntax.And {
		return append(list, n)
	}
	for _, arg := range n.Args {
		list = conjunctsOf(arg, list, seen)
	}
	return list
}

// minimalSubset returns a minimal subset of 0..n-1 that suffices, given that all
// do, that the empty set does not, and that supersets inherit the property. It
// bisects for the shortest prefix that suffices, whose last element is needed.
func minimalSubset(n int, suffices func([]int) bool) (needed []int) {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	for needed == nil || !suffices(needed) {
		tooShort, enough := 0, n
		for tooShort+1 < enough {
			if middle := (tooShort + enough) / 2; suffices(slices.Concat(all[:middle], needed)) {
				enough = middle
			} else {
				tooShort = middle
			}
		}
		n = enough - 1
		needed = slices.Insert(needed, 0, n)
	}
	return needed
}
