package unfold

import "github.com/ltlfplus/obligo/internal/term"

// Reordered returns t in a new store whose propositions are t's alone, numbered
// in an order that suits its diagrams, and the original number of each.
func Reordered(terms *term.Store, t term.Term) (*term.Store, term.Term, []int) {
	original := terms.Props(t)
	number := make(map[int]int, len(original))
	for i, prop := range original {
		number[prop] = i
	}
	renamed := term.NewStore(terms.Meter, len(original), terms.Simplify)
	return renamed, renamed.Rewriter(terms, func(t term.Term, _ func(term.Term) term.Term) (term.Term, bool) {
		if terms.Op(t) != term.Prop {
			return t, false
		}
		return term.Of(number[t.Prop()]), true
	})(t), original
}
