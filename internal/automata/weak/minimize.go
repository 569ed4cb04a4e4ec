package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Minimize returns the unique minimal DWA with the language of a, which must be
// weak, in O(n log n) (Löding, "Efficient minimization of deterministic weak
// ω-automata", 2001).
//
// The marks of states on no cycle do not affect the language, but a DFA's
// minimization sees them. Chosen by rank, they keep no equivalent states apart.
func Minimize(meter *budget.Meter, a *automaton.Automaton) *automaton.Automaton {
	return automaton.Minimize(meter, markedByRank(meter, a))
}

func markedByRank(meter *budget.Meter, a *automaton.Automaton) *automaton.Automaton {
	ranks := Ranks(meter, a)
	return a.WithAcceptance(func(state int) bool { return ranks[state]%2 == 0 })
}
