package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Rule is one of the model, split into conjuncts.
type Rule struct {
	*model.Rule
	Conjuncts []Conjunct
	// IsInterim says that they are what the goals of the rule ask of each step: see Divided.
	IsInterim bool
}

// A Conjunct is the unit that is a safety rule or not.
type Conjunct struct {
	// Whole is what it says of the infinite run, with quantifiers.
	Whole *syntax.Node
	// Kept is what a safety rule says of each prefix, and nil for any other.
	Kept *syntax.Node
	// keptSoFar is Kept for an assumption, which must not hold again once it has failed, as the f of A(f) can.
	keptSoFar *syntax.Node
}

func lower(meter *budget.Meter, r *model.Rule, step func()) *Rule {
	rule := &Rule{Rule: r}
	for _, part := range split(r.Formula, step) {
		c := conjunctOf(part, step)
		c.keptSoFar = c.Kept
		if r.Role == model.Assumption && part.Op == syntax.All {
			c.keptSoFar = soFar(meter, c.Kept, step)
		}
		rule.Conjuncts = append(rule.Conjuncts, c)
	}
	return rule
}

// soFar counts its work in steps too, so that the limit on the expansion ends it.
func soFar(meter *budget.Meter, kept *syntax.Node, step func()) (n *syntax.Node) {
	const workPerStep = 16
	for work := int64(1 << 12); !meter.Attempt(work, func() { n = term.SoFar(meter, kept) }); work *= 2 {
		for range work / workPerStep {
			step()
		}
	}
	return n
}

// split returns the conjuncts of n, with G distributed over &.
func split(n *syntax.Node, step func()) (parts []*syntax.Node) {
	for _, conjunct := range syntax.Conjuncts(n) {
		step()
		if conjunct.Op != syntax.Always {
			parts = append(parts, conjunct)
			continue
		}
		for _, part := range split(conjunct.Args[0], step) {
			step()
			if part.Op != syntax.Always {
				part = syntax.New(syntax.Always, part)
			}
			parts = append(parts, part)
		}
	}
	return parts
}

func conjunctOf(n *syntax.Node, step func()) Conjunct {
	switch {
	case n.Op == syntax.All:
		return Conjunct{Whole: n, Kept: n.Args[0]}
	case n.Kinds&syntax.Quantifier != 0:
		return Conjunct{Whole: n}
	case model.IsSafety(n):
		kept := syntax.Kept(n)
		return Conjunct{Whole: syntax.New(syntax.All, kept), Kept: kept}
	}
	whole, _ := syntax.FromLTL(n, step)
	return Conjunct{Whole: whole}
}

func collect(rules []*Rule, part func(Conjunct) *syntax.Node) (parts []*syntax.Node) {
	for _, r := range rules {
		for _, c := range r.Conjuncts {
			if n := part(c); n != nil {
				parts = append(parts, n)
			}
		}
	}
	return parts
}

// Kept returns what the safety conjuncts of rules say of each prefix.
func Kept(rules ...*Rule) *syntax.Node {
	return And(collect(rules, func(c Conjunct) *syntax.Node { return c.Kept })...)
}

// Goals returns the conjuncts of rules that are no safety rules.
func Goals(rules ...*Rule) []*syntax.Node {
	return collect(rules, func(c Conjunct) *syntax.Node {
		if c.Kept != nil {
			return nil
		}
		return c.Whole
	})
}

// Holding returns the quantified formula that says that all rules hold.
func Holding(rules ...*Rule) *syntax.Node {
	return And(append(Goals(rules...), Always(Kept(rules...)))...)
}

// Having returns the rules that have a role.
func Having(role model.Role, rules []*Rule) []*Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *Rule) bool { return r.Role != role })
}

// And returns the conjunction of the parts that are not true.
func And(parts ...*syntax.Node) *syntax.Node {
	return syntax.New(syntax.And, slices.DeleteFunc(slices.Clone(parts), func(n *syntax.Node) bool { return n.Op == syntax.True })...)
}

func implies(a, b *syntax.Node) *syntax.Node {
	if a.Op == syntax.True || b.Op == syntax.True {
		return b
	}
	return syntax.New(syntax.Implies, a, b)
}

// Always returns A(kept).
func Always(kept *syntax.Node) *syntax.Node {
	if kept.Op == syntax.True {
		return kept
	}
	return syntax.New(syntax.All, kept)
}
