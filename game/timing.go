package game

import (
	"fmt"
	"strings"
)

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
	switch t {
	case Moore:
		return "Moore"
	case Mealy:
		return "Mealy"
	}
	return fmt.Sprintf("Timing(%d)", uint8(t))
}

// MarshalText returns the text of [Timing.String].
func (t Timing) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads "Moore" or "Mealy", in any case.
func (t *Timing) UnmarshalText(text []byte) error {
	for _, timing := range []Timing{Moore, Mealy} {
		if strings.EqualFold(string(text), timing.String()) {
			*t = timing
			return nil
		}
	}
	return fmt.Errorf("the timing %q is neither Moore nor Mealy", text)
}
