package ltlfplus

import (
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// A Formula is an immutable Boolean combination of components, each a quantifier
// over an [ltlf.Formula]. It is cheap to copy and safe to share between
// goroutines. Compare formulas with [Formula.Equal]; == does not compile. The
// zero Formula is true, but package synth takes it for a forgotten one and refuses it.
//
// Formulas may share subformulas. Costs that are called linear count a shared
// subformula once.
type Formula syntax.PlusHandle

func wrap(n *syntax.Node) Formula { return Formula(syntax.WrapPlus(n)) }

func (f Formula) node() *syntax.Node { return syntax.PlusHandle(f).Node() }

// Op returns the operator at the root of f.
func (f Formula) Op() Op { return opOf(f.node().Op) }

// Operands returns the operands of f's root, in a new slice: none for a constant
// or a component, two or more for [OpAnd] and [OpOr], and else one or two.
func (f Formula) Operands() []Formula {
	var operands []Formula
	if n := f.node(); !isComponent(n) {
		for _, arg := range n.Args {
			operands = append(operands, wrap(arg))
		}
	}
	return operands
}

// Body returns the formula under the quantifier if f is a component, and else
// true. A pure-past body comes back inside [ltlf.AtLast].
func (f Formula) Body() ltlf.Formula {
	if n := f.node(); isComponent(n) {
		return ltlf.Formula(syntax.Wrap(n.Args[0]))
	}
	return ltlf.True()
}

func isComponent(n *syntax.Node) bool { return n.Op.Kind() == syntax.Quantifier }

// Props returns the names of f's propositions, each once, in the order in which
// they first occur. It takes linear time.
func (f Formula) Props() []string { return syntax.Props(f.node()) }

// Equal reports whether f and g have the same structure. It nearly always takes
// constant time to say no, and linear time to say yes.
func (f Formula) Equal(g Formula) bool { return syntax.Equal(f.node(), g.node()) }

// String returns f as text that [Parse] reads back as an equal formula, on the
// terms of [ltlf.Formula.String].
func (f Formula) String() string { return f.node().String() }
