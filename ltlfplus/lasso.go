package ltlfplus

import (
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// A Lasso is the infinite trace that reads Prefix once and then Loop forever.
// Prefix may be empty. With an empty Loop it is no trace and satisfies nothing.
type Lasso struct {
	Prefix, Loop []ltlf.Letter
}

// String returns l in the form "{a} {} cycle({a, b})": each letter is the sorted
// set of the propositions that are true in it.
func (l Lasso) String() string {
	loop := "cycle(" + strings.Join(formatLetters(l.Loop), " ") + ")"
	return strings.Join(append(formatLetters(l.Prefix), loop), " ")
}

func formatLetters(letters []ltlf.Letter) []string {
	var texts []string
	for _, letter := range letters {
		var names []string
		for name, holds := range letter {
			if holds {
				names = append(names, syntax.QuoteName(name))
			}
		}
		slices.Sort(names)
		texts = append(texts, "{"+strings.Join(names, ", ")+"}")
	}
	return texts
}

// Holds reports whether l satisfies f. It is exact for all quantifiers and
// operators, and evaluates the bodies directly, with no automaton.
//
// The loop is unrolled about once for each level of temporal operators in a body,
// and as far as the bounds reach. The time is at worst linear in f times the square of the unrolled length.
func (f Formula) Holds(l Lasso) bool {
	return len(l.Loop) > 0 && syntax.HoldsOnLasso(f.node(), l.Prefix, l.Loop)
}
