package ltlfplus

import (
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// FromLTL reads f as LTL over infinite traces and returns a formula that holds
// of the same traces. The two nexts mean the same, and f is read at the first
// position even if it is pure past.
//
// Constants are folded, G and F G are distributed over &, and F and G F over | and
// ->. The result is a Boolean combination of what that leaves:
//
//   - a safety formula, whose negation normal form has no F, U or M, becomes A;
//   - a co-safety formula, where it has no G, R or W, becomes E;
//   - G F p and F G p, where p looks a bounded distance ahead, become AE and EA;
//   - anything else, such as G(request -> F grant), stays as it is under [OpLTL].
//
// A maximal safety or co-safety subformula stays one component. The time and the
// size of the result are at most linear in f times the depth to which X nests.
//
// Under a past operator, the only future operators allowed are X and those with
// bounds; for any other the error is a *[FragmentError].
func FromLTL(f ltlf.Formula) (Formula, error) {
	n := syntax.Handle(f).Node()
	if n.Kinds&syntax.BadBounds != 0 {
		return Formula{}, errors.New(syntax.BadBoundsMessage)
	}
	converted, blame := syntax.FromLTL(n, func() {})
	if blame != nil {
		return Formula{}, &FragmentError{Subformula: ltlf.Formula(syntax.Wrap(blame))}
	}
	return wrap(converted), nil
}

// ParseLTL reads LTL over infinite traces, with the spellings, options and limits
// of [ltlf.Parse], and converts it by [FromLTL]. Its errors are those of both.
func ParseLTL(text string, opts ...ltlf.ParseOption) (Formula, error) {
	n, err := syntax.Parse(text, syntax.Infinite, syntax.Configure(opts))
	if err != nil {
		return Formula{}, err
	}
	return FromLTL(ltlf.Formula(syntax.Wrap(n)))
}

// LTL returns the formula that [FromLTL] made f from, as it was written. If f has
// another origin, ok is false; that includes its operands, and its saved text.
func (f Formula) LTL() (source ltlf.Formula, ok bool) {
	n := f.node().Source
	return ltlf.Formula(syntax.Wrap(n)), n != nil
}

// A FragmentError reports an LTL formula that [FromLTL] cannot convert.
type FragmentError struct {
	// Subformula is the part to blame, with constants folded: a past operator
	// whose operand looks arbitrarily far ahead, as in O(F a), or has a U with a bound above 1,000.
	Subformula ltlf.Formula
}

// Error names the subformula, abbreviated if it is long.
func (e *FragmentError) Error() string {
	n, culprit := syntax.Handle(e.Subformula).Node(), "a future operator without bounds"
	if syntax.RankOf(n) == (syntax.Rank{}) {
		culprit = fmt.Sprintf("a U with a bound above %d", syntax.MaxUntilUnderPast)
	}
	return "in the LTL subformula " + syntax.Abbreviate(n) + ", " + culprit + " stands under a past one"
}
