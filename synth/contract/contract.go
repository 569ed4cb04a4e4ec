package contract

import (
	"context"
	"errors"
	"strings"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A Contract is a whole specification, from [Parse], [Builder.Contract] or
// [FromSpec]. It is immutable and safe to share between goroutines.
type Contract struct {
	meaning *meaning.Contract
	text    string
	plain   bool // it comes from FromSpec
}

func (c *Contract) rules() *meaning.Contract {
	if c.meaning == nil {
		return meaning.Empty()
	}
	return c.meaning
}

// An Option changes how a contract is read. The zero Option changes nothing.
type Option struct{ apply func(*model.Settings) }

// WithParameter gives a const a value in place of the one in the text. It is an
// error if there is no such const. Of two values, the later holds.
func WithParameter(name string, value int) Option {
	return Option{func(s *model.Settings) { s.Constants[name] = value }}
}

// WithTiming gives the contract a timing in place of its own.
func WithTiming(timing game.Timing) Option {
	return Option{func(s *model.Settings) { s.Timing = &timing }}
}

// Parse reads a contract. The text may be UTF-8 or UTF-16, with any line ends.
// The file's name serves error messages alone, and may be empty.
//
// Faults in the text and broken limits are reported together, as an *[Error].
// If ctx ends or its memory budget runs out first, the error is that.
func Parse(ctx context.Context, filename, text string, opts ...Option) (*Contract, error) {
	return expand(ctx, opts, func(meter *budget.Meter) *tree.File { return tree.Parse(meter, filename, text) })
}

func expand(ctx context.Context, opts []Option, read func(*budget.Meter) *tree.File) (*Contract, error) {
	s := model.Settings{Constants: map[string]int{}}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(&s)
		}
	}
	c, err := budget.Run(ctx, func(meter *budget.Meter) *Contract {
		defer meter.Mark()()
		f, timing := read(meter), ""
		if s.Timing != nil {
			timing = strings.ToLower(s.Timing.String())
		}
		return &Contract{meaning: meaning.Of(f, s), text: f.Rewritten(s.Constants, timing)}
	})
	if report := (*tree.Report)(nil); errors.As(err, &report) {
		return nil, &Error{report.Filename, report.Faults, report.Lines}
	}
	return c, err
}

// FromSpec dresses a plain specification as a contract, so that it too can be
// checked, run, monitored and shielded. Its meaning stays that of spec.
//
// Its signals are Booleans. Its guarantees are those of [synth.Core], and its
// assumptions what stands left of its main implication. A rule goes by its text,
// and has a line if the formula was parsed. The error wraps [synth.ErrSpec].
func FromSpec(spec synth.Spec) (*Contract, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	return &Contract{meaning: meaning.FromSpec(spec), plain: true}, nil
}

// Spec returns c as a problem over the wires, with the formula
//
//	A(output ranges & interlocks kept & (safety assumptions kept so far -> safety guarantees kept)) &
//	(all assumptions -> all other guarantees)
//
// So the controller may not break a rule first and hope that the environment breaks one later.
// Variables are further outputs, which the formula defines and a controller need not set.
func (c *Contract) Spec() synth.Spec { return c.rules().Spec() }

// String returns c as a file that [Parse] reads back, with its comments, and with
// the options that it was read with written in. One from [FromSpec] has no text.
func (c Contract) String() string { return c.text }

// MarshalText returns the text of [Contract.String], so that a contract can be saved as JSON.
func (c Contract) MarshalText() ([]byte, error) {
	if c.plain {
		return nil, errors.New("a plain specification has no text as a contract; save its Spec")
	}
	return []byte(c.text), nil
}

// UnmarshalText sets c to what [Parse] reads. After an error, c is unchanged.
func (c *Contract) UnmarshalText(text []byte) error {
	parsed, err := Parse(context.Background(), "", string(text))
	if err == nil {
		*c = *parsed
	}
	return err
}

// A Rule is an assumption, an interlock or a guarantee.
type Rule struct {
	// Name is as in "smooth" or "serves[2]". A rule without one is called "line 7",
	// and the rule that an input or a variable keeps to its values "range of loss".
	Name string
	Line int
	// Assumption and Interlock tell those from a guarantee.
	Assumption, Interlock bool
	// Components are its conjuncts over the wires, as they occur in [Contract.Spec]:
	// a safety rule is A of what keeps it.
	Components []ltlfplus.Formula
}

// Rules returns the assumptions, the interlocks and the guarantees, each in the order written.
func (c *Contract) Rules() []Rule { return rulesOf(c.rules().Rules) }

func rulesOf(rules []*meaning.Rule) (public []Rule) {
	for _, r := range rules {
		rule := Rule{Name: r.Name, Line: r.Line, Assumption: r.Role == model.Assumption, Interlock: r.Role == model.Interlock}
		for _, part := range r.Conjuncts {
			rule.Components = append(rule.Components, meaning.Quantified(part.Whole))
		}
		public = append(public, rule)
	}
	return public
}
