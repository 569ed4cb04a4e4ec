package arbitrary

import (
	"context"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
)

// An Effort is work that is counted on top of every step. A small problem then
// gets what is meant for hard ones: sifting, turns, and races.
type Effort int64

// Strain returns efforts from none to one that makes every step hard.
func Strain() *rapid.Generator[Effort] { return rapid.SampledFrom([]Effort{0, 100, 3000, 100_000}) }

// Context returns a context with a new meter that counts e.
func (e Effort) Context() context.Context {
	meter := budget.New(context.Background())
	meter.OnPoll = func() error {
		meter.Rewind(meter.Work() + int64(e))
		return nil
	}
	return meter.Context()
}
