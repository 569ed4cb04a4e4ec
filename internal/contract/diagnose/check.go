// Package diagnose says what is wrong with a contract, and what would mend it.
//
// Examine (check.go) decides, and then asks what the verdict calls for. A contract that is
// lost has a conflict (conflict.go) with a play (play.go, table.go), and may be mended by an
// assumption (suggest.go, shapes.go). One that is won may be vacuous (vacuity.go), or
// have rules that do nothing (idle.go). A plain specification has only formulas to go by (plain.go).
package diagnose

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// A Report is the verdict on a contract, and findings that belong together.
type Report struct {
	Realizable bool
	Findings   []Finding
	Play       *Play
}

// A Finding is one line of a Report.
type Finding struct {
	Kind       string
	Line       int
	Name, Text string
}

// NewFinding returns the finding about a name, which may be empty.
func NewFinding(kind string, line int, name, text string) Finding {
	if name != "" {
		text = name + ": " + text
	}
	return Finding{kind, cmp.Or(line, 1), name, text}
}

// A Request is a contract, and what is asked about it.
type Request struct {
	*meaning.Contract
	// Plain says that it was not written as a contract. Otherwise Text is its source.
	Plain bool
	Text  string
	// All asks for the conflicts among the other rules too, and Advice for the findings that are no faults.
	All, Advice bool
	// Tell hears of the verdict, and then of each finding.
	Tell func(Report)
}

// An inquiry asks about rules by solving games made of them.
type inquiry struct {
	Request
	meter      *budget.Meter
	realizable bool
	// verdictWork is what the verdict took, which is the measure for all other work.
	verdictWork int64
	// start is the meter's work before the inquiry.
	start int64
	whole *control.Trial
}

// Examine decides a contract, and looks for the usual mistakes.
func Examine(meter *budget.Meter, request Request) {
	q := &inquiry{Request: request, meter: meter, start: meter.Work()}
	outcome := q.decide()
	q.realizable, q.verdictWork = outcome.Won, meter.Work()-q.start
	q.tell(nil)
	q.findUnused()
	if q.realizable {
		q.examineWon(outcome.Exploited)
	} else {
		q.examineLost()
	}
}

// shortTry is the work that the general solver gets before the diagrams of the rules do. Its shortcuts see some answers at once.
const shortTry = 1_000_000

// decide takes the general solver's word only where honesty is no question.
func (q *inquiry) decide() (outcome control.Outcome) {
	try := func() { outcome.Won = q.solves(q.Spec()) }
	if q.Plain {
		try()
		return outcome
	}
	if q.meter.Attempt(shortTry, try) && (!outcome.Won || !control.HasAHand(q.Contract)) {
		return outcome
	}
	return control.Decide(q.meter, q.Contract)
}

func (q *inquiry) examineWon(exploited []*meaning.Rule) {
	// An honest controller meets all rules on some run, if the assumptions can be met.
	isHonest := !q.Plain && exploited == nil
	switch {
	case isHonest && q.satisfiable(q.Assumptions) && q.isOrdinary():
		q.advise(q.findIdle)
	case !q.findUnsatisfiable():
	case q.Plain:
		q.findFoiled()
	case isHonest:
		q.advise(q.findIdle)
	default:
		q.findVacuous(exploited)
	}
}

func (q *inquiry) examineLost() {
	first := q.findConflict(q.Promises)
	rest := without(q.Promises, first.rules)
	for q.All && len(rest) > 0 && !q.wins(rest) {
		rest = without(rest, q.findConflict(rest).rules)
	}
	if spec := q.Spec(); spec.Timing == game.Moore {
		spec.Timing = game.Mealy
		if q.solves(spec) {
			q.add("timing", q.TimingLine, "", "unrealizable under Moore timing, but realizable under Mealy, where a step's outputs may answer its inputs")
		}
	}
	q.findUnsatisfiable()
	q.advise(func() { q.findCure(first) })
}

// advise runs a search for findings that are no faults. The end of the user's budget is no error in it.
func (q *inquiry) advise(search func()) {
	if !q.Advice || q.Plain {
		return
	}
	err := budget.Catch(search)
	if !budget.IsExhausted(err) {
		budget.Check(err)
		return
	}
	q.add("note", 1, "", "the budget ran out during the search for advice")
}

func (q *inquiry) tell(play *Play, findings ...Finding) {
	q.Tell(Report{q.realizable, findings, play})
}

func (q *inquiry) add(kind string, line int, name, text string) {
	q.tell(nil, NewFinding(kind, line, name, text))
}

// trial returns that of all the rules.
func (q *inquiry) trial() *control.Trial {
	if q.whole == nil {
		q.whole = control.NewTrial(q.meter, q.Contract, q.Rules)
	}
	return q.whole
}

// isOrdinary reports whether the contract has no goals, or only such as a trial understands.
func (q *inquiry) isOrdinary() bool { return meaning.Goals(q.Rules...) == nil || q.trial().IsExact() }

func (q *inquiry) solves(spec synth.Spec) bool {
	result, err := synth.Synthesize(q.meter.Context(), spec, synth.WithoutStrategy())
	budget.Check(err)
	return result.Realizable
}

// wins reports whether a controller can meet some promises under all the assumptions.
func (q *inquiry) wins(promises []*meaning.Rule) bool {
	if q.Plain {
		return q.solves(q.SpecOf(q.Formula(promises)))
	}
	return q.trial().Wins(promises)
}

// satisfiable reports whether some run meets all of rules.
func (q *inquiry) satisfiable(rules []*meaning.Rule) bool {
	if len(rules) == 0 {
		return true
	}
	n := q.Together(rules)
	return q.solves(synth.Spec{Formula: meaning.Quantified(n), Outputs: syntax.Props(n)})
}

func (q *inquiry) findUnused() {
	used := q.Mentioned(q.Game)
	for _, wish := range q.Wishes {
		for _, signal := range wish.Signals {
			used[signal] = true
		}
	}
	for _, group := range model.Declarations(q.Signals) {
		if first := group[0]; first.Array != "" && !slices.Contains(used[:len(group)], true) {
			q.add("unused", first.Line, first.Array, "no rule mentions this array")
		} else {
			for i, s := range group {
				if !used[i] {
					q.add("unused", s.Line, s.Name, "no rule mentions this signal")
				}
			}
		}
		used = used[len(group):]
	}
}

// findUnsatisfiable reports whether the assumptions can hold together.
func (q *inquiry) findUnsatisfiable() (consistent bool) {
	impossible := func(rules []*meaning.Rule) bool { return !q.satisfiable(rules) }
	var possible []*meaning.Rule
	consistent = true
	for _, r := range q.Rules {
		switch isAssumption := r.Role == model.Assumption; {
		case r.IsRange && isAssumption:
		case impossible([]*meaning.Rule{r}):
			q.add("unsatisfiable", r.Line, r.Name, "this rule can never hold")
			consistent = consistent && !isAssumption
		case isAssumption:
			possible = append(possible, r)
		}
	}
	if len(possible) < 2 || !impossible(possible) {
		return consistent
	}
	shrink(&possible, impossible)
	var findings []Finding
	for _, r := range possible {
		others, ok := listed(namesOf(without(possible, []*meaning.Rule{r})))
		if !ok {
			others = "the others listed"
		}
		findings = append(findings, NewFinding("unsatisfiable", r.Line, r.Name, "this assumption contradicts "+others))
	}
	q.tell(nil, findings...)
	return false
}
