package contract

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// A rule is one instance of an assume, guarantee or prefer statement.
type rule struct {
	name      string
	line      int
	signals   []int // those that it mentions
	isRange   bool
	conjuncts []conjunct
	wish      *syntax.Node
	// In a plain specification, a rule is a subformula with a place in its list.
	written *syntax.Node
	index   int
}

// A conjunct is the unit that is a safety rule or not.
type conjunct struct {
	whole *syntax.Node // what it says of the infinite run, with quantifiers
	kept  *syntax.Node // what a safety rule says of a prefix, and nil for any other
}

func (x *expander) conjuncts(n *syntax.Node) (conjuncts []conjunct) {
	offset := x.statement.offset
	if n.Kinds&syntax.Quantifier != 0 && syntax.HasLoosePart(n) {
		x.failf(offset, "the rule has a quantifier, so all its signals and temporal operators must stand inside A, E, AE or EA")
	}
	if n.Kinds&syntax.Quantifier == 0 {
		n, _ = syntax.Grounded(n, x.step)
	}
	if n.Kinds&syntax.FutureUnderPast != 0 {
		x.failf(offset, "a future operator stands under a past one; only next, X and those with bounds may, in a rule without quantifiers")
	}
	for _, part := range syntax.Split(n, x.step) {
		conjuncts = append(conjuncts, conjunctOf(part, x.step))
	}
	return conjuncts
}

func conjunctOf(n *syntax.Node, step func()) conjunct {
	switch {
	case n.Op == syntax.All:
		return conjunct{whole: n, kept: n.Args[0]}
	case n.Kinds&syntax.Quantifier != 0:
		return conjunct{whole: n}
	case syntax.RankOf(n).Greatest <= 1:
		kept := syntax.Kept(n)
		return conjunct{syntax.New(syntax.All, kept), kept}
	}
	whole, _ := syntax.FromLTL(n, step)
	return conjunct{whole: whole}
}

// parts returns what keeps the safety conjuncts of rules, and their other conjuncts.
func parts(rules []*rule) (kept *syntax.Node, others []*syntax.Node) {
	var safety []*syntax.Node
	for _, r := range rules {
		for _, c := range r.conjuncts {
			if c.kept != nil {
				safety = append(safety, c.kept)
			} else {
				others = append(others, c.whole)
			}
		}
	}
	return and(safety...), others
}

// holding returns the quantified formula that says that all rules hold.
func holding(rules ...*rule) *syntax.Node {
	kept, others := parts(rules)
	return and(append(others, always(kept))...)
}

func and(parts ...*syntax.Node) *syntax.Node {
	return syntax.New(syntax.And, slices.DeleteFunc(slices.Clone(parts), func(n *syntax.Node) bool { return n.Op == syntax.True })...)
}

func implies(a, b *syntax.Node) *syntax.Node {
	if a.Op == syntax.True || b.Op == syntax.True {
		return b
	}
	return syntax.New(syntax.Implies, a, b)
}

// always returns A(kept).
func always(kept *syntax.Node) *syntax.Node {
	if kept.Op == syntax.True {
		return kept
	}
	return syntax.New(syntax.All, kept)
}

// Spec returns c as a problem over the wires, with the formula
//
//	A(safety assumptions kept -> safety guarantees kept) & (all assumptions -> all other guarantees)
//
// and with every output in its range, whatever the environment does. So the
// controller may not break a rule first and hope that the environment breaks one later.
func (c *Contract) Spec() synth.Spec {
	if c.plain != nil {
		return c.specOf(syntax.PlusHandle(c.plain.spec.Formula).Node())
	}
	return c.specOf(c.formula(c.guarantees))
}

// formula returns the meaning of c with those guarantees in place of its own.
func (c *Contract) formula(guarantees []*rule) *syntax.Node {
	if c.plain != nil {
		return c.plain.with(guarantees)
	}
	assumed, _ := parts(c.assumptions)
	return c.formulaExcusedBy(assumed, guarantees)
}

func (c *Contract) formulaExcusedBy(assumed *syntax.Node, guarantees []*rule) *syntax.Node {
	guaranteed, others := parts(guarantees)
	return and(c.strictly(assumed, guaranteed), implies(holding(c.assumptions...), and(others...)))
}

func (c *Contract) strictly(assumed, guaranteed *syntax.Node) *syntax.Node {
	if c.outputRanges == nil { // the zero Contract
		return syntax.Constant(true)
	}
	return always(and(c.outputRanges, implies(assumed, guaranteed)))
}

func (c *Contract) specOf(n *syntax.Node) synth.Spec {
	spec := synth.Spec{Formula: formulaOf(n), Timing: c.timing}
	for _, s := range c.signals {
		if s.Input {
			spec.Inputs = append(spec.Inputs, s.Wires...)
		} else {
			spec.Outputs = append(spec.Outputs, s.Wires...)
		}
	}
	return spec
}
