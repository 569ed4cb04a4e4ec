package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

type valueKind uint8

const (
	boolean valueKind = iota
	integer
	enumerated
	literal // made of values' names alone, which several enumerations may share
	section // an array, or a row of one
)

// A value is what an expression stands for, as formulas over the wires.
type value struct {
	kind   valueKind
	truth  *syntax.Node
	number arith.Int
	// values is the type of an enumerated value, and the names that a literal can be. Its number is a position there.
	values []string

	// A section is read so many steps back, and has its first indices already.
	array   *array
	back    int
	indices []arith.Int
}

func truthValue(n *syntax.Node) value { return value{kind: boolean, truth: n} }

func numberValue(n arith.Int) value { return value{kind: integer, number: n} }

func constantValue(n int64) value { return numberValue(arith.Constant(n)) }

func literalValue(name string) value { return value{kind: literal, values: []string{name}} }

// String names the type of v.
func (v value) String() string {
	switch {
	case v.kind == boolean:
		return "a Boolean"
	case v.kind == integer:
		return "an integer"
	case v.kind == section:
		return fmt.Sprintf("the array %q", v.array.name)
	case v.kind == literal && len(v.values) == 1:
		return fmt.Sprintf("the value %q", v.values[0])
	}
	return "one of {" + scan.Abbreviate(strings.Join(v.values, ", "), 60) + "}"
}

// label returns the text of a constant.
func (v value) label() string {
	if v.kind == enumerated {
		return v.values[v.number.Min]
	}
	return strconv.FormatInt(v.number.Min, 10)
}

// typed returns n as a value of type t.
func (x *expander) typed(t Type, n arith.Int) value {
	switch {
	case t.Boolean:
		return truthValue(x.Equal(n, arith.Constant(1)))
	case t.Values != nil:
		return value{kind: enumerated, number: n, values: t.Values}
	}
	return numberValue(n)
}

func (x *expander) boolean(e *tree.Expr, s *scope, at *moment) *syntax.Node {
	return x.asBoolean(x.operand(e, s, at, boolean), e)
}

func (x *expander) asBoolean(v value, e *tree.Expr) *syntax.Node {
	if v.kind != boolean {
		hint := "; compare it with something"
		if v.kind == section {
			hint = "; give it an index"
		} else if e.Text == "sum" {
			hint = "; to compare a sum, put it in parentheses"
		}
		x.Failf(e.Offset, "expected a Boolean, but %v is %v%s", e.Token, v, hint)
	}
	return v.truth
}

// summand evaluates an operand of arithmetic, in which a Boolean is 0 or 1.
func (x *expander) summand(e *tree.Expr, s *scope, at *moment) arith.Int {
	v := x.evaluate(e, s, at)
	if v.kind == boolean {
		return arith.OfBit(v.truth)
	}
	if v.kind != integer {
		x.Failf(e.Offset, "expected an integer, but %v is %v", e.Token, v)
	}
	return v.number
}

func (x *expander) constant(e *tree.Expr, s *scope) int64 {
	outer := x.fixed
	x.fixed = true
	n := x.summand(e, s, nil)
	x.fixed = outer
	if n.Min != n.Max {
		x.Failf(e.Offset, "expected a constant")
	}
	if n.Min < -maxValue || n.Max > maxValue {
		x.Failf(e.Offset, "the constant %d is beyond the limit of %d", n.Min, maxValue)
	}
	return n.Min
}

// folded returns true or false for a Boolean combination of constants, and else n.
func folded(n *syntax.Node) *syntax.Node {
	const small = 64 // a condition on constants is, and a larger one is not worth the walk
	if n.Kinds != 0 || n.Size > small {
		return n
	}
	return syntax.FoldLTL(n, func() {})
}

// comparable gives v, which e stands for, a number. A literal takes the type of the other side.
func (x *expander) comparable(v, other value, e *tree.Expr) value {
	switch {
	case v.kind == boolean:
		v.number = arith.OfBit(v.truth)
	case v.kind == literal && other.kind == literal:
		other.values = slices.Compact(slices.Sorted(slices.Values(slices.Concat(v.values, other.values))))
		fallthrough
	case v.kind == literal && other.kind == enumerated:
		position := x.Select(v.number, func(i int64) arith.Int {
			position := slices.Index(other.values, v.values[i])
			if position < 0 {
				x.Failf(e.Offset, "%q is not %v%s", v.values[i], other, tree.Suggestion(v.values[i], other.values))
			}
			return arith.Constant(int64(position))
		})
		return value{kind: enumerated, number: position, values: other.values}
	}
	return v
}

// alike returns two values as numbers of one type, and whether there is one.
func (x *expander) alike(left, right value, leftText, rightText *tree.Expr) (a, b value, ok bool) {
	a, b = x.comparable(left, right, leftText), x.comparable(right, left, rightText)
	return a, b, a.kind == b.kind && a.kind != section && slices.Equal(a.values, b.values)
}
