package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A goal such as G(p -> a U b) also asks something of each step in the interim. Once that
// fails, the goal can never be met. So that it can start afresh, this file divides it
// into an interim rule, G(p -> a W b), and a goal that no step can break.

// Divided returns Game with each goal divided that can be, or nil if none can. Each
// interim rule follows what is left of its rule. Together they hold on the same runs as that.
func (c *Contract) Divided(meter *budget.Meter) []*Rule {
	var rules []*Rule
	for _, r := range c.Game {
		rest, interim := c.divide(meter, r)
		rules = append(rules, rest)
		if interim != nil {
			rules = append(rules, interim)
		}
	}
	if len(rules) == len(c.Game) {
		return nil
	}
	return rules
}

// divide returns a nil interim if r has no goal to divide. Nor has a plain specification, which is read as a whole.
func (c *Contract) divide(meter *budget.Meter, r *Rule) (rest, interim *Rule) {
	if !c.RangesAreRules {
		return r, nil
	}
	step := func() { meter.Tick(1) }
	rest, interim = &Rule{Rule: r.Rule}, &Rule{Rule: r.Rule, IsInterim: true}
	for _, conjunct := range r.Conjuncts {
		if source := conjunct.Whole.Source; conjunct.Kept == nil && source != nil {
			halves := divider{meter, map[*syntax.Node]halves{}}.divide(syntax.NNF(source))
			if halves.safety.Op != syntax.True {
				interim.Conjuncts = append(interim.Conjuncts, conjunctOf(halves.safety, step))
				conjunct = conjunctOf(halves.goal, step)
			}
		}
		rest.Conjuncts = append(rest.Conjuncts, conjunct)
	}
	if interim.Conjuncts == nil {
		return r, nil
	}
	return rest, interim
}

// halves are two formulas whose conjunction is the one that was divided. Either may be true.
type halves struct{ safety, goal *syntax.Node }

type divider struct {
	meter *budget.Meter
	known map[*syntax.Node]halves
}

// divide takes a formula in negation normal form.
func (d divider) divide(n *syntax.Node) halves {
	h, isKnown := d.known[n]
	if !isKnown {
		d.meter.Tick(1)
		h = d.byOperator(n)
		d.known[n] = h
	}
	return h
}

func (d divider) isSafety(n *syntax.Node) bool { return d.divide(n).goal.Op == syntax.True }

func (d divider) byOperator(n *syntax.Node) halves {
	nothing := syntax.Constant(true)
	if n.Kinds&syntax.Future == 0 {
		return halves{n, nothing}
	}
	var goals []int // the operands that are no safety formulas
	for i, arg := range n.Args {
		if !d.isSafety(arg) {
			goals = append(goals, i)
		}
	}
	switch {
	case goals == nil && n.Op == syntax.Until:
		return halves{syntax.New(syntax.WeakUntil, n.Args...), ending(n.Args[0], n.Args[1])}
	case goals == nil && n.Op == syntax.StrongRelease:
		return halves{syntax.New(syntax.Release, n.Args...), ending(n.Args[1], n.Args[0])}
	case goals == nil && n.Op != syntax.Eventually:
		return halves{n, nothing}
	case n.Op == syntax.And:
		var safety, goal []*syntax.Node
		for _, arg := range n.Args {
			safety, goal = append(safety, d.divide(arg).safety), append(goal, d.divide(arg).goal)
		}
		return halves{And(safety...), And(goal...)}
	case len(goals) == 1 && distributesOverAnd(n.Op) && d.divide(n.Args[goals[0]]).safety.Op != syntax.True:
		h := d.divide(n.Args[goals[0]])
		return halves{withOperand(n, goals[0], h.safety), withOperand(n, goals[0], h.goal)}
	}
	return halves{nothing, n}
}

// ending returns the goal of waiting for end. It is also met when the wait is broken off, where that is simple to say.
func ending(waiting, end *syntax.Node) *syntax.Node {
	if waiting.Kinds&syntax.Future == 0 {
		end = syntax.New(syntax.Or, end, syntax.Negate(waiting))
	}
	return syntax.New(syntax.Eventually, end)
}

func distributesOverAnd(op syntax.Op) bool {
	return slices.Contains([]syntax.Op{syntax.Or, syntax.Always, syntax.Next, syntax.StrongNext, syntax.NextN, syntax.StrongNextN}, op)
}

func withOperand(n *syntax.Node, i int, operand *syntax.Node) *syntax.Node {
	args := slices.Clone(n.Args)
	args[i] = operand
	if n.Op.Bounded() {
		return syntax.NewBounded(n.Op, *n.Bounds, args...)
	}
	return syntax.New(n.Op, args...)
}
