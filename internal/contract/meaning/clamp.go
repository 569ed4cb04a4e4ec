package meaning

import "github.com/ltlfplus/obligo/internal/circuit"

// ClampedInputs returns the wires of the inputs, with the nearest value in place of one beyond its range.
func (c *Circuit) ClampedInputs(contract *Contract) (wires []circuit.Wire) {
	for _, s := range contract.Signals[:contract.Inputs] {
		for _, bit := range s.Clamped() {
			wires = append(wires, c.Now(bit))
		}
	}
	return wires
}
