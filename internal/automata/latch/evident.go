package latch

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Verdict holds functions of the latches and this step's letter. Where one is
// true, every continuation of the trace satisfies a formula, or none does.
type Verdict struct{ Satisfied, Violated circuit.Wire }

// Evident returns the verdicts on a quantified formula that take no reasoning about
// the future: an E has had its prefix, or a bounded one has no obligation left.
func (c *Compiler) Evident(t term.Term) Verdict {
	b := c.b
	not := func(v Verdict) Verdict { return Verdict{v.Violated, v.Satisfied} }
	and := func(operands []Verdict) Verdict {
		all := Verdict{Satisfied: circuit.True}
		for _, v := range operands {
			all = Verdict{b.And(all.Satisfied, v.Satisfied), b.Or(all.Violated, v.Violated)}
		}
		return all
	}
	xor := func(x, y Verdict) Verdict {
		return and([]Verdict{not(and([]Verdict{x, y})), not(and([]Verdict{not(x), not(y)}))})
	}
	fold := term.Fold[Verdict]{Leaf: c.evidentComponent, Not: not, And: and, Xor: xor}
	return fold.Of(c.terms, t)
}

func (c *Compiler) evidentComponent(t term.Term) Verdict {
	if c.terms.Op(t) != term.Exists {
		return Verdict{}
	}
	body, next := c.terms.Arg(t), func(latch circuit.Wire) circuit.Wire { return c.b.Nodes[latch.Node()].A }
	if c.terms.Lookahead(body) == term.Unbounded {
		return Verdict{Satisfied: next(c.Exists(body))}
	}
	k := c.newTracker(true)
	found := k.everSince(k.rejects(body.Not(), trigger{c.at(0), single}))
	over := found.Not()
	for _, latch := range k.owned {
		over = c.b.And(over, next(latch).Not())
	}
	return Verdict{Satisfied: found, Violated: over}
}
