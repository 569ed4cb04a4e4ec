package term

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

func drawFuture(t *rapid.T, depth int) *syntax.Node {
	ops := []syntax.Op{
		syntax.Not, syntax.Next, syntax.StrongNext, syntax.Eventually, syntax.Always,
		syntax.And, syntax.Or, syntax.Iff, syntax.Until, syntax.WeakUntil,
	}
	const unary = 5
	choice := rapid.IntRange(0, len(ops)-1).Draw(t, "operator")
	switch {
	case depth == 0 && choice == 0:
		return syntax.New(syntax.Once, syntax.NewProp("a"))
	case depth == 0 && choice == 1:
		return syntax.AtLast(syntax.NewProp("b"))
	case depth == 0:
		return syntax.NewProp([]string{"a", "b", "c"}[choice%3])
	case choice < unary:
		return syntax.New(ops[choice], drawFuture(t, depth-1))
	}
	return syntax.New(ops[choice], drawFuture(t, depth-1), drawFuture(t, rapid.IntRange(0, depth-1).Draw(t, "depth")))
}

func TestSoFarHoldsWhileEveryPrefixDoes(t *testing.T) {
	revived := 0
	for seed := range 1500 {
		n := rapid.Custom(func(t *rapid.T) *syntax.Node { return drawFuture(t, 1+seed%3) }).Example(seed)
		soFar := SoFar(budget.New(context.Background()), n)
		for round := range 4 {
			var trace []syntax.Letter
			want := true
			for _, bits := range rapid.SliceOfN(rapid.Byte(), 7, 7).Example(4*seed + round) {
				trace = append(trace, syntax.Letter{"a": bits&1 == 0, "b": bits&2 == 0, "c": bits&4 != 0})
				holds := syntax.Holds(n, trace)
				want = want && holds
				if holds && !want {
					revived++
				}
				if syntax.Holds(soFar, trace) != want {
					t.Fatalf("%v is %v so far on %v", n, want, trace)
				}
			}
		}
	}
	if revived < 500 {
		t.Errorf("only %d prefixes held after one that did not", revived)
	}
}
