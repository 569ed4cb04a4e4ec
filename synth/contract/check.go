package contract

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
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
	// It is the set that is quickest to see: the earliest loss, and then the fewest rules.
	Conflict Kind = "conflict"
)

// The kinds of advice, which only [Contract.Examine] gives, and only for a written contract.
const (
	// Suggestion is an assumption with which the contract has an honest controller. Its Text is a line to add.
	Suggestion Kind = "suggestion"
	// Dead is a rule whose premise never holds while the rules are kept.
	Dead Kind = "dead"
	// Redundant is a guarantee that the other guarantees and the interlocks imply.
	Redundant Kind = "redundant"
	// Note says why there is no other advice: no assumption can help, or none was found.
	Note Kind = "note"
)

// faults are the kinds that are no advice, in the order of a [Report].
var faults = []Kind{Unused, Unsatisfiable, Vacuous, Timing, Conflict}

// IsAdvice reports whether k is one of the kinds of advice, which are no faults of a contract.
func (k Kind) IsAdvice() bool { return slices.Contains([]Kind{Suggestion, Dead, Redundant, Note}, k) }

// Check decides c, and looks for the usual mistakes, with the errors of
// [synth.Synthesize]. [Contract.Examine] also says what to do about them.
func (c *Contract) Check(ctx context.Context) (*Report, error) {
	whole := &Report{}
	for part, err := range c.examine(ctx, diagnose.Request{}) {
		if err != nil {
			return nil, err
		}
		whole.Realizable, whole.Play = part.Realizable, cmp.Or(whole.Play, part.Play)
		whole.Findings = append(whole.Findings, part.Findings...)
	}
	slices.SortStableFunc(whole.Findings, func(a, b Finding) int { return slices.Index(faults, a.Kind) - slices.Index(faults, b.Kind) })
	return whole, nil
}

// An ExamineOption changes what [Contract.Examine] looks for. The zero ExamineOption changes nothing.
type ExamineOption struct{ allConflicts bool }

// WithAllConflicts goes on after a conflict to one among the other rules, until those can be met.
func WithAllConflicts() ExamineOption { return ExamineOption{allConflicts: true} }

// Examine is [Contract.Check] with advice, and yields each part of the report as soon as
// it is known. The first has only the verdict. Each later one has findings of one kind that
// belong together, such as the rules of a conflict with their play.
//
// An error comes last, and what came before it stands. The search for advice takes a
// bounded amount of counted work. If time or memory runs out in that, a [Note] says so instead.
func (c *Contract) Examine(ctx context.Context, opts ...ExamineOption) iter.Seq2[*Report, error] {
	return c.examine(ctx, diagnose.Request{Advice: true, All: slices.Contains(opts, WithAllConflicts())})
}

// errEnough ends an examination whose caller has left the loop.
var errEnough = errors.New("no more findings are wanted")

func (c *Contract) examine(ctx context.Context, asked diagnose.Request) iter.Seq2[*Report, error] {
	return func(yield func(*Report, error) bool) {
		request := asked
		request.Contract, request.Plain, request.Text = c.rules(), c.plain, c.text
		request.Tell = func(found diagnose.Report) {
			part := &Report{Realizable: found.Realizable, Play: playOf(found.Play)}
			for _, f := range found.Findings {
				part.Findings = append(part.Findings, findingOf(f))
			}
			if !yield(part, nil) {
				budget.Stop(errEnough)
			}
		}
		err := budget.Catch(func() { diagnose.Examine(budget.New(ctx), request) })
		if err != nil && !errors.Is(err, errEnough) {
			yield(nil, err)
		}
	}
}

func findingOf(f diagnose.Finding) Finding { return Finding{Kind(f.Kind), f.Line, f.Name, f.Text} }
