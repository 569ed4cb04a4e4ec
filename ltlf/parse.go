package ltlf

import (
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/text"
)

// The limits on a text. Past one, parsing ends with a [SyntaxError].
const (
	// MaxSize is the largest size in bytes, 256 MiB.
	MaxSize = scan.MaxSize
	// MaxNesting, 10,000, bounds how deeply operators nest, and how deeply
	// parentheses do. A chain of & or of | is one level, however long it is.
	MaxNesting = scan.MaxNesting
	// MaxBound, 1,000,000, is the largest bound of an operator such as F[a:b].
	MaxBound = syntax.MaxBound
	// MaxProps, 131,072, bounds the number of different propositions.
	MaxProps = syntax.MaxProps
)

// A SyntaxError is a fault in a text, with its place. Every format that this
// module reads reports faults as a *SyntaxError, whose Error method returns
// "line:column: message". Its fields are:
//
//	Line    int    // from 1
//	Column  int    // from 1, in runes
//	Message string // the cause, without the place
type SyntaxError = text.Error

// Parse reads a formula, in linear time. The package overview has the syntax.
// The text may be UTF-8 or UTF-16, with or without a byte-order mark, and may
// have any line ends.
//
// Every error is a *[SyntaxError]. An empty text, a quantifier, and a future
// operator under a past one are errors.
func Parse(text string, opts ...ParseOption) (Formula, error) {
	n, err := syntax.Parse(text, syntax.LTLf, syntax.Configure(opts))
	return wrap(n), err
}

// A ParseOption changes how a formula is read. The zero ParseOption changes nothing.
type ParseOption syntax.Option

// A Dialect is an order of precedence. Both dialects have the same operators
// and spellings, and in both the unary operators bind tightest.
type Dialect uint8

const (
	// Spot is the default. Tightest first: U R W M S, to the right; &; xor; |;
	// -> and <->, to the right.
	Spot Dialect = iota
	// Lydia is the precedence of Lydia and LydiaSyft. Tightest first: &; xor; |;
	// R M, to the left; U W S, to the left; ->, to the right; <->, to the left.
	Lydia
)

// WithDialect chooses the precedence, which also turns off [WithWarnings].
func WithDialect(d Dialect) ParseOption {
	return ParseOption(syntax.NewOption(func(s *syntax.Settings) { s.Lydia, s.Fixed = d == Lydia, true }))
}

// WithNames declares propositions; several such options add up. Once one is
// given, even with no names, a proposition that is not declared is an error.
//
// A declared name is a proposition wherever one can stand, even if it is spelled
// like an operator or a keyword: with F, GFa and start declared, "F(F & GFa & start)"
// has one temporal operator.
func WithNames(names ...string) ParseOption { return declare(names, true) }

// WithSomeNames declares propositions as [WithNames] does, but allows others.
func WithSomeNames(names ...string) ParseOption { return declare(names, false) }

func declare(names []string, closed bool) ParseOption {
	return ParseOption(syntax.NewOption(func(s *syntax.Settings) {
		if s.Closed = s.Closed || closed; s.Names == nil {
			s.Names = make(map[string]bool, len(names))
		}
		for _, name := range names {
			s.Names[name] = true
		}
	}))
}

// WithWarnings has warn called if no dialect was chosen and the two dialects
// group the text differently, as they do "a & b U c". It is called at most once,
// for the first such place in a text that parses, and the message shows the
// reading taken. A chain of <-> means the same either way and gets no warning.
func WithWarnings(warn func(*SyntaxError)) ParseOption {
	return ParseOption(syntax.NewOption(func(s *syntax.Settings) { s.Warn = warn }))
}

// WithHints has hint called for each likely slip in a text that parses: an
// undeclared name that is a keyword of other tools, as LAST is; a keyword where a
// proposition seems meant, as in "start -> F stop"; under [WithStrongNext] with no
// dialect chosen, the first place that a tool with a strong X groups differently;
// and, in package ltlfplus, a lasting rule that lacks its quantifier.
func WithHints(hint func(*SyntaxError)) ParseOption {
	return ParseOption(syntax.NewOption(func(s *syntax.Settings) { s.Hint = hint }))
}

// WithStrongNext reads a plain X as the strong next, as Syft 1, LTLf2DFA, flloat
// and BLACK do, and so also the steps of X[n], F[a:b] and G[a:b]. WX, wX and N stay
// weak. It has no effect on how formulas are printed.
func WithStrongNext() ParseOption {
	return ParseOption(syntax.NewOption(func(s *syntax.Settings) { s.Strong = true }))
}

// MarshalText returns the text of [Formula.String], so that a formula can be saved as JSON.
func (f Formula) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText sets f to what [Parse] reads with no options. After an error, f is unchanged.
func (f *Formula) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*f = parsed
	}
	return err
}
