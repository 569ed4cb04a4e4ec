// Package tree holds contracts as they are written: the syntax tree, its parser
// and its printer. It knows which names are declared, since a declared name wins
// over a keyword, but not what they mean.
package tree

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A File is a contract as it was written, and the faults found in it so far.
type File struct {
	Meter        *budget.Meter
	Name, Source string
	Statements   []*Statement

	lines  scan.Lines
	faults []*scan.Error
}

// Line returns the line of an offset in the source.
func (f *File) Line(offset int) int { return f.lines.Of(offset) }

// A Keyword says what kind of statement it starts.
type Keyword string

// The keywords.
const (
	Const     Keyword = "const"
	TypeName  Keyword = "type"
	Input     Keyword = "input"
	Output    Keyword = "output"
	Var       Keyword = "var"
	Define    Keyword = "define"
	Assume    Keyword = "assume"
	Interlock Keyword = "interlock"
	Guarantee Keyword = "guarantee"
	Prefer    Keyword = "prefer"
	Timing    Keyword = "timing"
)

// A Statement declares one name, or is one rule. A declaration of several signals gives several.
type Statement struct {
	Keyword Keyword
	Offset  int
	Name    scan.Token
	// Faulty says that a fault was reported, so that whatever uses it is given up in silence.
	Faulty bool

	// Body is a value, a rule, or what a variable becomes.
	Body *Expr
	// Start and End enclose the text that an option may replace.
	Start, End int
	// Parameters are those of a define.
	Parameters []string
	// Uses lists the declared names that the statement mentions.
	Uses []scan.Token
	// Indices are those of a rule or a variable. Each is a Binder without a body.
	Indices []*Expr

	// Lengths has one for each dimension of an array of signals.
	Lengths []*Expr
	// Type is nil for a Boolean.
	Type *Expr
	// Initial is a variable's value at the first step.
	Initial *Expr
}

// A Kind is a kind of expression. Its comment lists the operands.
type Kind uint8

// The kinds of expression.
const (
	Missing    Kind = iota // none; it is a mistake of a builder's, and its text says which
	Number                 //
	Constant               // true, false, first or last
	Name                   // the arguments, if it is a call
	Literal                // a name that must be a value of an enumeration
	Index                  // the array, the index
	Shift                  // what next or prev applies to
	Arithmetic             // one for -, or two for + - * / %
	Function               // those of min, max or abs
	Comparison             // both sides
	Member                 // a value, and the type that it is "in"
	Choice                 // what follows if, then and else
	Logical                // those of Op
	Binder                 // a type, and the body of all, any or sum
	List                   // the rows or entries of a table
	Interval               // the type a..b: both ends
	Set                    // the type {a, b}: its values
)

// An Expr is an expression or a type. Its token is its name, number or operator.
type Expr struct {
	scan.Token
	Kind Kind
	Args []*Expr
	// Op is the operator of a Logical expression. If it is bounded, From is its
	// first bound, and To its second or nil for a range without end.
	Op       syntax.Op
	From, To *Expr
	// Variable is the name that a Binder binds.
	Variable string

	grouped bool // it stands in parentheses
	chained bool // it is the conjunction that a < b < c stands for
}
