package contract

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// The limits on a contract, beside those of package ltlf on the size of a text,
// on nesting and on the number of wires. Past one, parsing ends with an error.
const (
	// maxValue bounds the size of a number in the text, and of both ends of a range.
	maxValue = 1<<31 - 1
	// maxLength bounds the elements of an array and the values of an enumeration.
	maxLength = 1 << 12
	// maxSteps bounds the expansion of the whole contract, beyond an allowance in
	// proportion to the text. An expression is one step, and so is a gate.
	maxSteps = 2_000_000
	// maxErrors bounds the errors of one report.
	maxErrors = 20
)

// A Contract is a whole specification, from [Parse], [Builder.Contract] or
// [FromSpec]. It is immutable and safe to share between goroutines.
type Contract struct {
	text       string
	timing     game.Timing
	timingLine int
	signals    []Signal
	// The rules are in the order of the text, after those of the inputs' ranges.
	assumptions, guarantees, wishes []*rule
	// outputRanges says that every output always has one of its values.
	outputRanges *syntax.Node
	plain        *plainSpec // nil unless it comes from FromSpec
}

// A Signal is an input or an output, or one element of an array of them. Its
// values are integers: 0 and 1 for a Boolean, and positions for an enumeration.
type Signal struct {
	// Name is as in the rules, such as "door" or "call[2]".
	Name string
	// Input says that the environment sets it.
	Input bool
	// Boolean says that it was declared without a type.
	Boolean bool
	// Min and Max are its least and its greatest value.
	Min, Max int
	// Values are the names of an enumeration's values, and nil for other types.
	Values []string
	// Wires are the propositions that hold its value minus Min, least significant bit first.
	Wires []string

	// Array is the name of its array, if it is an element of one.
	Array string

	line int
}

// Format returns a value of s as people read it: an enumeration's by name, and any other as a number.
func (s Signal) Format(value int) string {
	if 0 <= value && value < len(s.Values) {
		return s.Values[value]
	}
	return strconv.Itoa(value)
}

// Parse undoes [Signal.Format]. It also reads true and false for a Boolean, and
// forgives the case of letters where that is unambiguous. The error says what s can be.
func (s Signal) Parse(text string) (int, error) {
	names := s.Values
	if s.Boolean {
		names = []string{"false", "true"}
	}
	if i := slices.Index(names, text); i >= 0 {
		return i, nil
	}
	alike := func(name string) bool { return strings.EqualFold(name, text) }
	if i := slices.IndexFunc(names, alike); i >= 0 && !slices.ContainsFunc(names[i+1:], alike) {
		return i, nil
	}
	switch value, err := strconv.Atoi(text); {
	case s.Values != nil:
		return 0, fmt.Errorf("%.40q is not one of the values of %s: %.200s", text, s.Name, strings.Join(s.Values, ", "))
	case err == nil && s.Min <= value && value <= s.Max:
		return value, nil
	case s.Boolean:
		return 0, fmt.Errorf("%.40q is not one of the values of %s: 0, 1, false, true", text, s.Name)
	}
	return 0, fmt.Errorf("%.40q is out of range: %s is a whole number from %d to %d", text, s.Name, s.Min, s.Max)
}

// decode returns the value of s in a letter over the wires. Wires can hold a value above Max.
func (s Signal) decode(letter map[string]bool) int {
	value := s.Min
	for i, wire := range s.Wires {
		if letter[wire] {
			value += 1 << i
		}
	}
	return value
}

// A Rule is an assumption or a guarantee.
type Rule struct {
	// Name is as in "smooth" or "serves[2]". A rule without one is called "line 7",
	// and the assumption that an input has one of its values "range of loss".
	Name string
	Line int
	// Assumption tells an assumption from a guarantee.
	Assumption bool
	// Components are its conjuncts over the wires, as they occur in [Contract.Spec]:
	// a safety rule is A of what keeps it.
	Components []ltlfplus.Formula
}

// An Option changes how a contract is read. The zero Option changes nothing.
type Option struct{ apply func(*settings) }

type settings struct {
	parameters map[string]int
	timing     *game.Timing
}

// WithParameter gives a const a value in place of the one in the text. It is an
// error if there is no such const. Of two values, the later holds.
func WithParameter(name string, value int) Option {
	return Option{func(s *settings) { s.parameters[name] = value }}
}

// WithTiming gives the contract a timing in place of its own.
func WithTiming(timing game.Timing) Option { return Option{func(s *settings) { s.timing = &timing }} }

// Parse reads a contract. The text may be UTF-8 or UTF-16, with any line ends.
// The file's name serves error messages alone, and may be empty.
//
// Faults in the text and broken limits are reported together, as an *[Error].
// If ctx ends or its memory budget runs out first, the error is that.
func Parse(ctx context.Context, filename, text string, opts ...Option) (*Contract, error) {
	s := settings{parameters: map[string]int{}}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(&s)
		}
	}
	return budget.Run(ctx, func(meter *budget.Meter) *Contract {
		defer meter.Mark()()
		f := parseFile(meter, filename, text)
		c := expand(f, s)
		f.stopIfFaulty()
		c.text = f.rewritten(s)
		return c
	})
}

// String returns c as a file that [Parse] reads back, with its comments, and with
// the options that it was read with written in. One from [FromSpec] has no text.
func (c *Contract) String() string { return c.text }

// MarshalText returns the text of [Contract.String], so that a contract can be saved as JSON.
func (c *Contract) MarshalText() ([]byte, error) {
	if c.plain != nil {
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

// Signals returns the inputs and then the outputs, each in the order declared, in new slices.
func (c *Contract) Signals() []Signal {
	signals := slices.Clone(c.signals)
	for i, s := range signals {
		signals[i] = s.clone()
	}
	return signals
}

// Signal returns the signal with a name such as "door" or "call[2]", if there is one.
func (c *Contract) Signal(name string) (signal Signal, ok bool) {
	if i := slices.IndexFunc(c.signals, func(s Signal) bool { return s.Name == name }); i >= 0 {
		return c.signals[i].clone(), true
	}
	return signal, false
}

func (s Signal) clone() Signal {
	s.Values, s.Wires = slices.Clone(s.Values), slices.Clone(s.Wires)
	return s
}

// Rules returns the assumptions and then the guarantees, each in the order written.
func (c *Contract) Rules() (rules []Rule) {
	for i, r := range slices.Concat(c.assumptions, c.guarantees) {
		rule := Rule{Name: r.name, Line: r.line, Assumption: i < len(c.assumptions)}
		for _, part := range r.conjuncts {
			rule.Components = append(rule.Components, formulaOf(part.whole))
		}
		rules = append(rules, rule)
	}
	return rules
}

func formulaOf(n *syntax.Node) ltlfplus.Formula { return ltlfplus.Formula(syntax.WrapPlus(n)) }
