package contract

import (
	"context"

	"github.com/ltlfplus/obligo/internal/contract/diagnose"
)

// A Report is the verdict on a specification, and what is wrong with it.
type Report struct {
	Realizable bool
	// Findings are in the order of the kinds below, and then of the text.
	Findings []Finding
	// Play shows how the environment wins against the guarantees in conflict, or
	// how the controller of a vacuous contract wins. Otherwise it is nil.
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
	// Vacuous is an assumption that the controller must be able to make fail in order to
	// win. In a plain specification, it is enough that it can.
	Vacuous Kind = "vacuous"
	// Timing says that the specification would be realizable under Mealy timing.
	Timing Kind = "timing"
	// Conflict is one of a minimal set of guarantees and interlocks that cannot be met under all the assumptions.
	Conflict Kind = "conflict"
)

// Check decides c, and looks for the usual mistakes. It takes a call of
// [synth.Synthesize] for each rule alone and a few for the whole, with that
// function's errors; a conflict of k among n guarantees takes O(k log n) more.
func (c *Contract) Check(ctx context.Context) (*Report, error) {
	found, err := diagnose.Check(ctx, c.rules())
	if err != nil {
		return nil, err
	}
	report := &Report{Realizable: found.Realizable, Play: playOf(found.Play)}
	for _, f := range found.Findings {
		report.Findings = append(report.Findings, findingOf(f))
	}
	return report, nil
}

func findingOf(f diagnose.Finding) Finding { return Finding{Kind(f.Kind), f.Line, f.Name, f.Text} }
