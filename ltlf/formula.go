package ltlf

import (
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Formula is an immutable formula over finite traces. It is cheap to copy and
// safe to share between goroutines. The zero Formula is true. Compare formulas
// with [Formula.Equal]; == does not compile.
//
// Formulas may share subformulas. Costs that are called linear count a shared
// subformula once.
type Formula syntax.Handle

// A Letter is one position of a trace. It maps the propositions that hold there
// to true; all others are false.
type Letter = map[string]bool

func wrap(n *syntax.Node) Formula { return Formula(syntax.Wrap(n)) }

func (f Formula) node() *syntax.Node { return syntax.Handle(f).Node() }

// Op returns the operator at the root of f.
func (f Formula) Op() Op { return Op(f.node().Op) }

// Operands returns the operands of f's root, in a new slice: none for a constant
// or a proposition, two or more for [OpAnd] and [OpOr], and else one or two.
func (f Formula) Operands() []Formula {
	var operands []Formula
	for _, arg := range f.node().Args {
		operands = append(operands, wrap(arg))
	}
	return operands
}

// Name returns the name of f if it is a proposition, and else "".
func (f Formula) Name() string { return f.node().Name }

// Props returns the names of f's propositions, each once, in the order in which
// they first occur. It takes linear time.
func (f Formula) Props() []string { return syntax.Props(f.node()) }

// Equal reports whether f and g have the same structure; "a & b" differs from
// "b & a". It nearly always takes constant time to say no, and linear time to say yes.
func (f Formula) Equal(g Formula) bool { return syntax.Equal(f.node(), g.node()) }

// String returns f as text, with the parentheses that either dialect needs and
// with names in quotation marks where they could be misread. [Parse] reads it
// back as an equal formula, unless f breaks a limit or has a future operator
// under a past one. A shared subformula is written out each time it occurs.
func (f Formula) String() string { return f.node().String() }

// NNF returns an equivalent formula in negation normal form: it has no
// [OpXor], [OpImplies] or [OpIff], and only propositions are negated. It takes
// linear time, and the result shares subformulas.
func (f Formula) NNF() Formula { return wrap(syntax.NNF(f.node())) }

// Simplify returns a formula that holds of the same traces, after local
// rewriting: constants are folded, nested conjunctions and disjunctions are
// flattened and lose their repeats, negations move inwards, and identities such
// as F F p = F p are applied. The operators ->, W and M are rewritten with others,
// so the result is not always shorter, and later versions may rewrite more.
//
// A formula with a future operator under a past one, or nested more than 131,072
// deep, is returned as it is. The time is nearly linear.
func (f Formula) Simplify() Formula { return wrap(term.Simplified(f.node())) }

// Holds reports whether trace satisfies f. A formula with past operators and no
// future ones is read at the last position, and any other at the first. Nothing
// holds of the empty trace. The time is linear in f times the length of trace.
func (f Formula) Holds(trace []Letter) bool { return syntax.Holds(syntax.Anchored(f.node()), trace) }
