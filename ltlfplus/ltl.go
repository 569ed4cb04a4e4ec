package ltlfplus

import (
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// FromLTL reads f as LTL over infinite traces and returns a formula that holds
// of the same traces. The two nexts mean the same, f is read at the first
// position even if it is pure past, and past subformulas count as propositions.
//
// After constants are folded, f must be a Boolean combination, also under X, of
//
//   - safety formulas, whose negation normal form has no F, U or M; these become A;
//   - co-safety formulas, where it has no G, R or W; these become E;
//   - G F p and F G p, where X is p's only future operator; these become AE and EA.
//
// To reach that form, G and F G are distributed over &, and F and G F over | and
// ->. A maximal safety or co-safety subformula stays one component. For any other
// f the error is a *[FragmentError]. The time and the size of the result are at
// most linear in f times the depth to which X nests.
func FromLTL(f ltlf.Formula) (Formula, error) {
	converted, blame := syntax.FromLTL(syntax.Handle(f).Node(), func() {})
	if blame != nil {
		return Formula{}, &FragmentError{Subformula: ltlf.Formula(syntax.Wrap(blame))}
	}
	return wrap(converted), nil
}

// A FragmentError reports an LTL formula outside the fragment of [FromLTL].
type FragmentError struct {
	// Subformula is the part to blame, with constants folded and under any G or F
	// that was distributed to it: for G(a & (r -> F g)) it is G(r -> F g).
	Subformula ltlf.Formula
}

// Error names the subformula, abbreviated if it is long.
func (e *FragmentError) Error() string {
	return "the LTL subformula " + syntax.Abbreviate(syntax.Handle(e.Subformula).Node()) +
		" is not safety, co-safety, or G F or F G of a formula with bounded lookahead"
}
