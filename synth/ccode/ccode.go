// Package ccode writes a controller as one file of C99, which allocates nothing,
// calls no library and has no global state. Include it wherever it is used: all
// its functions are static.
//
// With the default prefix, the file declares:
//
//	typedef struct { ... } controller_inputs;  // a bool, an int32_t or an array for each signal
//	typedef struct { ... } controller_outputs;
//	enum { controller_door_closed, controller_door_open }; // for "door: {closed, open}"
//
//	typedef struct { ... } controller; // all zero is the initial state
//	void controller_init(controller *c);
//	void controller_step(controller *c, const controller_inputs *in, controller_outputs *out);
//	const char *controller_broken_assumption(const controller *c, uint64_t *step);
//	const char *controller_broken(const controller *c, unsigned n);
//
// The last two report rules as a [contract.Run] does, or give a null pointer: the first
// assumption that the inputs have broken, and rule n, from 0, of those that the last
// step broke. A controller with an LTLf goal also has controller_goal_reached.
//
// A field is named by the ASCII letters and digits of its signal, in lower case and
// joined by underscores. It gets a suffix if that is a word of C, or another's name.
// A field or a constant that is not simply its name has that name in a comment.
//
// The file also compiles as C23 and as C++. A field whose name is a keyword only
// there, as requires is in C++, ends with an underscore only there. The macro
// controller_FIELD_requires is its name under every compiler.
package ccode

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/explain"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// An Option changes the file. The zero Option changes nothing.
type Option struct{ prefix string }

// WithPrefix sets the name of the controller's type, with which every other
// declared name starts. The default is "controller".
func WithPrefix(name string) Option { return Option{name} }

// Write writes c to w, in time and space linear in c's size. The same controller
// and options always give the same bytes. A prefix that C does not allow is an
// error, and nothing is written. If ctx ends, its memory budget runs out or w
// fails, the error wraps the cause, and w may have received part of the file.
func Write(ctx context.Context, w io.Writer, c *synth.Controller, opts ...Option) error {
	if c == nil {
		return errors.New("the controller is nil")
	}
	return write(ctx, w, opts, func(meter *budget.Meter) *program.Program { return program.OfMachine(meter, runtime.MachineOf(c)) })
}

// WriteContract is [Write] for the controller of a contract, whose file speaks in the contract's values.
// It behaves as a [contract.Run] does, after bad samples too.
//
// The step is written in the contract's own names and arithmetic, as far as a bounded
// amount of work finds such code and proves it equal to c. The rest comes from tables.
func WriteContract(ctx context.Context, w io.Writer, c *contract.Controller, opts ...Option) error {
	if c == nil {
		return errors.New("the controller is nil")
	}
	controller, _ := (*runtime.Handle[contract.Contract])(c).Parts()
	return write(ctx, w, opts, func(meter *budget.Meter) *program.Program { return explain.Program(meter, controller) })
}

var validPrefix = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

func write(ctx context.Context, w io.Writer, opts []Option, programOf func(*budget.Meter) *program.Program) error {
	g := &generator{prefix: "controller", out: bufio.NewWriter(w)}
	for _, opt := range opts {
		if opt.prefix != "" {
			g.prefix = opt.prefix
		}
	}
	if !validPrefix.MatchString(g.prefix) || isReserved(g.prefix) || localNames.MatchString(g.prefix) {
		return fmt.Errorf("%q cannot be the name of the controller's type", g.prefix)
	}
	_, err := budget.Run(ctx, func(meter *budget.Meter) bool {
		defer meter.Mark()()
		g.meter, g.Program = meter, programOf(meter)
		g.print()
		return true
	})
	if err != nil {
		return err
	}
	return g.out.Flush()
}
