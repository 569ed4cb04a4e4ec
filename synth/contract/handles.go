package contract

import (
	"fmt"
	"strconv"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A phrase is an expression as it is written, with the level of its main operator.
// The zero phrase is missing, which [Builder.Contract] reports.
type phrase struct {
	text  string
	level scan.Level
}

// The levels of the operators of formulas need not be told apart: each gets parentheses.
const connective = scan.Loosest

// operand returns p where an operator of that level takes it.
func (p phrase) operand(level scan.Level) string {
	if p.level > level {
		return p.text
	}
	return "(" + p.text + ")"
}

func infix(a phrase, operator string, level scan.Level, b phrase) phrase {
	left := a.operand(level)
	if a.level == additive && level == additive { // a long sum must not nest
		left = a.text
	}
	return phrase{left + " " + operator + " " + b.operand(level), level}
}

func call(operator string, p phrase) phrase {
	return phrase{operator + "(" + p.text + ")", scan.Tightest}
}

// prefix is call for the operators that a comparison binds tighter than.
func prefix(operator string, f Bool) Bool {
	return Bool{phrase{call(operator, f.p).text, relational - 1}}
}

// A Bool is a Boolean expression or a temporal formula.
type Bool struct{ p phrase }

// An Int is an expression over the mathematical integers.
type Int struct{ p phrase }

// An Enum is an expression whose values are those of an enumeration.
type Enum struct{ p phrase }

// A Scalar is any expression but an array.
type Scalar interface{ Bool | Int | Enum }

func phraseOf[T Scalar](e T) phrase { return struct{ p phrase }(e).p }

// An Array is an array of signals.
type Array[T Scalar] struct {
	name   string
	length int
}

// Len returns the length of a.
func (a Array[T]) Len() int { return a.length }

// At returns the element with index i.
func (a Array[T]) At(i int) T { return a.Select(Number(i)) }

// Select returns the element whose index is the value of i, which must be unable to leave the array.
func (a Array[T]) Select(i Int) T { return T{phrase{a.name + "[" + i.p.text + "]", scan.Tightest}} }

// Next returns the value of e at the next step.
func Next[T Scalar](e T) T { return T{call("next", phraseOf(e))} }

// Prev returns the value of e at the step before. An atom that has it is false at the first step.
func Prev[T Scalar](e T) T { return T{call("prev", phraseOf(e))} }

// Equal returns a = b.
func Equal[T Scalar](a, b T) Bool { return Bool{infix(phraseOf(a), "=", relational, phraseOf(b))} }

// Is returns e = value.
func (e Enum) Is(value string) Bool {
	if !isName(value) {
		value = strconv.Quote(value) // which does not parse, and so is reported
	}
	return Equal(e, Enum{phrase{value, scan.Tightest}})
}

// Number returns the constant n.
func Number(n int) Int { return Int{phrase{strconv.Itoa(n), scan.Tightest}} }

// Plus returns a + b.
func (a Int) Plus(b Int) Int { return Int{infix(a.p, "+", additive, b.p)} }

// Minus returns a - b.
func (a Int) Minus(b Int) Int { return Int{infix(a.p, "-", additive, b.p)} }

// Times returns a * b.
func (a Int) Times(b Int) Int { return Int{infix(a.p, "*", multiplicative, b.p)} }

// Div returns a / divisor, rounded down. The divisor must be positive.
func (a Int) Div(divisor int) Int { return Int{infix(a.p, "/", multiplicative, Number(divisor).p)} }

// Mod returns the remainder of [Int.Div], which is never negative.
func (a Int) Mod(divisor int) Int { return Int{infix(a.p, "%", multiplicative, Number(divisor).p)} }

// Less returns a < b.
func (a Int) Less(b Int) Bool { return Bool{infix(a.p, "<", relational, b.p)} }

// AtMost returns a <= b.
func (a Int) AtMost(b Int) Bool { return Bool{infix(a.p, "<=", relational, b.p)} }

// Count returns how many of fs hold.
func Count(fs ...Bool) Int {
	sum := Number(0)
	for _, f := range fs {
		sum = sum.Plus(Int(f))
	}
	return sum
}

func chain(operator, empty string, fs []Bool) Bool {
	if len(fs) == 0 {
		return Bool{phrase{empty, scan.Tightest}}
	}
	text := []byte(fs[0].p.operand(connective))
	for _, f := range fs[1:] {
		text = append(append(text, operator...), f.p.operand(connective)...)
	}
	return Bool{phrase{string(text), connective}}
}

// All returns the conjunction of fs, which is true if there are none.
func All(fs ...Bool) Bool { return chain(" & ", "⊤", fs) }

// Any returns the disjunction of fs, which is false if there are none.
func Any(fs ...Bool) Bool { return chain(" | ", "⊥", fs) }

// Not returns !f.
func Not(f Bool) Bool { return prefix("!", f) }

// Implies returns f -> g.
func (f Bool) Implies(g Bool) Bool { return Bool{infix(f.p, "->", connective, g.p)} }

// Until returns f U g: g holds now or later, and f until just before then.
func (f Bool) Until(g Bool) Bool { return Bool{infix(f.p, "U", connective, g.p)} }

// Unless returns f W g, which is f U g or else f for ever.
func (f Bool) Unless(g Bool) Bool { return Bool{infix(f.p, "W", connective, g.p)} }

// Since returns f S g: g holds now or earlier, and f from just after then up to now.
func (f Bool) Since(g Bool) Bool { return Bool{infix(f.p, "S", connective, g.p)} }

// Always returns G f: f holds now and at every later step.
func Always(f Bool) Bool { return prefix("G", f) }

// Eventually returns F f: f holds now or at some later step.
func Eventually(f Bool) Bool { return prefix("F", f) }

// Once returns O f: f holds now or at some earlier step.
func Once(f Bool) Bool { return prefix("O", f) }

// Within returns F[from:to] f: f holds at some step of the range, which counts the present one as 0.
func Within(from, to int, f Bool) Bool { return prefix(fmt.Sprintf("F[%d:%d]", from, to), f) }

// Throughout returns G[from:to] f: f holds at every step of the range, which counts the present one as 0.
func Throughout(from, to int, f Bool) Bool { return prefix(fmt.Sprintf("G[%d:%d]", from, to), f) }
