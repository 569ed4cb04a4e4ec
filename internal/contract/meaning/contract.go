// Package meaning says what the rules of a model mean together: as one formula, and
// as a circuit that sounds an alarm for each. A plain specification becomes a
// contract here too, so that no later package asks which it has.
package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A Contract is a model with its meaning. It is immutable.
type Contract struct {
	*model.Model
	Reading
	// Rules are those of the model. The first are Assumptions, and the others Promises: interlocks and guarantees.
	Rules, Assumptions, Promises []*Rule
	// Game has the rules from which a controller or a shield is made.
	Game []*Rule
	// Alarmed are the first of Rules, those whose breaks mean something by themselves.
	Alarmed []*Rule
	// RangesAreRules says that a value beyond its range breaks a rule. Otherwise a trace with one is ill-formed.
	RangesAreRules bool
}

// A Reading joins rules into formulas. The rules of a written contract are read
// strictly, and those of a plain specification as the formula that they came from.
type Reading interface {
	// Whole returns the meaning of the contract.
	Whole() *syntax.Node
	// Formula is Whole with those promises in place of its own.
	Formula(promises []*Rule) *syntax.Node
	// Together says that some rules all hold.
	Together(rules []*Rule) *syntax.Node
	// Foiling returns the goal of a controller that wins by making some assumptions
	// fail, if the rules of Game do not show that by themselves, and else nil.
	Foiling(assumptions []*Rule) *syntax.Node
	// Judged returns the formulas whose status on a trace Judge needs. The first belong to Rules.
	Judged() []*syntax.Node
	// Final is Judged for a trace that is over. Circuit.Ending reads them.
	Final() []*syntax.Node
	// Conclude is Judge for such a trace, with the statuses of those. It also says if no longer trace can change the verdict.
	Conclude(e Evidence, blamed []bool) (status synth.Status, lasting bool)
	// Judge returns the status of a trace, and marks the rules that may be named for it.
	Judge(e Evidence, blamed []bool) synth.Status
}

// Evidence is what a monitor knows of a trace.
type Evidence struct {
	// Broken marks the rules that this step breaks, and Statuses belong to the formulas of Judged.
	Broken   []bool
	Statuses []synth.Status
}

// Of returns the contract of a file, or stops the computation with its faults.
func Of(f *tree.File, s model.Settings) *Contract {
	lowered := map[*model.Rule]*Rule{}
	m := model.Expand(f, s, func(r *model.Rule, step func()) { lowered[r] = lower(f.Meter, r, step) })
	var rules []*Rule
	for _, r := range m.Rules {
		rules = append(rules, lowered[r])
	}
	c := newContract(m, rules)
	c.Reading, c.Game, c.Alarmed, c.RangesAreRules = strict{c}, rules, rules, true
	return c
}

// Empty returns the contract without signals and rules.
func Empty() *Contract {
	c := newContract(&model.Model{}, nil)
	c.Reading = strict{c}
	return c
}

func newContract(m *model.Model, rules []*Rule) *Contract {
	assumed := len(m.Of(model.Assumption))
	return &Contract{Model: m, Rules: rules, Assumptions: rules[:assumed:assumed], Promises: rules[assumed:]}
}

// Spec returns c as a problem over the wires.
func (c *Contract) Spec() synth.Spec { return c.SpecOf(c.Whole()) }

// SpecOf returns the problem of a quantified formula over the wires of c.
func (c *Contract) SpecOf(n *syntax.Node) synth.Spec {
	inputs, outputs, memory := c.Wires()
	return synth.Spec{Formula: Quantified(n), Inputs: inputs, Outputs: append(outputs, memory...), Timing: c.Timing}
}

// Quantified returns the public form of n.
func Quantified(n *syntax.Node) ltlfplus.Formula { return ltlfplus.Formula(syntax.WrapPlus(n)) }

// Mentioned marks the signals that occur in rules.
func (c *Contract) Mentioned(rules ...[]*Rule) []bool {
	marks := make([]bool, len(c.Signals))
	for _, r := range slices.Concat(rules...) {
		for _, signal := range r.Signals {
			marks[signal] = true
		}
	}
	return marks
}
