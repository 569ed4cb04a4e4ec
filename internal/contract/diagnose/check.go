// Package diagnose says what is wrong with a contract.
package diagnose

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// A Report is the verdict on a contract, and what is wrong with it.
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

// An inquiry asks about rules by solving games made of them.
type inquiry struct {
	*meaning.Contract
	ctx    context.Context
	report Report
}

// Check decides c, and looks for the usual mistakes.
func Check(ctx context.Context, c *meaning.Contract) (report *Report, err error) {
	defer budget.Recover(&err)
	q, spec := &inquiry{Contract: c, ctx: ctx}, c.Spec()
	q.report.Realizable = q.realizable(spec)
	q.findUnused()
	consistent := q.findUnsatisfiable()
	if q.report.Realizable {
		if consistent {
			q.findVacuous()
		}
		return &q.report, nil
	}
	if spec.Timing == game.Moore {
		spec.Timing = game.Mealy
		if q.realizable(spec) {
			q.add("timing", q.TimingLine, "", "unrealizable under Moore timing, but realizable under Mealy, where a step's outputs may answer its inputs")
		}
	}
	q.findConflict()
	return &q.report, nil
}

func (q *inquiry) add(kind string, line int, name, text string) {
	q.report.Findings = append(q.report.Findings, NewFinding(kind, line, name, text))
}

func (q *inquiry) realizable(spec synth.Spec) bool {
	result, err := synth.Synthesize(q.ctx, spec, synth.WithoutStrategy())
	budget.Check(err)
	return result.Realizable
}

func (q *inquiry) satisfiable(n *syntax.Node) bool {
	return q.realizable(synth.Spec{Formula: meaning.Quantified(n), Outputs: syntax.Props(n)})
}

// minimal returns a minimal subset of rules that suffices, given that all do and none do not.
func minimal(rules []*meaning.Rule, suffices func([]*meaning.Rule) bool) []*meaning.Rule {
	pick := func(indices []int) (chosen []*meaning.Rule) {
		for _, i := range indices {
			chosen = append(chosen, rules[i])
		}
		return chosen
	}
	return pick(problem.MinimalSubset(len(rules), func(indices []int) bool { return suffices(pick(indices)) }))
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
	impossible := func(rules []*meaning.Rule) bool { return !q.satisfiable(q.Together(rules)) }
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
	core := minimal(possible, impossible)
	for _, r := range core {
		q.add("unsatisfiable", r.Line, r.Name, "this assumption contradicts "+others(core, r))
	}
	return false
}

func (q *inquiry) findConflict() {
	core := minimal(q.Promises, func(rules []*meaning.Rule) bool { return !q.realizable(q.SpecOf(q.Formula(rules))) })
	q.report.Play = q.defeat(core)
	within := q.tightRanges(core)
	for _, r := range core {
		kind := map[model.Role]string{model.Guarantee: "guarantee", model.Interlock: "interlock"}[r.Role]
		if len(core) == 1 {
			q.add("conflict", r.Line, r.Name, "this "+kind+" cannot be met, even alone"+within)
		} else {
			q.add("conflict", r.Line, r.Name, "this "+kind+" cannot be met together with "+others(core, r)+within)
		}
	}
}

// tightRanges names the ranges of outputs, if core could be kept to the end of the play without them.
func (q *inquiry) tightRanges(core []*meaning.Rule) (text string) {
	kept := syntax.New(syntax.Implies, meaning.Kept(q.Assumptions...), meaning.Kept(core...))
	if !q.RangesAreRules || q.report.Play.Loop >= 0 || !q.realizable(q.SpecOf(meaning.And(q.Remembering(), keptFor(len(q.report.Play.Steps), kept)))) {
		return ""
	}
	for i, mentioned := range q.Mentioned(core) {
		if s := q.Signals[i]; mentioned && !s.Input && s.InRange().Op != syntax.True {
			text += ", within the " + s.RangeRule()
		}
	}
	return text
}

// others names the rules but r, or counts them if there are many.
func others(rules []*meaning.Rule, r *meaning.Rule) string {
	const room = 60
	var names []string
	for _, other := range rules {
		if other != r {
			names = append(names, other.Name)
		}
	}
	last := len(names) - 1
	switch list := strings.Join(names[:last], ", "); {
	case last == 0 && len(names[0]) < room:
		return names[0]
	case last == 0:
		return "the other one listed"
	case len(list)+len(names[last]) < room:
		return list + " and " + names[last]
	}
	return fmt.Sprintf("the %d others listed", len(names))
}
