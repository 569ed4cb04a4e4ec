package aiger

import (
	"context"
	"io"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/synth"
)

// Read loads a controller from an ASCII AIGER file, written by [Write] or by
// another tool, in time and space linear in the size of the file.
//
// Gates may stand in any order, variable indices may be unused, and a latch may
// start at 1 as in AIGER 1.9. A first line REALIZABLE or UNREALIZABLE, which
// synthesis tools print, is skipped. The text may be UTF-8 or UTF-16, with any
// line ends. Every input and output needs a name of its own in the symbol table.
//
// Binary AIGER, uninitialised latches, and bad-state, constraint, justice and
// fairness sections are refused. An error in the file starts with its line and
// column. If ctx ends or its memory budget runs out, the error wraps the cause.
func Read(ctx context.Context, r io.Reader) (*synth.Controller, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *synth.Controller {
		defer meter.Mark()()
		file := parse(meter, readText(meter, r))
		return (*synth.Controller)(circuit.WrapMachine(file.link()))
	})
}

const binaryMessage = `this is binary AIGER; convert it to ASCII ("aag"), for example with aigtoaig`

func readText(meter *budget.Meter, r io.Reader) string {
	input := &headReader{reader: r}
	source, err := scan.Read(meter, input)
	if err != nil {
		// Binary gates are seldom valid UTF-8, but that is not what is wrong with them.
		head := "\n" + string(input.head)
		if at := strings.Index(head, "\naig "); at >= 0 && !input.failed {
			err = scan.Errorf(head[1:], at, binaryMessage)
		}
	}
	budget.Check(err)
	return source
}

// A headReader remembers how its input starts.
type headReader struct {
	reader io.Reader
	head   []byte
	failed bool
}

// Read implements io.Reader.
func (r *headReader) Read(p []byte) (int, error) {
	const headSize = len("UNREALIZABLE\r\naig ")
	n, err := r.reader.Read(p)
	r.head = append(r.head, p[:min(n, headSize-len(r.head))]...)
	r.failed = err != nil && err != io.EOF
	return n, err
}
