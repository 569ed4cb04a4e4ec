package hoa

import (
	"context"
	"io"

	"github.com/ltlfplus/obligo/internal/automata/render"
	"github.com/ltlfplus/obligo/internal/automata/tabulate"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/synth"
)

// Write writes the minimal machine of c to w, with one edge for each successor
// and valuation of the outputs. It visits every state of c's circuit that can
// be reached, but not every letter. The same controller always gives the same
// bytes. A choice that c leaves open is made as a [synth.Run] makes it.
//
// If c is too large, the error wraps [ErrTooLarge] and nothing has been
// written. If ctx ends, its memory budget runs out or w fails, the error wraps
// the cause, and w may have received part of the file.
func Write(ctx context.Context, w io.Writer, c *synth.Controller) error {
	return render.Write(ctx, w, render.HOA, tabulate.Graph((*circuit.MachineHandle)(c)))
}
