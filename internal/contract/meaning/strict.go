package meaning

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// strict reads a contract as
//
//	A(ranges & interlocks kept & (safety assumptions kept so far -> safety guarantees kept)) &
//	(all assumptions -> all other guarantees)
//
// so that a controller may not break a rule first and hope that the environment breaks one later.
type strict struct{ c *Contract }

func (s strict) Whole() *syntax.Node { return s.Formula(s.c.Promises) }

func (s strict) Formula(promises []*Rule) *syntax.Node {
	assumed := And(collect(s.c.Assumptions, func(c Conjunct) *syntax.Node { return c.keptSoFar })...)
	guaranteed := Kept(Having(model.Guarantee, promises)...)
	safety := And(s.c.OutputRanges(), Kept(Having(model.Interlock, promises)...), implies(assumed, guaranteed))
	return And(s.c.Remembering(), Always(safety), implies(Holding(s.c.Assumptions...), And(Goals(promises...)...)))
}

func (s strict) Together(rules []*Rule) *syntax.Node { return And(Holding(rules...), s.c.WellFormed()) }

func (s strict) Foiling([]*Rule) *syntax.Node { return nil }

// OutputRanges says that every output always has one of its values.
func (c *Contract) OutputRanges() *syntax.Node { return inRange(c.Signals[c.Inputs:]) }

func inRange(signals []model.Signal) *syntax.Node {
	var all []*syntax.Node
	for _, s := range signals {
		if n := s.InRange(); n.Op != syntax.True {
			all = append(all, syntax.New(syntax.Always, n))
		}
	}
	return And(all...)
}

// Remembering returns the quantified formula that defines the wires of the variables.
func (c *Contract) Remembering() *syntax.Node {
	var definitions []*syntax.Node
	for _, v := range c.Variables {
		for i, wire := range v.Wires {
			definitions = append(definitions, syntax.New(syntax.Iff, syntax.NewProp(wire), v.Memory[i]))
		}
	}
	if definitions == nil {
		return syntax.Constant(true)
	}
	return Always(syntax.New(syntax.Always, And(definitions...)))
}

// WellFormed says that the wires always hold values of the signals, and those of the variables.
func (c *Contract) WellFormed() *syntax.Node { return And(c.Remembering(), Always(inRange(c.Signals))) }

// Judged leaves the variables open, which can only put a verdict off.
func (s strict) Judged() (formulas []*syntax.Node) {
	for _, r := range s.c.Rules {
		formulas = append(formulas, Holding(r))
	}
	return formulas
}

// Judge takes the rules one by one. A safety rule is broken only when it is not kept,
// which may be later than when it can no longer hold.
func (s strict) Judge(e Evidence, blamed []bool) synth.Status {
	assumed := len(s.c.Assumptions)
	copy(blamed, e.Broken)
	if slices.Contains(e.Broken[:assumed], true) {
		return synth.Satisfied
	}
	// An assumption that can no longer hold, but is not broken, excuses all but the safety rules.
	excused, status := slices.Contains(e.Statuses[:assumed], synth.Violated), synth.Satisfied
	for i, r := range s.c.Rules {
		safety := slices.ContainsFunc(r.Conjuncts, func(c Conjunct) bool { return c.Kept != nil })
		other := slices.ContainsFunc(r.Conjuncts, func(c Conjunct) bool { return c.Kept == nil })
		hopeless := e.Statuses[i] == synth.Violated
		switch {
		case i < assumed:
			blamed[i] = hopeless
		case e.Broken[i], other && !excused && hopeless:
			blamed[i], status = true, synth.Violated
		case status == synth.Satisfied && (safety || !excused) && e.Statuses[i] != synth.Satisfied:
			status = synth.Open
		}
	}
	return status
}

// Final has the goals of each rule. Its safety conjuncts have been judged at every step.
func (s strict) Final() (formulas []*syntax.Node) {
	for _, r := range s.c.Rules {
		formulas = append(formulas, And(Goals(r)...))
	}
	return formulas
}

func (s strict) Conclude(e Evidence, blamed []bool) (status synth.Status, lasting bool) {
	copy(blamed, e.Broken)
	lasting = slices.Contains(e.Broken, true)
	for i := range blamed {
		blamed[i] = blamed[i] || !lasting && e.Statuses[i] == synth.Violated
	}
	if assumed := len(s.c.Assumptions); slices.Contains(blamed[:assumed], true) || !slices.Contains(blamed, true) {
		return synth.Satisfied, lasting
	}
	return synth.Violated, lasting
}
