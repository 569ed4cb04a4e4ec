package syntax_test

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// The parser, the printer and the evaluators are tested through ltlf and ltlfplus.

func TestAtFirst(t *testing.T) {
	arbitrary.Check(t, 500, func(t *rapid.T) {
		n := syntax.Handle(arbitrary.PurePast("a", "b").Draw(t, "f")).Node()
		trace := arbitrary.Trace("a", "b").Draw(t, "trace")
		if initial := syntax.AtFirst(n); syntax.Holds(syntax.Anchored(initial), trace) != syntax.Holds(n, trace) {
			t.Fatalf("%v and %v differ on %v", n, initial, trace)
		}
		if back := syntax.Unanchored(syntax.Anchored(n)); back != n {
			t.Fatalf("%v came back as %v", n, back)
		}
	})
}

func TestDual(t *testing.T) {
	a, b := syntax.NewProp("a"), syntax.NewProp("b")
	operands := map[syntax.Op][]*syntax.Node{
		syntax.True: nil, syntax.And: {a, b}, syntax.Next: {a}, syntax.Always: {a}, syntax.Until: {a, b},
		syntax.WeakUntil: {a, b}, syntax.Yesterday: {a}, syntax.Once: {a},
	}
	arbitrary.Check(t, 100, func(t *rapid.T) {
		trace := arbitrary.Trace("a", "b").Draw(t, "trace")
		for op, args := range operands {
			var negated []*syntax.Node
			for _, arg := range args {
				negated = append(negated, syntax.Negate(arg))
			}
			differ := syntax.New(syntax.Xor, syntax.New(op, args...), syntax.New(op.Dual(), negated...))
			if op.Dual().Dual() != op || !syntax.Holds(syntax.New(syntax.Always, differ), trace) {
				t.Fatalf("%v is not the dual of %v", op.Dual(), op)
			}
		}
	})
}

func TestAbbreviateAnExponentialTree(t *testing.T) {
	n := syntax.NewProp("a")
	for range 100 {
		n = syntax.New(syntax.Or, n, n)
	}
	if got := syntax.Abbreviate(n); len(got) != 123 || !strings.HasSuffix(got, "...") || n.Size != math.MaxInt32 {
		t.Errorf("got %s of size %d", got, n.Size)
	}
}
