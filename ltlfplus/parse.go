package ltlfplus

import (
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// Parse reads an LTLf+ formula, with the spellings, options and limits of
// [ltlf.Parse]. The quantifiers A, E, AE and EA (or ∀, ∃, ∀∃ and ∃∀) bind like
// unary operators. A text with no quantifier means E(text); if it has only
// constants and connectives, it is returned without the E, which means the same.
// Mind that E is met by one good prefix: a rule that must hold for ever is A(G f),
// and not G f.
//
// Every error is an *[ltlf.SyntaxError]. A quantifier inside another is an error,
// and so is, in a text that has quantifiers, a proposition or temporal operator
// outside all of them.
func Parse(text string, opts ...ltlf.ParseOption) (Formula, error) {
	n, err := syntax.Parse(text, syntax.LTLfPlus, syntax.Configure(opts))
	return wrap(n), err
}

// ParsePast is like [Parse], but reads PPLTL+: a future operator is an error, and
// every body is read at the last position of a prefix, even one with no past
// operator. So "A(p)" means here that p always holds, and for Parse that it
// holds at the first position.
func ParsePast(text string, opts ...ltlf.ParseOption) (Formula, error) {
	n, err := syntax.Parse(text, syntax.PPLTLPlus, syntax.Configure(opts))
	return wrap(n), err
}

// MarshalText returns the text of [Formula.String], so that a formula can be saved
// as JSON. The zero Formula has the empty text.
func (f Formula) MarshalText() ([]byte, error) {
	if syntax.PlusHandle(f).IsZero() {
		return []byte{}, nil
	}
	return []byte(f.String()), nil
}

// UnmarshalText sets f to what [Parse] reads with no options. After an error, f is unchanged.
func (f *Formula) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*f = Formula{}
		return nil
	}
	parsed, err := Parse(string(text))
	if err == nil {
		*f = parsed
	}
	return err
}
