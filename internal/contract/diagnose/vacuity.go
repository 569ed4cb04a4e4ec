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

func (q *inquiry) findVacuous() {
	foils := func(rules []*meaning.Rule) bool { return q.realizable(q.SpecOf(q.Foiling(rules))) }
	if len(q.Assumptions) == 0 {
		return
	}
	if q.Foiling(q.Assumptions) != nil {
		if foils(q.Assumptions) {
			for _, r := range minimal(q.Assumptions, foils) {
				q.add("vacuous", r.Line, r.Name, "the controller can win by making this assumption fail")
			}
		}
		return
	}
	meter := budget.New(q.ctx)
	if !control.HasAHand(q.Contract) {
		return
	}
	outcome := control.Decide(meter, q.Contract)
	if outcome.Exploited == nil {
		return
	}
	tied := q.Mentioned(outcome.Exploited)
	for _, r := range q.Assumptions {
		isTied := slices.ContainsFunc(r.Signals, func(signal int) bool { return tied[signal] })
		if slices.Contains(outcome.Exploited, r) || isTied && meaning.Goals(r) != nil {
			q.report.Findings = append(q.report.Findings, Exploited(r.Name, r.Line))
		}
	}
	controller := control.Controller(meter, q.Contract, nil).Machine
	if cheat := control.Audit(meter, q.Contract, controller); cheat != nil {
		q.report.Play = OfCheat(q.Contract, cheat)
	}
}

// OfCheat returns the play on which a controller cheats.
func OfCheat(c *meaning.Contract, cheat *control.Cheat) *Play {
	p := &Play{Loop: -1, Dooms: !cheat.Outright}
	for _, r := range cheat.Rules {
		p.Broken = append(p.Broken, r.Name)
	}
	p.fill(c, c.Mentioned(c.Assumptions), cheat.Steps)
	return p
}
