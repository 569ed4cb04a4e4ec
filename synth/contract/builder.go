package contract

import (
	"context"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A Builder makes a contract from Go. [Input], [Output] and [Variable] declare
// names, and give typed handles from which rules are made. The zero Builder is empty and ready.
//
// Mistakes are reported by [Builder.Contract]. Each declaration and each rule is
// one line of the contract's text, and errors and findings name those lines.
type Builder struct {
	statements []*tree.Statement
	updates    []tree.Update
}

// A Type is the type of a signal whose handle is a T.
type Type[T Scalar] struct {
	written *tree.Expr // nil for a Boolean
}

// Boolean returns the type of true and false.
func Boolean() Type[Bool] { return Type[Bool]{} }

// Range returns the type of the integers from lo to hi, both included.
func Range(lo, hi int) Type[Int] { return Type[Int]{written: interval(lo, hi)} }

// OneOf returns the enumeration of values.
func OneOf(values ...string) Type[Enum] { return Type[Enum]{written: set(values)} }

func (b *Builder) add(st tree.Statement, name string, lengths []int) *tree.Statement {
	st.Name = scan.Token{Kind: scan.Word, Text: name}
	for _, length := range lengths {
		st.Lengths = append(st.Lengths, Number(length).e)
	}
	b.statements = append(b.statements, &st)
	return &st
}

// Input declares a signal that the environment sets. A name is letters, digits
// and underscores, and does not start with a digit.
func Input[T Scalar](b *Builder, name string, t Type[T]) T { return InputGrid(b, name, t).At() }

// Output declares a signal that the controller sets.
func Output[T Scalar](b *Builder, name string, t Type[T]) T { return OutputGrid(b, name, t).At() }

// Inputs declares an array of inputs.
func Inputs[T Scalar](b *Builder, name string, length int, t Type[T]) Array[T] {
	return Array[T]{InputGrid(b, name, t, length), length}
}

// Outputs declares an array of outputs.
func Outputs[T Scalar](b *Builder, name string, length int, t Type[T]) Array[T] {
	return Array[T]{OutputGrid(b, name, t, length), length}
}

// InputGrid declares an array of inputs with a dimension for each length.
func InputGrid[T Scalar](b *Builder, name string, t Type[T], lengths ...int) Grid[T] {
	b.add(tree.Statement{Keyword: tree.Input, Type: t.written}, name, lengths)
	return Grid[T]{name}
}

// OutputGrid is [InputGrid] for outputs.
func OutputGrid[T Scalar](b *Builder, name string, t Type[T], lengths ...int) Grid[T] {
	b.add(tree.Statement{Keyword: tree.Output, Type: t.written}, name, lengths)
	return Grid[T]{name}
}

// Table declares a table of constants. Without lengths it has one dimension. With
// them, the entries are its rows one after the other.
func Table(b *Builder, name string, entries []int, lengths ...int) Grid[Int] {
	var rows []*tree.Expr
	for _, entry := range entries {
		rows = append(rows, Number(entry).e)
	}
	if len(lengths) == 0 {
		lengths = []int{len(entries)}
	}
	for _, length := range slices.Backward(lengths) {
		if length <= 0 || len(rows)%length != 0 {
			rows = nil
			break
		}
		var lists []*tree.Expr
		for row := range slices.Chunk(rows, length) {
			lists = append(lists, node(tree.List, "[", row...))
		}
		rows = lists
	}
	if len(rows) != 1 {
		rows = []*tree.Expr{node(tree.Missing, fmt.Sprintf("%d entries do not make a table with the lengths %v", len(entries), lengths))}
	}
	b.add(tree.Statement{Keyword: tree.Const, Body: rows[0]}, name, nil)
	return Grid[Int]{name}
}

// Variable declares a variable, which has the value first at step 0. It needs a call of [Becomes].
// For first, use [Number], [Literal], or All() for true and Any() for false.
func Variable[T Scalar](b *Builder, name string, t Type[T], first T) T {
	return VariableGrid(b, name, t, first).At()
}

// VariableGrid declares an array of variables with a dimension for each length. Each element needs a call of [Becomes].
func VariableGrid[T Scalar](b *Builder, name string, t Type[T], first T, lengths ...int) Grid[T] {
	st := b.add(tree.Statement{Keyword: tree.Var, Type: t.written, Initial: exprOf(first)}, name, nil)
	for _, length := range lengths {
		st.Indices = append(st.Indices, node(tree.Binder, "", interval(0, length-1)))
	}
	return Grid[T]{name}
}

// Becomes says that at each next step a variable has the value that next has now.
// That may read the variable itself, and [Next] of signals and of other variables.
func Becomes[T Scalar](b *Builder, variable, next T) {
	b.updates = append(b.updates, tree.Update{Variable: exprOf(variable), Next: exprOf(next)})
}

// Assume adds a rule that the environment keeps. Its name may be empty.
func (b *Builder) Assume(name string, rule Bool) { b.rule(tree.Assume, name, rule) }

// Guarantee adds a rule that the controller must keep. Its name may be empty.
func (b *Builder) Guarantee(name string, rule Bool) { b.rule(tree.Guarantee, name, rule) }

// Interlock adds a safety rule that the controller keeps whatever the environment does. Its name may be empty.
func (b *Builder) Interlock(name string, rule Bool) { b.rule(tree.Interlock, name, rule) }

// Prefer adds a wish about one step, which never changes the verdict. Its name may be empty.
func (b *Builder) Prefer(name string, wish Bool) { b.rule(tree.Prefer, name, wish) }

func (b *Builder) rule(keyword tree.Keyword, name string, rule Bool) {
	b.add(tree.Statement{Keyword: keyword, Body: exprOf(rule)}, name, nil)
}

// Contract returns the contract declared so far, with the errors of [Parse]. Its
// timing is Mealy unless [WithTiming] says otherwise.
func (b *Builder) Contract(ctx context.Context, opts ...Option) (*Contract, error) {
	return expand(ctx, opts, func(meter *budget.Meter) *tree.File {
		return tree.Print(meter, tree.WithUpdates(meter, b.statements, b.updates))
	})
}
