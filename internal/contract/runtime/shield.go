package runtime

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/engine/shield"
	"github.com/ltlfplus/obligo/synth"
)

// A Shield is the moves that a contract allows, and its alarms. It is immutable.
type Shield struct {
	Contract *meaning.Contract
	Moves    *shield.Shield
	Alarms   *synth.Controller
}

// A Guard is a Shield at work on one run.
type Guard struct {
	Tape
	moves *shield.Guard
}

// Start returns a guard that insists on progress after patience steps, or never if that is negative.
func (s *Shield) Start(patience int) Guard {
	var places []shield.Place
	for i, signal := range s.Contract.Signals {
		for bit := range signal.Wires {
			places = append(places, shield.Place{Output: i - s.Contract.Inputs, Bit: bit, Width: len(signal.Wires)})
		}
	}
	return Guard{newTape(s.Contract, s.Alarms), s.Moves.Start(places, patience)}
}

// Step corrects outputs in place, and reports whether it did.
func (g *Guard) Step(inputs, outputs []int) (corrected bool) {
	g.write(0, g.letter, inputs)
	g.write(len(inputs), g.outputs, outputs)
	corrected = g.moves.Step(g.letter) || slices.Contains(g.beyond[len(inputs):], true)
	clear(g.beyond[len(inputs):])
	g.readOutputs(outputs)
	g.advance()
	return corrected
}

// Allowed calls yield with the outputs of each move that the next step would pass, until it returns false.
func (g *Guard) Allowed(inputs []int, yield func(outputs []int) bool) {
	wires := g.letter
	for i, value := range inputs {
		wires = g.Contract.Signals[i].Encode(value, wires)
	}
	outputs := make([]int, len(g.Contract.Signals)-len(inputs))
	g.moves.Allowed(g.letter, func() bool {
		g.readOutputs(outputs)
		return yield(outputs)
	})
}
