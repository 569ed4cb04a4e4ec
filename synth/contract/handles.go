package contract

import (
	"strconv"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A Bool is a Boolean expression or a temporal formula.
type Bool struct{ e *tree.Expr }

// An Int is an expression over the mathematical integers.
type Int struct{ e *tree.Expr }

// An Enum is an expression whose values are those of an enumeration.
type Enum struct{ e *tree.Expr }

// A Scalar is any expression but an array.
type Scalar interface{ Bool | Int | Enum }

// exprOf returns the tree of a handle. That of the zero handle is a fault, which [Builder.Contract] reports.
func exprOf[T Scalar](handle T) *tree.Expr {
	if e := (struct{ e *tree.Expr })(handle).e; e != nil {
		return e
	}
	return node(tree.Missing, "expected an expression, found a handle that was never set")
}

func node(kind tree.Kind, text string, args ...*tree.Expr) *tree.Expr {
	return &tree.Expr{Token: scan.Token{Kind: scan.Word, Text: text}, Kind: kind, Args: args}
}

func apply[T Scalar](kind tree.Kind, text string, operands ...T) *tree.Expr {
	e := node(kind, text)
	for _, operand := range operands {
		e.Args = append(e.Args, exprOf(operand))
	}
	return e
}

func interval(lo, hi int) *tree.Expr { return apply(tree.Interval, "..", Number(lo), Number(hi)) }

func set(values []string) *tree.Expr {
	e := node(tree.Set, "{")
	for _, value := range values {
		e.Args = append(e.Args, Literal(value).e)
	}
	if len(values) == 0 {
		e.Args = append(e.Args, Literal("").e) // which is no name, and so is reported
	}
	return e
}

// An Array is an array of signals.
type Array[T Scalar] struct {
	grid   Grid[T]
	length int
}

// Len returns the length of a.
func (a Array[T]) Len() int { return a.length }

// At returns the element with index i.
func (a Array[T]) At(i int) T { return a.grid.At(i) }

// Select returns the element whose index is the value of i, which must be unable to leave the array.
func (a Array[T]) Select(i Int) T { return a.grid.Select(i) }

// A Grid is an array of any depth: of signals, of variables or of constants.
type Grid[T Scalar] struct{ name string }

// At returns the element with an index for each dimension.
func (g Grid[T]) At(indices ...int) T {
	var numbers []Int
	for _, i := range indices {
		numbers = append(numbers, Number(i))
	}
	return g.Select(numbers...)
}

// Select is [Grid.At] for indices that are expressions, which must be unable to leave the array.
func (g Grid[T]) Select(indices ...Int) T {
	e := node(tree.Name, g.name)
	for _, i := range indices {
		e = node(tree.Index, g.name, e, exprOf(i))
	}
	return T{e}
}

// Next returns the value of e at the next step.
func Next[T Scalar](e T) T { return T{apply(tree.Shift, "next", e)} }

// Prev returns the value of e at the step before. An atom that has it is false at the first step.
func Prev[T Scalar](e T) T { return T{apply(tree.Shift, "prev", e)} }

// Equal returns a = b.
func Equal[T Scalar](a, b T) Bool { return Bool{apply(tree.Comparison, "=", a, b)} }

// If returns "if condition then a else b".
func If[T Scalar](condition Bool, a, b T) T {
	return T{node(tree.Choice, "if", exprOf(condition), exprOf(a), exprOf(b))}
}

// Literal returns the value of an enumeration that has a name, as [Number] does for an integer.
func Literal(name string) Enum { return Enum{node(tree.Literal, name)} }

// Is returns e = value.
func (e Enum) Is(value string) Bool { return Equal(e, Literal(value)) }

// In returns "e in {values}".
func (e Enum) In(values ...string) Bool { return Bool{node(tree.Member, "in", exprOf(e), set(values))} }

// Number returns the constant n.
func Number(n int) Int {
	digits := strconv.Itoa(n)
	if n < 0 {
		return Int{node(tree.Arithmetic, "-", node(tree.Number, digits[1:]))}
	}
	return Int{node(tree.Number, digits)}
}

// Plus returns a + b.
func (a Int) Plus(b Int) Int { return Int{apply(tree.Arithmetic, "+", a, b)} }

// Minus returns a - b.
func (a Int) Minus(b Int) Int { return Int{apply(tree.Arithmetic, "-", a, b)} }

// Times returns a * b.
func (a Int) Times(b Int) Int { return Int{apply(tree.Arithmetic, "*", a, b)} }

// Div returns a / divisor, rounded down. The divisor must be positive.
func (a Int) Div(divisor int) Int { return Int{apply(tree.Arithmetic, "/", a, Number(divisor))} }

// Mod returns the remainder of [Int.Div], which is never negative.
func (a Int) Mod(divisor int) Int { return Int{apply(tree.Arithmetic, "%", a, Number(divisor))} }

// Min returns the lesser of a and b.
func (a Int) Min(b Int) Int { return Int{apply(tree.Function, "min", a, b)} }

// Max returns the greater of a and b.
func (a Int) Max(b Int) Int { return Int{apply(tree.Function, "max", a, b)} }

// Abs returns a without its sign.
func (a Int) Abs() Int { return Int{apply(tree.Function, "abs", a)} }

// Less returns a < b.
func (a Int) Less(b Int) Bool { return Bool{apply(tree.Comparison, "<", a, b)} }

// AtMost returns a <= b.
func (a Int) AtMost(b Int) Bool { return Bool{apply(tree.Comparison, "<=", a, b)} }

// In returns "a in lo..hi", with both ends included.
func (a Int) In(lo, hi int) Bool { return Bool{node(tree.Member, "in", exprOf(a), interval(lo, hi))} }

// Count returns how many of fs hold.
func Count(fs ...Bool) Int {
	sum := Number(0)
	for _, f := range fs {
		sum = sum.Plus(Int(f))
	}
	return sum
}
