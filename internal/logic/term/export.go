package term

import (
	"context"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// Simplified returns n after the rewrites of this package, or n itself if it
// cannot be imported.
func Simplified(n *syntax.Node) *syntax.Node {
	simplified, err := budget.Run(context.Background(), func(meter *budget.Meter) *syntax.Node {
		props := syntax.Props(n)
		s := NewStore(meter, len(props), true)
		s.verbatim = true
		s.name(props)
		return (&exporter{s, props, map[Term]*syntax.Node{}}).tree(s.Add(syntax.Anchored(n)))
	})
	if err != nil {
		return n
	}
	return syntax.Unanchored(syntax.AtFirst(simplified))
}

type exporter struct {
	*Store
	props []string
	memo  map[Term]*syntax.Node
}

func (ex *exporter) tree(t Term) *syntax.Node {
	n, ok := ex.memo[t]
	if !ok {
		n = ex.newTree(t)
		ex.memo[t] = n
	}
	return n
}

func (ex *exporter) newTree(t Term) *syntax.Node {
	args := ex.Args(t)
	// apply pushes t's negation through an operator that has a dual.
	apply := func(op syntax.Op, args ...Term) *syntax.Node {
		trees := make([]*syntax.Node, len(args))
		for i, arg := range args {
			if trees[i] = ex.tree(arg.NotIf(t.Negated())); op.Kind() == syntax.Quantifier {
				trees[i] = syntax.AtFirst(trees[i])
			}
		}
		if t.Negated() {
			op = op.Dual()
		}
		return syntax.New(op, trees...)
	}
	switch op := ex.Op(t); {
	case op == Constant:
		return syntax.Constant(t == True)
	case ex.Bound(t) > 0:
		return ex.timedTree(t)
	case op == And:
		return apply(syntax.And, args...)
	case op == Xor && t.Negated():
		return syntax.New(syntax.Iff, ex.tree(args[0]), ex.tree(args[1]))
	case op == Xor:
		return syntax.New(syntax.Xor, ex.tree(args[0]), ex.tree(args[1]))
	case op == Next:
		return apply(syntax.StrongNext, args...)
	case op == Later:
		return syntax.New(syntax.Next, ex.tree(args[0].NotIf(t.Negated())))
	case op == Often && t.Negated():
		return syntax.New(syntax.Eventually, apply(syntax.Eventually, args...))
	case op == Often:
		return syntax.New(syntax.Always, apply(syntax.Eventually, args...))
	case op == Buchi:
		return apply(syntax.LTL, args...)
	case (op == Until || op == Till) && args[0] == True:
		return apply(syntax.Eventually, args[1])
	case op == Until, op == Till:
		return apply(syntax.Until, args...)
	case op == Final:
		return syntax.AtLast(ex.tree(args[0].NotIf(t.Negated())))
	case op == Exists:
		return apply(syntax.Some, args...)
	case op == Recurs:
		return apply(syntax.Recurring, args...)
	case op == Yesterday:
		return apply(syntax.Yesterday, args...)
	case op == Since && args[0] == True:
		return apply(syntax.Once, args[1])
	case t.Negated():
		return syntax.New(syntax.Not, ex.tree(t.Not()))
	case op == Since:
		return apply(syntax.Since, args...)
	}
	return syntax.NewProp(ex.props[t.Prop()])
}

func (ex *exporter) timedTree(t Term) *syntax.Node {
	args, bounds := ex.Args(t), syntax.Bounds{To: ex.Bound(t)}
	var unary, binary syntax.Op // with true on the left, and with anything else
	switch ex.Op(t) {
	case Ago:
		unary, bounds.From = syntax.YesterdayN, bounds.To
	case Ahead:
		unary, bounds.From = syntax.StrongNextN, bounds.To
	case SinceWithin:
		unary, binary = syntax.OnceWithin, syntax.SinceWithin
	case UntilWithin:
		unary, binary = syntax.StrongEventuallyWithin, syntax.StrongUntilWithin
	default:
		unary, binary = syntax.EventuallyWithin, syntax.UntilWithin
	}
	isUnary := len(args) == 1 || args[0] == True
	switch {
	case isUnary && t.Negated():
		return syntax.NewBounded(unary.Dual(), bounds, ex.tree(ex.Arg(t).Not()))
	case isUnary:
		return syntax.NewBounded(unary, bounds, ex.tree(ex.Arg(t)))
	case t.Negated():
		return syntax.New(syntax.Not, ex.tree(t.Not()))
	}
	return syntax.NewBounded(binary, bounds, ex.tree(args[0]), ex.tree(args[1]))
}
