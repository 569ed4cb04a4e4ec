package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// plain reads the parts of a specification that was not written as a contract.
type plain struct {
	c    *Contract
	root *syntax.Node
	// parts can put the guarantees together again, and requantify makes a quantified formula of that.
	parts      *syntax.Rules
	requantify func(*syntax.Node) *syntax.Node
	// unmeetable is the formula with false for what it guarantees under the assumptions.
	unmeetable *syntax.Node
}

// FromSpec returns the contract of a valid specification. Its guarantees are the
// conjuncts, and its assumptions what stands left of the main implication.
func FromSpec(spec synth.Spec) *Contract {
	m := &model.Model{Timing: spec.Timing, Signals: model.Booleans(spec.Inputs, spec.Outputs), Inputs: len(spec.Inputs)}
	signalOf := map[string]int{}
	for i, s := range m.Signals {
		signalOf[s.Name] = i
	}
	ruleOf := func(part syntax.Rule, role model.Role) *model.Rule {
		r := &model.Rule{Name: syntax.Abbreviate(part.Node), Line: part.Line, Role: role, Formula: part.Node}
		for _, name := range syntax.Props(part.Node) {
			r.Signals = append(r.Signals, signalOf[name])
		}
		return r
	}
	p := &plain{root: syntax.PlusHandle(spec.Formula).Node()}
	p.parts, p.requantify = syntax.Dissect(p.root)
	var assumptions []syntax.Rule
	assumptions, p.unmeetable = p.parts.Assumptions()
	for _, part := range assumptions {
		m.Rules = append(m.Rules, ruleOf(part, model.Assumption))
	}
	for _, part := range p.parts.Guarantees {
		m.Rules = append(m.Rules, ruleOf(part, model.Guarantee))
	}
	var rules []*Rule
	for _, r := range m.Rules {
		rules = append(rules, &Rule{Rule: r, Conjuncts: []Conjunct{conjunctOf(p.requantify(r.Formula), func() {})}})
	}
	p.c = newContract(m, rules)
	p.c.Reading, p.c.Alarmed = p, p.c.Assumptions
	p.c.Game = []*Rule{{Rule: ruleOf(syntax.Rule{Node: p.root}, model.Guarantee), Conjuncts: []Conjunct{{Whole: p.root}}}}
	return p.c
}

func (p *plain) Whole() *syntax.Node { return p.root }

func (p *plain) Formula(promises []*Rule) *syntax.Node {
	var chosen []int
	for i, r := range p.c.Promises { // both are in order
		if len(chosen) < len(promises) && promises[len(chosen)] == r {
			chosen = append(chosen, i)
		}
	}
	return p.requantify(p.parts.With(chosen))
}

func asWritten(rules []*Rule) *syntax.Node {
	var all []*syntax.Node
	for _, r := range rules {
		all = append(all, r.Formula)
	}
	return And(all...)
}

func (p *plain) Together(rules []*Rule) *syntax.Node { return p.requantify(asWritten(rules)) }

func (p *plain) Foiling(assumptions []*Rule) *syntax.Node {
	if len(assumptions) == len(p.c.Assumptions) {
		return p.requantify(p.unmeetable)
	}
	return p.requantify(syntax.Negate(asWritten(assumptions)))
}

// Judged ends with the whole formula, which alone gives the verdict.
func (p *plain) Judged() (formulas []*syntax.Node) {
	for _, r := range p.c.Assumptions {
		formulas = append(formulas, Holding(r))
	}
	for i := range p.c.Promises {
		formulas = append(formulas, p.requantify(p.parts.With([]int{i})))
	}
	return append(formulas, p.root)
}

func (p *plain) Judge(e Evidence, blamed []bool) synth.Status {
	for i := range blamed {
		blamed[i] = e.Statuses[i] == synth.Violated
	}
	return e.Statuses[len(blamed)]
}

// Final reads a lone E(f), which is a plain LTLf goal, as f of the whole trace.
func (p *plain) Final() []*syntax.Node {
	formulas := p.Judged()
	if p.root.Op == syntax.Some && p.root.Source == nil {
		for i, n := range formulas {
			formulas[i] = syntax.New(syntax.Recurring, slices.Clip(n.Args)...)
		}
	}
	return formulas
}

func (p *plain) Conclude(e Evidence, blamed []bool) (status synth.Status, lasting bool) {
	return p.Judge(e, blamed), false
}
