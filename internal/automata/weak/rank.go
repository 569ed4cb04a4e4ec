package weak

import (
	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Ranks returns Löding's rank of each state, in linear time: the least numbers
// that never increase along an edge and that, on a cycle, are even exactly if
// the state accepts. They mean nothing unless a is weak.
func Ranks(meter *budget.Meter, a *automaton.Automaton) []int {
	defer meter.Mark()()
	ranks := budget.Resize[int](meter, nil, len(a.Roots))
	var ofComponent []int32
	a.Components(meter, func(c automaton.Component) {
		var rank int32
		for _, successor := range c.Successors {
			rank = max(rank, ofComponent[successor])
		}
		if c.Recurrent && a.Accepting[c.States[0]] != (rank%2 == 0) {
			rank++
		}
		for _, state := range c.States {
			ranks[state] = int(rank)
		}
		ofComponent = budget.Append(meter, ofComponent, rank)
	})
	return ranks
}
