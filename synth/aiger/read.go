package aiger

import (
	"context"
	"io"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/synth"
)

// Read loads a controller from an ASCII or binary AIGER file, written by this
// package or by another tool, in time and space linear in the size of the file.
//
// Gates may stand in any order, variable indices may be unused, and a latch may
// start at 1 as in AIGER 1.9. A first line REALIZABLE or UNREALIZABLE, which
// synthesis tools print, is skipped. An ASCII file may be UTF-8 or UTF-16, with any
// line ends. Every input and output needs a name of its own in the symbol table.
//
// In a file without outputs, the bad states are taken for them: that is how ABC
// writes a circuit in which a latch starts at 1. Uninitialised latches, other bad
// states, and constraint, justice and fairness sections are refused. An error in
// the file starts with its line and column. If ctx ends or its memory budget runs
// out, the error wraps the cause.
func Read(ctx context.Context, r io.Reader) (*synth.Controller, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *synth.Controller {
		defer meter.Mark()()
		source, err := scan.ReadRaw(meter, r)
		budget.Check(err)
		binary := isBinary(source)
		if !binary {
			source, err = scan.DecodeString(source)
			budget.Check(err)
		}
		return (*synth.Controller)(circuit.WrapMachine(parse(meter, source, binary).link()))
	})
}
