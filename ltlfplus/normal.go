package ltlfplus

import (
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// PNF returns an equivalent formula in positive normal form: components and
// constants, joined by [OpAnd] and [OpOr] only. A negation moves into the body
// and turns the quantifier into its dual, so that !A(f) becomes E(!f). It takes
// linear time, and the result shares subformulas.
func (f Formula) PNF() Formula { return wrap(syntax.NNF(f.node())) }

// Simplify returns an equivalent formula, after the rewriting of
// [github.com/ltlfplus/obligo/ltlf.Formula.Simplify] both inside the components and
// between them. A component whose body becomes a constant becomes that constant.
// The time is nearly linear.
func (f Formula) Simplify() Formula { return wrap(term.Simplified(f.node())) }

// Merge returns an equivalent formula in positive normal form with fewer
// components, by Lemma 2 of "Symbolic Synthesis for LTLf+ Obligations":
//
//	A(f) & A(g) = A(f & g)
//	E(f) | E(g) = E(f | g)
//
// Nested conjunctions count as one, as do nested disjunctions, and a merged
// component stands where the first of its parts did. E(f) & E(g) and A(f) | A(g)
// stay as they are, since f and g need not hold of the same prefix. Merge takes
// linear time, unless a conjunction or disjunction is shared by many of its kind.
func (f Formula) Merge() Formula { return wrap(merger{}.merge(f.PNF().node())) }

// A merger remembers what each node has become.
type merger map[*syntax.Node]*syntax.Node

func (m merger) merge(n *syntax.Node) *syntax.Node {
	if n.Op != syntax.And && n.Op != syntax.Or {
		return n
	}
	if merged := m[n]; merged != nil {
		return merged
	}
	quantifier := syntax.All
	if n.Op == syntax.Or {
		quantifier = syntax.Some
	}
	var operands, bodies []*syntax.Node
	place := 0
	for _, operand := range flatten(n, nil, map[*syntax.Node]bool{}) {
		operand = m.merge(operand)
		if operand.Op == quantifier {
			if bodies = append(bodies, operand.Args[0]); len(bodies) > 1 {
				continue
			}
			place = len(operands)
		}
		operands = append(operands, operand)
	}
	if len(bodies) > 1 {
		operands[place] = syntax.New(quantifier, syntax.New(n.Op, bodies...))
	}
	m[n] = syntax.New(n.Op, operands...)
	return m[n]
}

// flatten appends the operands of n to list, looking through those that have
// n's operator. A shared one is entered only once.
func flatten(n *syntax.Node, list []*syntax.Node, entered map[*syntax.Node]bool) []*syntax.Node {
	for _, arg := range n.Args {
		if arg.Op != n.Op {
			list = append(list, arg)
		} else if !entered[arg] {
			entered[arg] = true
			list = flatten(arg, list, entered)
		}
	}
	return list
}
