package diagnose

import (
	"errors"
	"slices"
	"sort"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// This file goes by formulas alone, which is slow but serves every specification.

// findFoiled looks for assumptions of a plain specification that the controller can make fail.
func (q *inquiry) findFoiled() {
	foils := func(rules []*meaning.Rule) bool { return q.solves(q.SpecOf(q.Foiling(rules))) }
	rules := q.Assumptions
	if len(rules) == 0 || !foils(rules) {
		return
	}
	shrink(&rules, foils)
	var findings []Finding
	for _, r := range rules {
		findings = append(findings, NewFinding("vacuous", r.Line, r.Name, "the controller can win by making this assumption fail"))
	}
	q.tell(nil, findings...)
}

// defeatByFormulas returns a play of the environment's winning strategy against a
// controller that tries its best: it keeps the safety rules of core for as long
// as it can, and then breaks only one rule if it can.
func (q *inquiry) defeatByFormulas(core []*meaning.Rule) *Play {
	spec := q.SpecOf(q.Formula(core))
	result, err := synth.Synthesize(q.meter.Context(), spec)
	budget.Check(err)
	// A run of the strategy that satisfies a formula refutes its negation.
	runWith := func(wanted ...*syntax.Node) (run ltlfplus.Lasso, found bool) {
		side := spec.Dual()
		side.Formula = meaning.Quantified(syntax.Negate(meaning.And(append(wanted, q.Remembering(), meaning.Always(q.OutputRanges()))...)))
		err := synth.Verify(q.meter.Context(), side, result.CounterStrategy)
		if refutation := (*synth.Refutation)(nil); errors.As(err, &refutation) {
			return refutation.Lasso, true
		}
		budget.Check(err)
		return run, false
	}
	kept := meaning.Kept(core...)
	effort, allBut := meaning.Always(kept), meaning.Holding
	if _, forEver := runWith(effort); !forEver {
		steps := longest(func(steps int) bool { _, found := runWith(keptFor(steps, kept)); return found })
		effort = keptFor(steps, kept)
		allBut = func(rules ...*meaning.Rule) *syntax.Node { return keptFor(steps+1, meaning.Kept(rules...)) }
	}
	const tries = 4 // each is a model check
	shown := q.Mentioned(core, q.Assumptions)
	for i := len(core) - 1; i >= max(0, len(core)-tries); i-- {
		if run, found := runWith(effort, allBut(slices.Delete(slices.Clone(core), i, i+1)...)); found {
			return play(q.Contract, run, core, shown)
		}
	}
	run, _ := runWith(effort)
	return play(q.Contract, run, core, shown)
}

// keptFor says that kept holds of the first steps of a run, and of fewer.
func keptFor(steps int, kept *syntax.Node) *syntax.Node {
	beyond := syntax.NewBounded(syntax.StrongNextN, syntax.Bounds{From: steps, To: steps}, syntax.Constant(true))
	return meaning.Always(syntax.New(syntax.Or, beyond, kept))
}

// longest returns the greatest number of steps, up to a limit, that is possible. Zero is.
func longest(possible func(steps int) bool) int {
	const limit = 1 << 8
	beyond := 1
	for beyond < limit && possible(beyond) {
		beyond *= 2
	}
	return beyond/2 + sort.Search(beyond-beyond/2-1, func(more int) bool { return !possible(beyond/2 + more + 1) })
}
