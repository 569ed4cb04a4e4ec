// Package arbitrary generates small random formulas, traces and machines for
// property tests. Every generator of formulas needs at least one proposition.
package arbitrary

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

const (
	maxNodes      = 12
	maxComponents = 4
)

// A language is the operators of one kind of formula.
type language struct {
	unary, binary, bounded []syntax.Op
	boundary               ltlf.Formula // last or first
}

func connectives(more ...syntax.Op) []syntax.Op {
	return append([]syntax.Op{syntax.And, syntax.Or, syntax.Implies, syntax.Iff, syntax.Xor}, more...)
}

func future() language {
	return language{
		unary:  []syntax.Op{syntax.Not, syntax.Next, syntax.StrongNext, syntax.Eventually, syntax.Always},
		binary: connectives(syntax.Until, syntax.Release, syntax.WeakUntil, syntax.StrongRelease),
		bounded: []syntax.Op{
			syntax.NextN, syntax.StrongNextN, syntax.EventuallyWithin, syntax.StrongEventuallyWithin, syntax.AlwaysWithin, syntax.StrongAlwaysWithin,
			syntax.UntilWithin, syntax.StrongUntilWithin,
		},
		boundary: ltlf.Last(),
	}
}

func past() language {
	return language{
		unary:    []syntax.Op{syntax.Not, syntax.Yesterday, syntax.WeakYesterday, syntax.Once, syntax.Historically},
		binary:   connectives(syntax.Since, syntax.Since),
		bounded:  []syntax.Op{syntax.YesterdayN, syntax.WeakYesterdayN, syntax.OnceWithin, syntax.HistoricallyWithin, syntax.SinceWithin},
		boundary: ltlf.First(),
	}
}

// Future generates formulas of about 1 to 12 nodes with no past operator.
func Future(props ...string) *rapid.Generator[ltlf.Formula] { return formulas(props, future(), nil) }

// PurePast generates formulas of about 1 to 12 nodes with no future operator.
// Some have no past operator either.
func PurePast(props ...string) *rapid.Generator[ltlf.Formula] { return formulas(props, past(), nil) }

// Mixed generates formulas with past subformulas inside future ones.
func Mixed(props ...string) *rapid.Generator[ltlf.Formula] {
	inner := past()
	return formulas(props, future(), &inner)
}

func formulas(props []string, outer language, inner *language) *rapid.Generator[ltlf.Formula] {
	return rapid.Custom(func(t *rapid.T) ltlf.Formula {
		// Rapid favours small numbers, and the larger of two offsets that.
		size := max(between(t, 1, maxNodes), between(t, 1, maxNodes))
		return ltlf.Formula(syntax.Wrap(outer.tree(t, props, size, inner)))
	})
}

// tree draws a formula of size nodes, whose subformulas may switch to inner.
func (l language) tree(t *rapid.T, props []string, size int, inner *language) *syntax.Node {
	operand := func(size int) *syntax.Node {
		if inner != nil && size > 1 && between(t, 0, 2) == 2 {
			return inner.tree(t, props, size, nil)
		}
		return l.tree(t, props, size, inner)
	}
	switch {
	case size == 1:
		return l.leaf(t, props)
	case between(t, 0, 11) == 11:
		op, b := oneOf(t, l.bounded), syntax.Bounds{From: between(t, 0, 2)}
		if b.To = b.From; strings.Contains(op.String(), ":") {
			b.To += between(t, 0, 2)
		}
		if op >= syntax.UntilWithin {
			return syntax.NewBounded(op, b, operand(size/2), operand(max(1, (size-1)/2)))
		}
		return syntax.NewBounded(op, b, operand(size-1))
	case size == 2 || between(t, 0, 4) < 2:
		return syntax.New(oneOf(t, l.unary), operand(size-1))
	}
	return split(t, oneOf(t, l.binary), size-1, operand)
}

// split applies op to operands whose sizes add up to size.
func split(t *rapid.T, op syntax.Op, size int, operand func(size int) *syntax.Node) *syntax.Node {
	first := between(t, 1, size-1)
	if rest := size - first; (op == syntax.And || op == syntax.Or) && rest > 1 && between(t, 0, 3) == 3 {
		second := between(t, 1, rest-1)
		return syntax.New(op, operand(first), operand(second), operand(rest-second))
	}
	return syntax.New(op, operand(first), operand(size-first))
}

func (l language) leaf(t *rapid.T, props []string) *syntax.Node {
	switch between(t, 0, 19) {
	case 12:
		return syntax.Constant(true)
	case 13:
		return syntax.Constant(false)
	case 14, 15:
		return syntax.Handle(l.boundary).Node()
	}
	return syntax.NewProp(oneOf(t, props))
}

// Obligation generates Boolean combinations of 1 to 4 components with A and E.
func Obligation(body *rapid.Generator[ltlf.Formula]) *rapid.Generator[ltlfplus.Formula] {
	return combinations(body, syntax.All, syntax.Some)
}

// Reactivity generates Boolean combinations of 1 to 4 components with any quantifier.
func Reactivity(body *rapid.Generator[ltlf.Formula]) *rapid.Generator[ltlfplus.Formula] {
	return combinations(body, syntax.Recurring, syntax.Persisting, syntax.All, syntax.Some)
}

func combinations(body *rapid.Generator[ltlf.Formula], quantifiers ...syntax.Op) *rapid.Generator[ltlfplus.Formula] {
	return rapid.Custom(func(t *rapid.T) ltlfplus.Formula {
		var combine func(components int) *syntax.Node
		combine = func(components int) (n *syntax.Node) {
			if components == 1 {
				n = syntax.New(oneOf(t, quantifiers), syntax.Anchored(syntax.Handle(body.Draw(t, "body")).Node()))
			} else {
				n = split(t, oneOf(t, connectives()), components, combine)
			}
			if between(t, 0, 5) == 5 {
				return syntax.New(syntax.Not, n)
			}
			return n
		}
		return ltlfplus.Formula(syntax.WrapPlus(combine(between(t, 1, maxComponents))))
	})
}

// Trace generates traces of 1 to 8 letters. Each letter has an entry for every proposition.
func Trace(props ...string) *rapid.Generator[[]ltlf.Letter] { return letters(props, 1, 8) }

// Lasso generates lassos with a prefix of 0 to 4 letters and a loop of 1 to 4.
func Lasso(props ...string) *rapid.Generator[ltlfplus.Lasso] {
	prefix, loop := letters(props, 0, 4), letters(props, 1, 4)
	return rapid.Custom(func(t *rapid.T) ltlfplus.Lasso {
		return ltlfplus.Lasso{Prefix: prefix.Draw(t, "prefix"), Loop: loop.Draw(t, "loop")}
	})
}

func letters(props []string, shortest, longest int) *rapid.Generator[[]ltlf.Letter] {
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) ltlf.Letter {
		letter := ltlf.Letter{}
		for _, name := range props {
			letter[name] = rapid.Bool().Draw(t, name)
		}
		return letter
	}), shortest, longest)
}

func between(t *rapid.T, low, high int) int { return rapid.IntRange(low, high).Draw(t, "choice") }

func oneOf[T any](t *rapid.T, choices []T) T { return choices[between(t, 0, len(choices)-1)] }

// LTL generates formulas whose temporal operators alternate far more often than
// those of Mixed do.
func LTL(props ...string) *rapid.Generator[ltlf.Formula] {
	dense := future()
	dense.unary = append(dense.unary, syntax.Always, syntax.Eventually)
	dense.binary = append(dense.binary, syntax.Until, syntax.Release, syntax.WeakUntil, syntax.StrongRelease)
	slices.Reverse(dense.unary) // rapid favours the first
	slices.Reverse(dense.binary)
	inner := rapid.OneOf(formulas(props, dense, nil), Mixed(props...))
	return rapid.Custom(func(t *rapid.T) ltlf.Formula {
		f := inner.Draw(t, "f")
		for range between(t, 0, 3) {
			f = oneOf(t, []func(ltlf.Formula) ltlf.Formula{ltlf.Always, ltlf.Eventually, ltlf.Not, ltlf.Next})(f)
		}
		return f
	})
}

// Timed generates formulas in which most operators have bounds, of up to longest
// steps. They favour the shapes of rules: a guard, and then something temporal.
func Timed(longest int, props ...string) *rapid.Generator[ltlf.Formula] {
	return rapid.Custom(func(t *rapid.T) ltlf.Formula {
		return ltlf.Formula(syntax.Wrap(future().timed(t, props, longest, between(t, 1, 3))))
	})
}

func (l language) timed(t *rapid.T, props []string, longest, depth int) *syntax.Node {
	if depth == 0 {
		leaf := past().leaf(t, props)
		if between(t, 0, 2) == 2 {
			return syntax.New(syntax.Not, leaf)
		}
		return leaf
	}
	operand := func() *syntax.Node {
		if between(t, 0, 5) == 5 {
			return past().timed(t, props, longest, depth-1)
		}
		return l.timed(t, props, longest, depth-1-between(t, 0, depth-1))
	}
	switch between(t, 0, 7) {
	case 1:
		return syntax.New(syntax.Implies, l.timed(t, props, longest, 0), operand())
	case 3:
		return syntax.New(oneOf(t, l.unary), operand())
	case 2, 5:
		return syntax.New(oneOf(t, l.binary), operand(), operand())
	case 6:
		return syntax.New(syntax.Or, syntax.New(l.unary[between(t, 1, 2)], l.timed(t, props, longest, 0)), operand())
	}
	op := oneOf(t, l.bounded)
	b := syntax.Bounds{To: longest - between(t, 0, longest)}
	b.From = b.To
	if strings.Contains(op.String(), ":") {
		b.From = between(t, 0, b.To)
	}
	if op >= syntax.UntilWithin {
		return syntax.NewBounded(op, b, operand(), operand())
	}
	return syntax.NewBounded(op, b, operand())
}
