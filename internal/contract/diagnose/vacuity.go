package diagnose

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
)

// Exploited returns the finding about an assumption without which no controller is honest.
func Exploited(name string, line int) Finding {
	return NewFinding("vacuous", line, name, "the controller can win only by making this assumption fail")
}

// findVacuous tells of the exploited assumptions, even if the budget ends before there is a play.
func (q *inquiry) findVacuous(exploited []*meaning.Rule) {
	var play *Play
	err := budget.Catch(func() {
		controller := control.Controller(q.meter, q.Contract, nil).Machine
		cheat := control.Audit(q.meter, q.Contract, controller)
		if cheat == nil {
			return
		}
		play = OfCheat(q.Contract, cheat)
		if !cheat.Outright {
			failed := q.foiled(play.Trace, exploited)
			play.Broken, exploited = namesOf(failed), slices.Concat(exploited, failed)
		}
	})
	var findings []Finding
	for _, r := range q.Assumptions {
		if slices.Contains(exploited, r) {
			findings = append(findings, Exploited(r.Name, r.Line))
		}
	}
	q.tell(play, findings...)
	budget.Check(err)
}

// foiled returns the assumptions that cannot all be met after some steps. If they still
// could, the controller goes on to block a goal by way of the exploited ones.
func (q *inquiry) foiled(steps [][]int, exploited []*meaning.Rule) []*meaning.Rule {
	doomed := func(rules []*meaning.Rule) bool { return !q.trial().SatisfiableAfter(steps, rules) }
	rules := slices.Clone(q.Assumptions)
	if doomed(rules) {
		shrink(&rules, doomed)
		return rules
	}
	tied := q.Mentioned(exploited)
	return slices.DeleteFunc(rules, func(r *meaning.Rule) bool {
		isTied := slices.ContainsFunc(r.Signals, func(signal int) bool { return tied[signal] })
		return !slices.Contains(exploited, r) && (!isTied || meaning.Goals(r) == nil)
	})
}

// OfCheat returns the play on which a controller cheats.
func OfCheat(c *meaning.Contract, cheat *control.Cheat) *Play {
	p := &Play{Loop: -1, Dooms: !cheat.Outright, Broken: namesOf(cheat.Rules), Trace: valuesOf(c, cheat.Steps)}
	p.show(c, c.Mentioned(c.Assumptions))
	return p
}
