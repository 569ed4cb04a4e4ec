package tlsf

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// tree returns the value of e, which must be a formula.
func (x *expander) tree(e *expr, s *scope) *syntax.Node { return evalAs[formula](x, e, s).Node }

func (x *expander) constant(truth bool) *syntax.Node {
	if truth {
		return x.yes
	}
	return x.no
}

// build returns op applied to args, on behalf of e.
func (x *expander) build(e *expr, op syntax.Op, args ...*syntax.Node) *syntax.Node {
	x.allocate(e.offset, 1)
	x.built++
	n := syntax.New(op, args...)
	if n.Depth > ltlf.MaxNesting {
		x.failf(e.offset, "the expanded formula is nested deeper than the limit of %d", ltlf.MaxNesting)
	}
	if n.Kinds&syntax.FutureUnderPast != 0 {
		x.failf(e.offset, "a future operator may not stand under the past operator %s", quote(e.text))
	}
	return n
}

func (x *expander) logical(e *expr, s *scope) *syntax.Node {
	if len(e.args) == 0 {
		return x.constant(e.op == syntax.True)
	}
	args := make([]*syntax.Node, len(e.args))
	for i, arg := range e.args {
		args[i] = x.tree(arg, s)
	}
	return x.build(e, e.op, args...)
}

// trigger returns a T b, which is !(!a S !b).
func (x *expander) trigger(e *expr, s *scope) *syntax.Node {
	not := func(n *syntax.Node) *syntax.Node { return x.build(e, syntax.Not, n) }
	return not(x.build(e, syntax.Since, not(x.tree(e.args[0], s)), not(x.tree(e.args[1], s))))
}

// asTrigger undoes trigger.
func asTrigger(n *syntax.Node) (a, b *syntax.Node, ok bool) {
	if n.Op != syntax.Not || n.Args[0].Op != syntax.Since {
		return nil, nil, false
	}
	a, b = n.Args[0].Args[0], n.Args[0].Args[1]
	return syntax.Negate(a), syntax.Negate(b), a.Op == syntax.Not && b.Op == syntax.Not
}

// bounded unrolls an operator with bounds, so that G[1:2] a is X(a && X a).
func (x *expander) bounded(e *expr, s *scope) *syntax.Node {
	step, join := syntax.Next, syntax.And
	if e.op.Kind() == syntax.Past {
		step = syntax.Yesterday
	} else if e.strong {
		step = syntax.StrongNext
	}
	if e.op == syntax.Eventually || e.op == syntax.Once {
		join = syntax.Or
	}
	from := evalAs[number](x, e.args[1], s)
	to := from
	if len(e.args) > 2 {
		to = evalAs[number](x, e.args[2], s)
	}
	switch {
	case from > to:
		return x.constant(join == syntax.And)
	case from < 0:
		x.failf(e.offset, "the bound %d of %s is negative", from, quote(e.text))
	case to > ltlf.MaxNesting:
		x.failf(e.offset, "the bound %d of %s nests the formula deeper than the limit of %d", to, quote(e.text), ltlf.MaxNesting)
	}
	operand := x.tree(e.args[0], s)
	n := operand
	for range to - from {
		n = x.build(e, join, operand, x.build(e, step, n))
	}
	for range from {
		n = x.build(e, step, n)
	}
	return n
}

// specification joins the sections, leaving out those that are empty.
func (x *expander) specification() *syntax.Node {
	var parts [sectionCount]*syntax.Node
	lines := scan.LinesOf(x.doc.source)
	for i, statements := range x.doc.sections {
		var conjuncts []*syntax.Node
		for _, e := range statements {
			statement := *x.tree(e, nil)
			statement.Line = int32(lines.Of(e.offset))
			conjuncts = append(conjuncts, &statement)
		}
		parts[i] = and(append(conjuncts, x.typed[i]...)...)
	}
	assumed := and(always(parts[require]), parts[assume])
	if !x.doc.strict {
		return implies(parts[initially], and(parts[preset], implies(assumed, and(always(parts[assert]), parts[guarantee]))))
	}
	safe := always(parts[assert])
	if safe.Op != syntax.True && parts[require].Op != syntax.True {
		safe = syntax.New(syntax.WeakUntil, parts[assert], syntax.New(syntax.Not, parts[require]))
	}
	return implies(parts[initially], and(parts[preset], safe, implies(assumed, parts[guarantee])))
}

// and returns the conjunction of parts, without those that are true.
func and(parts ...*syntax.Node) *syntax.Node {
	return syntax.New(syntax.And, slices.DeleteFunc(parts, func(n *syntax.Node) bool { return n.Op == syntax.True })...)
}

func always(n *syntax.Node) *syntax.Node {
	if n.Op == syntax.True {
		return n
	}
	return syntax.New(syntax.Always, n)
}

func implies(a, b *syntax.Node) *syntax.Node {
	if a.Op == syntax.True || b.Op == syntax.True {
		return b
	}
	return syntax.New(syntax.Implies, a, b)
}
