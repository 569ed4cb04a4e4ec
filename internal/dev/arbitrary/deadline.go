package arbitrary

import (
	"context"
	"sync/atomic"
)

// A deadline passes by the count of looks at it, so that no test depends on the clock.
type deadline struct {
	context.Context
	looks atomic.Int64
}

// Expiring returns a context whose deadline passes after so many calls of Err.
func Expiring(looks int) context.Context {
	d := &deadline{Context: context.Background()}
	d.looks.Store(int64(looks))
	return d
}

func (d *deadline) Err() error {
	if d.looks.Add(-1) < 0 {
		return context.DeadlineExceeded
	}
	return nil
}
