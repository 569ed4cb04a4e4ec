package contract

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// A plainSpec is what a contract keeps of a specification that was not written as one.
type plainSpec struct {
	spec       synth.Spec
	rules      *syntax.Rules
	requantify func(*syntax.Node) *syntax.Node
	unmeetable *syntax.Node
}

// FromSpec dresses a plain specification as a contract, so that it too can be
// checked, run, monitored and shielded. Its meaning stays that of spec.
//
// Its signals are Booleans. Its guarantees are those of [synth.Core], and its
// assumptions what stands left of its main implication. A rule goes by its text,
// and has a line if the formula was parsed. The error wraps [synth.ErrSpec].
func FromSpec(spec synth.Spec) (*Contract, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	spec.Inputs, spec.Outputs = slices.Clone(spec.Inputs), slices.Clone(spec.Outputs)
	root, p := syntax.PlusHandle(spec.Formula).Node(), &plainSpec{spec: spec}
	p.rules, p.requantify = syntax.Dissect(root)
	c, signalOf := &Contract{plain: p, timing: spec.Timing, outputRanges: syntax.Constant(true)}, map[string]int{}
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
	rulesOf := func(parts []syntax.Rule) (rules []*rule) {
		for i, part := range parts {
			rules = append(rules, &rule{
				name: syntax.Abbreviate(part.Node), line: part.Line, signals: signalsOf(part.Node), written: part.Node, index: i,
				conjuncts: []conjunct{conjunctOf(p.requantify(part.Node), func() {})},
			})
		}
		return rules
	}
	var assumptions []syntax.Rule
	assumptions, p.unmeetable = p.rules.Assumptions()
	c.assumptions, c.guarantees = rulesOf(assumptions), rulesOf(p.rules.Guarantees)
	c.wishes = []*rule{{signals: signalsOf(root)}} // those left of other implications are used too
	return c, nil
}

func (p *plainSpec) with(guarantees []*rule) *syntax.Node {
	var chosen []int
	for _, r := range guarantees {
		chosen = append(chosen, r.index)
	}
	return p.requantify(p.rules.With(chosen))
}

func asWritten(rules []*rule) *syntax.Node {
	var all []*syntax.Node
	for _, r := range rules {
		all = append(all, r.written)
	}
	return and(all...)
}

// breakablePlainAssumptions is breakableAssumptions for a plain specification.
func (q *inquiry) breakablePlainAssumptions() []*rule {
	wins := func(n *syntax.Node) bool { return q.realizable(q.specOf(q.plain.requantify(n))) }
	if len(q.assumptions) == 0 || !wins(q.plain.unmeetable) {
		return nil
	}
	return minimal(q.assumptions, func(rules []*rule) bool { return wins(syntax.Negate(asWritten(rules))) })
}
