package contract

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// A Report is the verdict on a specification, and what is wrong with it.
type Report struct {
	Realizable bool
	// Findings are in the order of the kinds below, and then of the text.
	Findings []Finding
	// Play shows how the environment wins against the guarantees in conflict. It
	// is nil if the specification is realizable.
	Play *Play
}

// A Finding is one line of a [Report].
type Finding struct {
	Kind Kind
	// Line is where the rule or signal was written, or 1 if that is not known.
	Line int
	// Name is that of the rule or signal. In a plain specification, a rule goes by its text.
	Name string
	// Text says what is wrong, and starts with Name if there is one.
	Text string
}

// A Kind is a kind of finding.
type Kind string

// The kinds of finding.
const (
	// Unused is a signal that no rule mentions.
	Unused Kind = "unused"
	// Unsatisfiable is a rule that can never hold, or one of a minimal set of
	// assumptions that contradict each other.
	Unsatisfiable Kind = "unsatisfiable"
	// Vacuous is an assumption that the controller can make fail, and win by that.
	Vacuous Kind = "vacuous"
	// Timing says that the specification would be realizable under Mealy timing.
	Timing Kind = "timing"
	// Conflict is one of a minimal set of guarantees that cannot be met under all the assumptions.
	Conflict Kind = "conflict"
)

// Check decides c, and looks for the usual mistakes. It takes a call of
// [synth.Synthesize] for each rule alone and a few for the whole, with that
// function's errors; a conflict of k among n guarantees takes O(k log n) more.
func (c *Contract) Check(ctx context.Context) (*Report, error) {
	spec := c.Spec()
	result, err := synth.Synthesize(ctx, spec, synth.WithoutStrategy())
	if err != nil {
		return nil, err
	}
	return (&inquiry{Contract: c, ctx: ctx}).run(spec, result.Realizable)
}

// An inquiry asks about rules by solving games made of them.
type inquiry struct {
	*Contract
	ctx    context.Context
	report Report
}

// together says that some rules all hold.
func (c *Contract) together(rules []*rule) *syntax.Node {
	if c.plain != nil {
		return c.plain.requantify(asWritten(rules))
	}
	return and(holding(rules...), c.inRange())
}

func (q *inquiry) run(spec synth.Spec, realizable bool) (report *Report, err error) {
	defer budget.Recover(&err)
	q.report.Realizable = realizable
	q.findUnused()
	if consistent := q.findUnsatisfiable(); consistent && q.report.Realizable {
		for _, r := range q.breakableAssumptions() {
			q.add(Vacuous, r.line, r.name, "the controller can win by making this assumption fail")
		}
	}
	if q.report.Realizable {
		return &q.report, nil
	}
	if spec.Timing == game.Moore {
		if spec.Timing = game.Mealy; q.realizable(spec) {
			q.add(Timing, q.timingLine, "", "unrealizable under Moore timing, but realizable under Mealy, where a step's outputs may answer its inputs")
		}
	}
	q.findConflict()
	return &q.report, nil
}

func (q *inquiry) add(kind Kind, line int, name, text string) {
	if name != "" {
		text = name + ": " + text
	}
	q.report.Findings = append(q.report.Findings, Finding{kind, cmp.Or(line, 1), name, text})
}

func (q *inquiry) realizable(spec synth.Spec) bool {
	result, err := synth.Synthesize(q.ctx, spec, synth.WithoutStrategy())
	budget.Check(err)
	return result.Realizable
}

func (q *inquiry) satisfiable(n *syntax.Node) bool {
	return q.realizable(synth.Spec{Formula: formulaOf(n), Outputs: syntax.Props(n)})
}

// minimal returns a minimal subset of rules that suffices, given that all do and none do not.
func minimal(rules []*rule, suffices func([]*rule) bool) []*rule {
	pick := func(indices []int) (chosen []*rule) {
		for _, i := range indices {
			chosen = append(chosen, rules[i])
		}
		return chosen
	}
	return pick(problem.MinimalSubset(len(rules), func(indices []int) bool { return suffices(pick(indices)) }))
}

// mentioned marks the signals that occur in rules.
func (c *Contract) mentioned(rules ...[]*rule) []bool {
	marks := make([]bool, len(c.signals))
	for _, r := range slices.Concat(rules...) {
		for _, signal := range r.signals {
			marks[signal] = true
		}
	}
	return marks
}

func (q *inquiry) findUnused() {
	used, partly := q.mentioned(q.assumptions, q.guarantees, q.wishes), map[string]bool{}
	for i, s := range q.signals {
		partly[s.Array] = partly[s.Array] || used[i]
	}
	for i, s := range q.signals {
		switch whole := s.Array != "" && !partly[s.Array]; {
		case used[i]:
		case !whole:
			q.add(Unused, s.line, s.Name, "no rule mentions this signal")
		case i == 0 || q.signals[i-1].Array != s.Array:
			q.add(Unused, s.line, s.Array, "no rule mentions this array")
		}
	}
}

// findUnsatisfiable reports whether the assumptions can hold together.
func (q *inquiry) findUnsatisfiable() (consistent bool) {
	impossible := func(rules []*rule) bool { return !q.satisfiable(q.together(rules)) }
	var possible []*rule
	consistent = true
	for i, r := range slices.Concat(q.assumptions, q.guarantees) {
		switch isAssumption := i < len(q.assumptions); {
		case r.isRange:
		case impossible([]*rule{r}):
			q.add(Unsatisfiable, r.line, r.name, "this rule can never hold")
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
		q.add(Unsatisfiable, r.line, r.name, "this assumption contradicts "+others(core, r))
	}
	return false
}

func (q *inquiry) findConflict() {
	core := minimal(q.guarantees, func(rules []*rule) bool { return !q.realizable(q.specOf(q.formula(rules))) })
	for _, r := range core {
		if len(core) == 1 {
			q.add(Conflict, r.line, r.name, "this guarantee cannot be met, even alone")
		} else {
			q.add(Conflict, r.line, r.name, "this guarantee cannot be met together with "+others(core, r))
		}
	}
	q.report.Play = q.defeat(core)
}

// others names the rules but r, or counts them if there are many.
func others(rules []*rule, r *rule) string {
	var names []string
	for _, other := range rules {
		if other != r {
			names = append(names, other.name)
		}
	}
	last := len(names) - 1
	switch list := strings.Join(names[:last], ", "); {
	case last == 0 && len(names[0]) < 60:
		return names[0]
	case last == 0:
		return "the other one listed"
	case len(list)+len(names[last]) < 60:
		return list + " and " + names[last]
	}
	return fmt.Sprintf("the %d others listed", len(names))
}
