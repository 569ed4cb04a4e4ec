package tabulate

import (
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/internal/budget"
)

// The limits of the explicit formats; package hoa documents them.
const (
	MaxStates     = 1 << 16
	MaxEdges      = 1 << 20
	MaxStateNodes = 1 << 14
	MaxSteps      = 1 << 27
)

// ErrTooLarge is wrapped by the error for a controller that breaks a limit.
var ErrTooLarge = errors.New("the controller is too large for an explicit format")

func refuse(format string, limit int) {
	budget.Stop(fmt.Errorf("%w: %s; AIGER and Go source have no such limit", ErrTooLarge, fmt.Sprintf(format, limit)))
}
