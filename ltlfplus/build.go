package ltlfplus

import (
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

func apply(op syntax.Op, operands ...Formula) Formula {
	nodes := make([]*syntax.Node, len(operands))
	for i, f := range operands {
		nodes[i] = f.node()
	}
	return wrap(syntax.New(op, nodes...))
}

func quantify(quantifier syntax.Op, body ltlf.Formula) Formula {
	return wrap(syntax.New(quantifier, syntax.Anchored(syntax.Handle(body).Node())))
}

// True returns the formula that holds of every infinite trace.
func True() Formula { return apply(syntax.True) }

// False returns the formula that holds of no infinite trace.
func False() Formula { return apply(syntax.False) }

// A returns the safety component "every non-empty prefix satisfies body".
func A(body ltlf.Formula) Formula { return quantify(syntax.All, body) }

// E returns the guarantee component "some non-empty prefix satisfies body".
func E(body ltlf.Formula) Formula { return quantify(syntax.Some, body) }

// AE returns the recurrence component "infinitely many prefixes satisfy body".
func AE(body ltlf.Formula) Formula { return quantify(syntax.Recurring, body) }

// EA returns the persistence component "all but finitely many prefixes satisfy body".
func EA(body ltlf.Formula) Formula { return quantify(syntax.Persisting, body) }

// Not returns !f.
func Not(f Formula) Formula { return apply(syntax.Not, f) }

// And returns the conjunction of fs. That of one formula is the formula, and
// that of none is true.
func And(fs ...Formula) Formula { return apply(syntax.And, fs...) }

// Or returns the disjunction of fs. That of one formula is the formula, and
// that of none is false.
func Or(fs ...Formula) Formula { return apply(syntax.Or, fs...) }

// Xor returns f xor g: exactly one of them holds.
func Xor(f, g Formula) Formula { return apply(syntax.Xor, f, g) }

// Implies returns f -> g.
func Implies(f, g Formula) Formula { return apply(syntax.Implies, f, g) }

// Iff returns f <-> g.
func Iff(f, g Formula) Formula { return apply(syntax.Iff, f, g) }
