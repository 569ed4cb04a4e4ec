// Package gocode writes a controller as a Go source file that imports nothing,
// to be committed to the program that runs it.
//
// With the default type name, the file declares:
//
//	type ControllerInputs struct{ ... }  // one exported bool for each input
//	type ControllerOutputs struct{ ... } // one exported bool for each output
//	var ControllerInputNames, ControllerOutputNames [...]string // in the order of the fields
//
//	type Controller struct{ ... } // the zero value is the initial state
//	func (c *Controller) Step(in ControllerInputs) ControllerOutputs
//	func (c *Controller) Outputs() ControllerOutputs
//	func (c *Controller) GoalReached() bool
//	func (c Controller) MarshalText() ([]byte, error)
//	func (c *Controller) UnmarshalText(text []byte) error
//
// Outputs, which gives a step's outputs before its inputs are known, is there if
// no output is wired to an input, as under Moore timing. GoalReached is there if
// the controller has an LTLf goal. MarshalText saves the state, and UnmarshalText
// restores it; it refuses a state that is damaged, or that other code has saved. A step
// does not allocate. It walks constant tables, and skips most of a large circuit.
//
// [WriteContract] writes a file that speaks in the values of a contract.
//
// # Field names
//
// A field is named by the letters and digits of its proposition, each run of
// them capitalised: door_open becomes DoorOpen, and req[3] becomes Req3. Two
// numbers are kept apart by an underscore, as in Cell1_2. A name that would not
// be exported gets the prefix P. Of propositions that would share a field, the
// first keeps it and the others get the suffixes _2, _3 and so on.
package gocode

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"go/token"
	"io"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/synth"
)

// An Option changes the file that [Write] writes. The zero Option changes nothing.
type Option struct{ apply func(*config) }

type config struct {
	packageName, typeName string
	reserved              []string // names that this kind of file needs
}

// WithPackage sets the name in the package clause. The default is "controller".
func WithPackage(name string) Option { return Option{func(c *config) { c.packageName = name }} }

// WithType sets the name of the controller's type. The default is "Controller".
// Every other declared name contains it, so that several controllers can share
// a package. A type that hides a name of Go's own, such as len or error, gets no
// MarshalText, UnmarshalText or Broken, since they cannot do without those.
func WithType(name string) Option { return Option{func(c *config) { c.typeName = name }} }

// Write writes c to w as one formatted Go file, in time and space linear in c's
// size. The same controller and options always give the same bytes. A choice
// that c leaves open is made false, as in a [synth.Run].
//
// A name that Go does not allow for a package or a type is an error, and
// nothing is written. If ctx ends, its memory budget runs out or w fails, Write
// returns an error that wraps the cause, and w may have received part of the file.
func Write(ctx context.Context, w io.Writer, c *synth.Controller, opts ...Option) error {
	if c == nil {
		return errors.New("the controller is nil")
	}
	return write(ctx, w, opts, func(g *generator) {
		g.start(program.OfMachine(g.meter, runtime.MachineOf(c)))
		g.printLetter("Input", "reads", g.Values[:g.Inputs])
		g.printLetter("Output", "drives", g.Values[g.Inputs:])
	})
}

// write has printInterface start the generator, and print the types of the signals.
func write(ctx context.Context, w io.Writer, opts []Option, printInterface func(*generator)) error {
	config := config{packageName: "controller", typeName: "Controller"}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(&config)
		}
	}
	if err := config.validate(); err != nil {
		return err
	}
	out, err := budget.Run(ctx, func(meter *budget.Meter) *bufio.Writer {
		defer meter.Mark()()
		g := generator{config: config, meter: meter, out: bufio.NewWriter(w)}
		printAll := func() {
			printInterface(&g)
			g.printController()
		}
		if slices.Contains(predeclared, g.typeName) {
			g.printHiding(printAll)
		} else {
			printAll()
		}
		return g.out
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

func (c config) validate() error {
	if !token.IsIdentifier(c.packageName) || c.packageName == "_" {
		return fmt.Errorf("%q cannot be the name of a package", c.packageName)
	}
	// Go keeps the first three for itself, and the generated code needs the others.
	reserved := append([]string{"_", "init", "main", "bool", "string", "uint32"}, c.reserved...)
	if !token.IsIdentifier(c.typeName) || slices.Contains(reserved, c.typeName) {
		return fmt.Errorf("%q cannot be the name of the controller's type", c.typeName)
	}
	return nil
}
