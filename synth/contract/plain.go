package contract

import (
	"context"
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// plainInquiry dresses a specification as a contract of Booleans, as far as its structure allows.
func plainInquiry(ctx context.Context, spec synth.Spec) *inquiry {
	root := syntax.PlusHandle(spec.Formula).Node()
	rules, requantify := syntax.Dissect(root)
	c, signalOf := &Contract{timing: spec.Timing, outputRanges: syntax.Constant(true)}, map[string]int{}
	for i, name := range slices.Concat(spec.Inputs, spec.Outputs) {
		signalOf[name] = i
		c.signals = append(c.signals, Signal{Name: name, Input: i < len(spec.Inputs), Boolean: true, Max: 1, Wires: []string{name}})
	}
	signalsOf := func(n *syntax.Node) (signals []int) {
		for _, name := range syntax.Props(n) {
			signals = append(signals, signalOf[name])
		}
		return signals
	}
	written, indexOf := map[*rule]*syntax.Node{}, map[*rule]int{}
	ruleOf := func(part syntax.Rule) *rule {
		r := &rule{name: syntax.Abbreviate(part.Node), line: part.Line, signals: signalsOf(part.Node)}
		written[r], r.conjuncts = part.Node, []conjunct{conjunctOf(requantify(part.Node), func() {})}
		return r
	}
	for i, part := range rules.Guarantees {
		c.guarantees = append(c.guarantees, ruleOf(part))
		indexOf[c.guarantees[i]] = i
	}
	assumptions, unmeetable := rules.Assumptions()
	for _, part := range assumptions {
		c.assumptions = append(c.assumptions, ruleOf(part))
	}
	c.wishes = []*rule{{signals: signalsOf(root)}} // those under other implications are used too

	q := &inquiry{Contract: c, ctx: ctx}
	q.with = func(guarantees []*rule) *syntax.Node {
		var chosen []int
		for _, r := range guarantees {
			chosen = append(chosen, indexOf[r])
		}
		return requantify(rules.With(chosen))
	}
	conjunction := func(rules []*rule) *syntax.Node {
		var all []*syntax.Node
		for _, r := range rules {
			all = append(all, written[r])
		}
		return and(all...)
	}
	q.together = func(rules []*rule) *syntax.Node { return requantify(conjunction(rules)) }
	q.vacuous = func(q *inquiry) []*rule {
		if len(c.assumptions) == 0 || !q.realizable(q.specOf(requantify(unmeetable))) {
			return nil
		}
		return minimal(c.assumptions, func(rules []*rule) bool {
			return q.realizable(q.specOf(requantify(syntax.Negate(conjunction(rules)))))
		})
	}
	return q
}
