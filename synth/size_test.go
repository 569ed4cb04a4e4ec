package synth_test

import (
	"context"
	"testing"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

func cost(c *synth.Controller) int {
	latches, gates := c.Size()
	return latches + gates
}

func TestSimpleTasksGetTheirSmallestCircuit(t *testing.T) {
	for text, want := range map[string]int{
		"G(a -> F x) & G(b -> F y)":               0, // constants
		"G F a <-> G F x":                         0, // a wire
		"G(a -> F x) & G(b -> F y) & G !(x & y)":  1, // taking turns
		"G((x <-> Y a) & (y <-> Y a))":            1,
		"G((x <-> a & b) & (y <-> !a | !b))":      1,
		"G(a -> F[0:3] x) & G(x -> X !x) & G F y": 1,
	} {
		f, err := ltlfplus.ParseLTL(text)
		if err != nil {
			t.Fatal(err)
		}
		spec := synth.Spec{Formula: f, Inputs: []string{"a", "b"}, Outputs: []string{"x", "y"}, Timing: game.Mealy}
		result, err := synth.Synthesize(context.Background(), spec)
		if err == nil {
			err = synth.Verify(context.Background(), spec, result.Controller)
		}
		if err != nil || cost(result.Controller) != want {
			t.Errorf("%s: got %v, and %d latches and gates", text, err, cost(result.Controller))
		}
	}
}
