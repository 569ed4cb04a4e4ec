package model

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

func (x *expander) arithmetic(e *tree.Expr, s *scope, at *moment) arith.Int {
	a := x.summand(e.Args[0], s, at)
	switch {
	case len(e.Args) == 1:
		return x.Neg(a)
	case e.Text == "+":
		return x.Add(a, x.summand(e.Args[1], s, at))
	case e.Text == "-":
		return x.Add(a, x.Neg(x.summand(e.Args[1], s, at)))
	case e.Text == "*":
		return x.Mul(a, x.summand(e.Args[1], s, at))
	}
	divisor := x.constant(e.Args[1], s)
	if divisor <= 0 {
		x.Failf(e.Args[1].Offset, "the divisor is %d, but must be positive", divisor)
	}
	quotient, remainder := x.DivMod(a, divisor)
	if e.Text == "/" {
		return quotient
	}
	return remainder
}

func (x *expander) function(e *tree.Expr, s *scope, at *moment) arith.Int {
	n := x.summand(e.Args[0], s, at)
	if e.Text == "abs" {
		if len(e.Args) != 1 {
			x.Failf(e.Offset, "%v takes 1 argument, not %d", e.Token, len(e.Args))
		}
		return x.Abs(n)
	}
	for _, arg := range e.Args[1:] {
		if e.Text == "min" {
			n = x.Min(n, x.summand(arg, s, at))
		} else {
			n = x.Max(n, x.summand(arg, s, at))
		}
	}
	return n
}

// choice reads only the branch that a constant condition takes, so that the other may have an index out of range.
func (x *expander) choice(e *tree.Expr, s *scope, at *moment, wanted valueKind) value {
	condition := folded(x.boolean(e.Args[0], s, at))
	switch condition.Op {
	case syntax.True:
		return x.operand(e.Args[1], s, at, wanted)
	case syntax.False:
		return x.operand(e.Args[2], s, at, wanted)
	}
	then, otherwise := x.operand(e.Args[1], s, at, wanted), x.operand(e.Args[2], s, at, wanted)
	if then.kind == boolean && otherwise.kind == boolean { // as two rules, which are judged apart
		return truthValue(x.And(x.Or(x.Not(condition), then.truth), x.Or(condition, otherwise.truth)))
	}
	a, b, ok := x.alike(then, otherwise, e.Args[1], e.Args[2])
	if !ok {
		x.Failf(e.Offset, `the branches must have one type, but "then" has %v, and "else" has %v; they reach as far right as they can`, then, otherwise)
	}
	a.number = x.Choose(condition, a.number, b.number)
	if then.kind == literal && otherwise.kind == literal {
		a.kind = literal
	}
	return a
}

// whole returns an array, or the one element of what has no dimensions.
func (x *expander) whole(a *array, back int) value {
	return x.sectionOf(value{kind: section, array: a, back: back})
}

func (x *expander) element(e *tree.Expr, s *scope, at *moment) value {
	v := x.evaluate(e.Args[0], s, at)
	if v.kind != section {
		x.Failf(e.Args[0].Offset, "only an array has an index, but this is %v", v)
	}
	i := x.summand(e.Args[1], s, at)
	if length := v.array.lengths[len(v.indices)]; i.Min < 0 || i.Max >= int64(length) {
		verb, outside := "is", i.Max
		if i.Min < 0 {
			outside = i.Min
		}
		if i.Min < i.Max {
			verb = "could be"
		}
		x.Failf(e.Args[1].Offset, "the index %s %d, but %q has the indices 0..%d", verb, outside, v.array.name, length-1)
	}
	v.indices = append(slices.Clip(v.indices), i)
	return x.sectionOf(v)
}

// sectionOf returns v, or the element that it selects once it has all its indices.
func (x *expander) sectionOf(v value) value {
	a := v.array
	if len(v.indices) < len(a.lengths) {
		return v
	}
	if len(a.lengths) == 0 {
		return a.element(0, v.back)
	}
	var last value
	var selected func(dimension, place int) arith.Int
	selected = func(dimension, place int) arith.Int {
		if dimension < len(a.lengths) {
			return x.Select(v.indices[dimension], func(i int64) arith.Int { return selected(dimension+1, place*a.lengths[dimension]+int(i)) })
		}
		x.step()
		last = a.element(place, v.back)
		return x.comparable(last, value{}, nil).number
	}
	n := selected(0, 0)
	return x.typed(Type{Boolean: last.kind == boolean, Values: last.values}, n)
}

func (x *expander) compare(e *tree.Expr, s *scope, at *moment) *syntax.Node {
	return x.related(e, e.Text, x.evaluate(e.Args[0], s, at), x.evaluate(e.Args[1], s, at), e.Args[1])
}

// related compares the first operand of e, which is left, with right, which is written as rightText.
func (x *expander) related(e *tree.Expr, relation string, left, right value, rightText *tree.Expr) *syntax.Node {
	a, b, ok := x.alike(left, right, e.Args[0], rightText)
	switch {
	case a.kind != b.kind && max(a.kind, b.kind) == integer:
		x.Failf(e.Offset, "%v cannot be compared with %v; a Boolean is 0 or 1 only in arithmetic, and to compare a sum, put it in parentheses", left, right)
	case !ok:
		x.Failf(e.Offset, "%v cannot be compared with %v", left, right)
	}
	switch relation {
	case "=", "==":
		return x.Equal(a.number, b.number)
	case "!=", "≠":
		return x.Not(x.Equal(a.number, b.number))
	}
	if a.kind == enumerated {
		x.Failf(e.Offset, "the values of an enumeration have no order; compare them with = or !=")
	}
	switch relation {
	case "<=", "≤":
		return x.AtMost(a.number, b.number)
	case ">=", "≥":
		return x.AtMost(b.number, a.number)
	case "<":
		return x.Not(x.AtMost(b.number, a.number))
	}
	return x.Not(x.AtMost(a.number, b.number))
}

func (x *expander) member(e *tree.Expr, s *scope, at *moment) *syntax.Node {
	v, set := x.evaluate(e.Args[0], s, at), e.Args[1]
	for set.Kind == tree.Name {
		set, s = x.typeNamed(set, s).Type, nil
	}
	related := func(relation string, other *tree.Expr) *syntax.Node {
		return x.related(e, relation, v, x.evaluate(other, s, at), other)
	}
	if set.Kind == tree.Interval {
		return x.And(related(">=", set.Args[0]), related("<=", set.Args[1]))
	}
	var cases []*syntax.Node
	for _, other := range set.Args {
		cases = append(cases, related("=", other))
	}
	return syntax.New(syntax.Or, cases...)
}
