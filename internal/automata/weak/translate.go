package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Translate returns the minimal DWA of the obligation t. Its propositions keep
// their numbers, which are also their order in the diagrams.
func Translate(terms *term.Store, t term.Term) *automaton.Automaton {
	meter := terms.Meter
	fold := term.Fold[*automaton.Automaton]{
		Leaf: func(t term.Term) *automaton.Automaton { return component(terms, t) },
		Not:  func(a *automaton.Automaton) *automaton.Automaton { return Complement(meter, a) },
		Xor:  func(a, b *automaton.Automaton) *automaton.Automaton { return Product(meter, a, b, automaton.Xor) },
		And: func(parts []*automaton.Automaton) *automaton.Automaton {
			return balanced(parts, automaton.Constant(true), func(a, b *automaton.Automaton) *automaton.Automaton {
				return Product(meter, a, b, automaton.And)
			})
		},
	}
	return automaton.Transient(meter, func() *automaton.Automaton { return fold.Of(terms, t) })
}

// component returns the minimal DWA of t, which is E of something.
func component(terms *term.Store, t term.Term) *automaton.Automaton {
	return automaton.Transient(terms.Meter, func() *automaton.Automaton {
		return Exists(terms.Meter, unfold.DFA(terms, terms.Arg(t)))
	})
}

// balanced combines parts as a balanced tree.
func balanced[T any](parts []T, neutral T, combine func(T, T) T) T {
	switch len(parts) {
	case 0:
		return neutral
	case 1:
		return parts[0]
	}
	half := len(parts) / 2
	return combine(balanced(parts[:half], neutral, combine), balanced(parts[half:], neutral, combine))
}
