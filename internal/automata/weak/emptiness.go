package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Witness returns a word that a accepts, as a prefix and a loop whose letters
// list their true propositions. The loop is nil if a accepts nothing. It takes
// linear time.
func Witness(meter *budget.Meter, a *automaton.Automaton) (prefix, loop [][]int) {
	defer meter.Mark()()
	good, found := make([]bool, len(a.Roots)), false
	a.Components(meter, func(c automaton.Component) {
		for _, state := range c.States {
			good[state] = c.Recurrent && a.Accepting[state]
			found = found || good[state]
		}
	})
	if !found {
		return nil, nil
	}
	knot := 0
	if !good[knot] {
		prefix, knot = a.Path(meter, 0, func(state int) bool { return good[state] })
	}
	loop, _ = a.Path(meter, knot, func(state int) bool { return state == knot })
	return prefix, loop
}
