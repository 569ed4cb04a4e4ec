package control

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
)

func TestChoosingOutputsApartBreaksTheSameGuarantees(t *testing.T) {
	split := 0
	arbitrary.Check(t, 600, func(t *rapid.T) {
		text := explicit.Draw(t).Text
		machineBy(text, func(w *Win) *circuit.Machine {
			c := w.chooser(false)
			c.findBreakable()
			moves := c.lawful(c.m.True()).Keep()
			apart := c.breakingLeast(moves).Keep()
			contested := c.contested(moves)
			if len(diagram.Linked(contested, c.outputs)) > 1 {
				split++
			}
			if together := c.prefer(c.fewest(moves, contested), contested...); apart != together {
				t.Fatalf("%sgets other moves after a bad step", text)
			}
			return nil
		})
	})
	if split < 5 {
		t.Errorf("only %d contracts fell into parts", split)
	}
}
