package dwa_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
)

func TestEdgesAgreeWithNextAndBuildTheAutomatonAgain(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		a := translate(obligations("a", "b", "c").Draw(t, "f"))
		letters := arbitrary.Trace("a", "b", "c").Draw(t, "letters")
		var states []dwa.State
		for state, edges := range must(a.Edges(ctx)) {
			states = append(states, dwa.State{Accepting: a.Accepting(state), Edges: edges})
			for _, letter := range letters {
				var targets []int
				for _, e := range edges {
					if e.Guard.Holds([]ltlf.Letter{letter}) {
						targets = append(targets, e.To)
					}
				}
				if next := a.Next(state, letter); len(targets) != 1 || targets[0] != next {
					t.Fatalf("%v leads from %d to %d, but its edges to %v", letter, state, next, targets)
				}
			}
		}
		if !must(dwa.Minimize(ctx, states)).Equal(a) {
			t.Fatalf("%v is another automaton", states)
		}
	})
}
