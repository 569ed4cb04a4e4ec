package diagnose

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// findHopeless reports whether it has proved, and told, that no assumption can give the contract an honest controller.
func (q *inquiry) findHopeless(core []*meaning.Rule) bool {
	const verdict = "no assumption can help: "
	if interlocks := meaning.Having(model.Interlock, q.Promises); len(interlocks) > 0 && !q.wins(interlocks) {
		q.add("note", interlocks[0].Line, "", verdict+"the interlocks cannot be kept, and must be whatever is assumed")
		return true
	}
	// An honest controller meets all rules on some run. The conflict is the likeliest reason that there is none.
	impossible := func(rules []*meaning.Rule) bool { return !q.satisfiable(rules) }
	rules := slices.Concat(q.Assumptions, core)
	switch {
	case impossible(core):
		rules = core
	case impossible(rules):
	case !impossible(q.Rules):
		return false
	case impossible(q.Promises):
		rules = q.Promises
	default:
		rules = q.Rules
	}
	q.meter.Attempt(q.meter.Left()/2, func() { shrink(&rules, impossible) })
	promises := without(rules, q.Assumptions)
	names, ok := listed(namesOf(rules))
	if !ok && slices.Equal(rules, core) {
		names = fmt.Sprintf("these %d rules", len(rules))
	}
	reason := names + " contradict each other in every environment"
	switch {
	case len(rules) == 1:
		reason = names + " cannot hold in any environment"
	case len(promises) < len(rules):
		reason = "no run meets " + names + ", so one of these must change"
	}
	q.add("note", append(promises, rules...)[0].Line, "", verdict+reason)
	return true
}
