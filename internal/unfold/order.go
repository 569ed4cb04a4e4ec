package unfold

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/syntax"
	"github.com/ltlfplus/obligo/internal/term"
)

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

// Import returns the simplified term of n with its propositions Reordered, and
// their names. Those that simplification removed come last.
func Import(meter *budget.Meter, n *syntax.Node) (*term.Store, term.Term, []string) {
	names := syntax.Props(n)
	terms, t, original := Reordered(term.Import(meter, n, names, true))
	ordered, used := make([]string, 0, len(names)), make([]bool, len(names))
	for _, prop := range original {
		ordered, used[prop] = append(ordered, names[prop]), true
	}
	for prop, name := range names {
		if !used[prop] {
			ordered = append(ordered, name)
		}
	}
	return terms, t, ordered
}
