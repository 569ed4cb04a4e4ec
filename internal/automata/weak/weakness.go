package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Mixed returns an accepting and a rejecting state on one cycle, which a has
// exactly if it is not weak. It takes linear time.
func Mixed(meter *budget.Meter, a *automaton.Automaton) (accepting, rejecting int, found bool) {
	defer meter.Mark()()
	a.Components(meter, func(c automaton.Component) {
		for _, state := range c.States {
			if !found && a.Accepting[state] != a.Accepting[c.States[0]] {
				accepting, rejecting, found = state, c.States[0], true
			}
		}
	})
	if !a.Accepting[accepting] {
		return rejecting, accepting, found
	}
	return accepting, rejecting, found
}
