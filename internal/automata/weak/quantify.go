// Package weak implements deterministic weak automata (DWA), after Section 4 of
// "Symbolic Synthesis for LTLf+ Obligations".
//
// An automaton is weak if the states of each strongly connected component all
// accept or all reject. It accepts the infinite words whose run ends up in
// accepting states for good. Flipping the marks complements it.
package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Exists returns the minimal DWA of the words with a non-empty prefix that dfa
// accepts, by making its accepting states one sink.
//
// The paper assumes that the initial state rejects. Here it starts out
// rejecting whatever its mark, which counts only when it is entered again.
func Exists(meter *budget.Meter, dfa *automaton.Automaton) *automaton.Automaton {
	return automaton.Transient(meter, func() *automaton.Automaton {
		const sink = -1
		e := automaton.NewExplorer[int](meter)
		transitions := e.Copier(dfa, func(state int) automaton.Ref {
			if dfa.Accepting[state] {
				return e.Leaf(sink)
			}
			return e.Leaf(state)
		})
		return Minimize(meter, e.Run(0, func(state int) (automaton.Ref, bool) {
			if state == sink {
				return e.Leaf(sink), true
			}
			return transitions(dfa.Roots[state]), false
		}))
	})
}

// ForAll returns the minimal DWA of the words whose non-empty prefixes dfa all accepts.
func ForAll(meter *budget.Meter, dfa *automaton.Automaton) *automaton.Automaton {
	return Complement(meter, Exists(meter, dfa.Flipped()))
}
