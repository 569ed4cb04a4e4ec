package game

// Timing says who moves first within a step.
type Timing uint8

const (
	// Moore timing has the system fix its outputs before it sees that step's inputs.
	Moore Timing = iota
	// Mealy timing lets the system see the inputs first.
	Mealy
)

// String returns "Moore" or "Mealy".
func (t Timing) String() string {
	if t == Mealy {
		return "Mealy"
	}
	return "Moore"
}
