package hoa

import (
	"context"
	"io"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/synth"
)

// Read loads a controller from a file written by [Write] or by another tool. It
// builds a decision diagram of each label, and a circuit of about their size.
//
// The file needs controllable-AP, and an acceptance condition that is t, or that
// its marks make true on every edge. In each state that can be reached, every
// valuation of the inputs must have an edge. The file may leave open the outputs,
// the successor and the initial state: verification tries every choice, and a
// [synth.Run] makes outputs false where it can, starts in the first initial
// state, and always picks the same successor. Aliases, comments, labels on
// states and implicit labels are read. A first line REALIZABLE or UNREALIZABLE,
// which synthesis tools print, is skipped. The text may be UTF-8 or UTF-16, with
// any line ends.
//
// An error in the file starts with its line and column. If the file breaks a
// limit, ctx ends or its memory budget runs out, the error wraps the cause.
func Read(ctx context.Context, r io.Reader) (*synth.Controller, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *synth.Controller {
		defer meter.Mark()()
		source, err := scan.Read(meter, r)
		budget.Check(err)
		return (*synth.Controller)(circuit.WrapMachine(parseFile(meter, source).link()))
	})
}
