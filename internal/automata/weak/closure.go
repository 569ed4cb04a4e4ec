package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Product returns the minimal DWA of the words on which op holds of the
// verdicts of a and b. They must number their propositions alike.
func Product(meter *budget.Meter, a, b *automaton.Automaton, op automaton.Operator) *automaton.Automaton {
	return automaton.Transient(meter, func() *automaton.Automaton {
		return Minimize(meter, automaton.Product(meter, a, b, op))
	})
}

// Complement returns the DWA of the words that a rejects, in linear time. It is
// minimal, with the marks that Minimize gives, if a is minimal.
func Complement(meter *budget.Meter, a *automaton.Automaton) *automaton.Automaton {
	return markedByRank(meter, a.Flipped())
}
