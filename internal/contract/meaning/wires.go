package meaning

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// ClampedInputs returns the wires of the inputs, with the nearest value in place of one beyond its range.
func (c *Circuit) ClampedInputs(contract *Contract) (wires []circuit.Wire) {
	for _, s := range contract.Signals[:contract.Inputs] {
		for _, bit := range s.Clamped() {
			wires = append(wires, c.Now(bit))
		}
	}
	return wires
}

// Words returns the labels of each signal that has several wires.
func (c *Contract) Words() (words []diagram.Word) {
	label := 0
	for _, s := range c.Signals {
		var word diagram.Word
		for range s.Wires {
			word = append(word, label)
			label++
		}
		if len(word) > 1 {
			words = append(words, word)
		}
	}
	return words
}
