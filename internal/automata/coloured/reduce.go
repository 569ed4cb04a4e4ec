package coloured

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
)

// Weak returns the minimal DWA of a's language, or nil if that is no obligation:
// exactly then does a component have both accepting and rejecting cycles.
func (a *Automaton) Weak(meter *budget.Meter) *automaton.Automaton {
	s, condition := a.search(meter)
	accepting, rejecting, mixed := s.onCycles(condition), s.onCycles(condition.Not()), false
	a.Components(meter, func(c automaton.Component) {
		accepts := anyOf(c.States, accepting)
		mixed = mixed || accepts && anyOf(c.States, rejecting)
		for _, state := range c.States {
			accepting[state] = accepts
		}
	})
	if mixed {
		return nil
	}
	return weak.Minimize(meter, a.WithAcceptance(func(state int) bool { return accepting[state] }))
}

func anyOf(states []int, marked []bool) bool {
	return slices.ContainsFunc(states, func(state int) bool { return marked[state] })
}

// reduced returns a with one state for all that accept nothing, one for all that
// accept everything, and one for all that see the same colours on every word.
func (a *Automaton) reduced(meter *budget.Meter) *Automaton {
	s, condition := a.search(meter)
	colours := slices.Clone(a.Colours)
	for _, verdict := range []bool{true, false} {
		wanted := condition.NotIf(!verdict)
		marked, example := s.onCycles(wanted), s.example(wanted.Not())
		var reaches []bool // by component
		a.Components(meter, func(c automaton.Component) {
			reaches = append(reaches, anyOf(c.States, marked) || anyOf(c.Successors, reaches))
			for _, state := range c.States {
				if !reaches[len(reaches)-1] {
					colours[state] = example
				}
			}
		})
	}
	classOf, classes := make([]int32, len(colours)), map[string]int32{}
	for state, set := range colours {
		meter.Tick(8 + len(set))
		key := fmt.Sprint(set)
		if _, ok := classes[key]; !ok {
			classes[key] = int32(len(classes))
		}
		classOf[state] = classes[key]
	}
	minimal, members := automaton.Refine(meter, a.Automaton, classOf, len(classes))
	reduced := &Automaton{Automaton: minimal, Count: a.Count, Condition: a.Condition}
	for _, member := range members {
		reduced.Colours = append(reduced.Colours, colours[member])
	}
	return reduced
}
