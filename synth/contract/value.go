package contract

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

type valueKind uint8

const (
	boolean valueKind = iota
	integer
	enumerated
	literal // a value's name, which several enumerations may share
	array
)

// A value is what an expression stands for, as formulas over the wires.
type value struct {
	kind   valueKind
	truth  *syntax.Node
	number arith.Int
	values []string // the type of an enumerated value
	name   string   // of a literal or an array
	back   int      // how many steps ago an array is read
}

func truthValue(n *syntax.Node) value { return value{kind: boolean, truth: n} }

func numberValue(n arith.Int) value { return value{kind: integer, number: n} }

// String names the type of v.
func (v value) String() string {
	switch v.kind {
	case boolean:
		return "a Boolean"
	case integer:
		return "an integer"
	case enumerated:
		return "one of {" + scan.Abbreviate(strings.Join(v.values, ", "), 60) + "}"
	case literal:
		return fmt.Sprintf("the value %q", v.name)
	}
	return fmt.Sprintf("the array %q", v.name)
}

type delayedWire struct {
	name string
	back int
}

// wire delays each wire by itself, so that all rules share the latches.
func (x *expander) wire(name string, back int) *syntax.Node {
	n := x.wires[delayedWire{name, back}]
	if x.step(); n == nil {
		if n = syntax.NewProp(name); back > 0 {
			n = syntax.New(syntax.Yesterday, x.wire(name, back-1))
		}
		x.wires[delayedWire{name, back}] = n
	}
	return n
}

func (x *expander) variable(signal, back int) arith.Int {
	s := x.contract.signals[signal]
	bits := make([]arith.Bit, len(s.Wires))
	for i, name := range s.Wires {
		bits[i] = x.wire(name, back)
	}
	return arith.Variable(int64(s.Min), int64(s.Max), bits)
}

func (x *expander) read(signal, back int) arith.Int {
	x.mentioned[signal] = true
	return x.variable(signal, back)
}

// typed returns n as a value of a signal's type.
func (x *expander) typed(signal int, n arith.Int) value {
	switch s := x.contract.signals[signal]; {
	case s.Boolean:
		return truthValue(x.Equal(n, arith.Constant(1)))
	case s.Values != nil:
		return value{kind: enumerated, number: n, values: s.Values}
	}
	return numberValue(n)
}

func (x *expander) boolean(e *expr, s *scope, at *moment) *syntax.Node {
	if e.kind == number && vocabulary.Keyword(e.Text) != nil {
		return vocabulary.Keyword(e.Text)
	}
	v := x.evaluate(e, s, at)
	if v.kind != boolean {
		hint := "; compare it with something"
		if v.kind == array {
			hint = "; give it an index"
		} else if e.Text == "sum" {
			hint = "; to compare a sum, put it in parentheses"
		}
		x.failf(e.Offset, "expected a Boolean, but %v is %v%s", e.Token, v, hint)
	}
	return v.truth
}

// summand evaluates an operand of arithmetic, in which a Boolean is 0 or 1.
func (x *expander) summand(e *expr, s *scope, at *moment) arith.Int {
	v := x.evaluate(e, s, at)
	if v.kind == boolean {
		return arith.OfBit(v.truth)
	}
	if v.kind != integer {
		x.failf(e.Offset, "expected an integer, but %v is %v", e.Token, v)
	}
	return v.number
}

func (x *expander) constant(e *expr, s *scope) int64 {
	outer := x.fixed
	x.fixed = true
	n := x.summand(e, s, nil)
	if x.fixed = outer; n.Min != n.Max {
		x.failf(e.Offset, "expected a constant")
	}
	if n.Min < -maxValue || n.Max > maxValue {
		x.failf(e.Offset, "the constant %d is beyond the limit of %d", n.Min, maxValue)
	}
	return n.Min
}

func (x *expander) arithmetic(e *expr, s *scope, at *moment) arith.Int {
	a := x.summand(e.args[0], s, at)
	switch {
	case len(e.args) == 1:
		return x.Neg(a)
	case e.Text == "+":
		return x.Add(a, x.summand(e.args[1], s, at))
	case e.Text == "-":
		return x.Add(a, x.Neg(x.summand(e.args[1], s, at)))
	case e.Text == "*":
		return x.Mul(a, x.summand(e.args[1], s, at))
	}
	divisor := x.constant(e.args[1], s)
	if divisor <= 0 {
		x.failf(e.args[1].Offset, "the divisor is %d, but must be positive", divisor)
	}
	quotient, remainder := x.DivMod(a, divisor)
	if e.Text == "/" {
		return quotient
	}
	return remainder
}

func (x *expander) element(e *expr, s *scope, at *moment) value {
	v := x.evaluate(e.args[0], s, at)
	if v.kind != array {
		x.failf(e.args[0].Offset, "only an array has an index, but this is %v", v)
	}
	st, i := x.definitions[v.name], x.summand(e.args[1], s, at)
	if length := x.lengths[st]; i.Min < 0 || i.Max >= int64(length) {
		verb, outside := "is", i.Max
		if i.Min < 0 {
			outside = i.Min
		}
		if i.Min < i.Max {
			verb = "could be"
		}
		x.failf(e.args[1].Offset, "the index %s %d, but %q has the indices 0..%d", verb, outside, v.name, length-1)
	}
	first := x.firstSignal[st]
	return x.typed(first, x.Select(i, func(i int64) arith.Int { return x.read(first+int(i), v.back) }))
}

func (x *expander) compare(e *expr, s *scope, at *moment) *syntax.Node {
	left, right := x.evaluate(e.args[0], s, at), x.evaluate(e.args[1], s, at)
	a, b := x.comparable(left, right, e.args[0]), x.comparable(right, left, e.args[1])
	equality := slices.Contains([]string{"=", "==", "!=", "≠"}, e.Text)
	switch {
	case a.kind != b.kind && max(a.kind, b.kind) == integer:
		x.failf(e.Offset, "%v cannot be compared with %v; a Boolean is 0 or 1 only in arithmetic, and to compare a sum, put it in parentheses", left, right)
	case a.kind != b.kind, a.kind == array, !slices.Equal(a.values, b.values):
		x.failf(e.Offset, "%v cannot be compared with %v", left, right)
	case a.kind == enumerated && !equality:
		x.failf(e.Offset, "the values of an enumeration have no order; compare them with = or !=")
	}
	switch e.Text {
	case "=", "==":
		return x.Equal(a.number, b.number)
	case "!=", "≠":
		return x.Not(x.Equal(a.number, b.number))
	case "<=", "≤":
		return x.AtMost(a.number, b.number)
	case ">=", "≥":
		return x.AtMost(b.number, a.number)
	case "<":
		return x.Not(x.AtMost(b.number, a.number))
	}
	return x.Not(x.AtMost(a.number, b.number))
}

// comparable gives v, which e stands for, a number. A literal takes the type of the other side.
func (x *expander) comparable(v, other value, e *expr) value {
	switch {
	case v.kind == boolean:
		v.number = arith.OfBit(v.truth)
	case v.kind == literal && other.kind == literal:
		other.values = []string{min(v.name, other.name), max(v.name, other.name)}
		fallthrough
	case v.kind == literal && other.kind == enumerated:
		position := slices.Index(other.values, v.name)
		if position < 0 {
			x.failf(e.Offset, "%q is not %v%s", v.name, other, suggestion(v.name, other.values))
		}
		return value{kind: enumerated, number: arith.Constant(int64(position)), values: other.values}
	}
	return v
}
