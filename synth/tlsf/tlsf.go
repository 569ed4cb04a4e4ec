// Package tlsf reads specifications in the Temporal Logic Synthesis Format,
// version 1.2, the format of the synthesis competition SYNTCOMP.
//
// [Parse] expands parameters, definitions, buses and big operators, and joins
// the sections into one formula:
//
//	INITIALLY -> (PRESET & ((G REQUIRE & ASSUME) -> (G ASSERT & GUARANTEE)))
//
// With Strict semantics the formula is
//
//	INITIALLY -> (PRESET & (ASSERT W !REQUIRE) & ((G REQUIRE & ASSUME) -> GUARANTEE))
//
// The wires of a bus are the propositions req[0], req[1] and so on. Precedence
// is TLSF's own, in which "a && b U c" means "(a && b) U c".
package tlsf

import (
	"context"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

const (
	// maxDepth bounds how many expressions are being evaluated inside one
	// another. A level of a recursive definition takes about three.
	maxDepth = 50_000
	// maxSteps bounds the work of expansion, beyond an allowance in proportion to
	// the text. Evaluating an expression is one step, and building an operator
	// or an element of a set takes a few more.
	maxSteps = 5_000_000
)

// A File is an expanded TLSF specification.
type File struct {
	// Title, Description and Tags come from the INFO section.
	Title, Description string
	Tags               []string

	// Spec has the signals in the order of their declaration, and the timing
	// that SEMANTICS names. TARGET has no effect on it.
	Spec synth.Spec

	// Target is the kind of machine that TARGET asks for, or Spec.Timing if the
	// file has no TARGET. Where the two differ, a controller for Spec is not of
	// that kind, and the caller should say so.
	Target game.Timing

	// Finite reports that the file speaks of finite traces. Spec.Formula is then
	// one E component, whose body is the file's LTLf formula. Otherwise it is
	// what [ltlfplus.FromLTL] makes of the file's LTL formula.
	Finite bool
}

// An Option changes how a file is read. The zero Option changes nothing.
type Option struct {
	override *override
}

type override struct {
	name  string
	value int
}

// WithParameter gives a parameter a value in place of the one in the file. It is
// an error if the file has no such parameter. Of two values, the later holds.
func WithParameter(name string, value int) Option { return Option{&override{name, value}} }

// Parse reads and expands a TLSF file, in time linear in the text and its
// expansion. The text may be UTF-8 or UTF-16, with any line ends.
//
// [ltlf.MaxSize] bounds the text, [ltlf.MaxNesting] its expressions and the
// expanded formulas, and [ltlf.MaxProps] the wires. Expansion may go 50,000
// expressions deep, and take five million steps beyond a share of the text's size.
//
// A fault in the text, or a broken limit, is an *[ltlf.SyntaxError]. An LTL
// formula that cannot be converted is an *[ltlfplus.FragmentError]. If ctx ends
// first, the error is that of ctx.
func Parse(ctx context.Context, text string, opts ...Option) (*File, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *File {
		defer meter.Mark()()
		doc := parseDocument(meter, text)
		x := newExpander(meter, doc)
		for _, opt := range opts {
			if opt.override != nil {
				x.override(*opt.override)
			}
		}
		file := doc.File
		file.Spec.Inputs, file.Spec.Outputs = x.declareSignals()
		file.Spec.Formula = ltlfplus.Formula(syntax.WrapPlus(x.quantified(x.specification())))
		return &file
	})
}

// quantified turns the formula of the file into LTLf+.
func (x *expander) quantified(n *syntax.Node) *syntax.Node {
	if x.doc.Finite {
		return syntax.New(syntax.Some, syntax.AtFirst(n))
	}
	// One visit to each operator is free.
	x.steps += visitSteps * x.built
	converted, blame := syntax.FromLTL(n, func() { x.spend(x.doc.main, visitSteps) })
	if blame != nil {
		budget.Stop(&ltlfplus.FragmentError{Subformula: ltlf.Formula(syntax.Wrap(blame))})
	}
	return converted
}
