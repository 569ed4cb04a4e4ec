package gocode

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit/naming"
	"github.com/ltlfplus/obligo/internal/contract/explain"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/synth/contract"
)

// WriteContract is [Write] for the controller of a contract, whose file speaks in
// the contract's values. With the default type name, it declares:
//
//	type ControllerInputs struct{ ... }  // a bool, an int, an enumeration or an array for each
//	type ControllerOutputs struct{ ... }
//	type ControllerDoor uint16 // for "door: {closed, open}", with a String method
//	const ControllerDoorClosed, ControllerDoorOpen
//
//	type Controller struct{ ... } // the zero value is the initial state
//	func (c *Controller) Step(in ControllerInputs) ControllerOutputs
//	func (c *Controller) Outputs() ControllerOutputs // as for Write
//	func (c *Controller) BrokenAssumption() (rule string, step int64, broken bool)
//	func (c *Controller) Broken() []string // all rules that the last step broke
//	func (c Controller) MarshalText() ([]byte, error)
//	func (c *Controller) UnmarshalText(text []byte) error
//
// It behaves as a [contract.Run] does, after bad samples too. Signals of one
// enumeration share the type of the first. Variables are not among the outputs.
//
// Step is written in the contract's own names and arithmetic, as far as a bounded
// amount of work finds such code and proves it equal to c. The rest comes from tables.
func WriteContract(ctx context.Context, w io.Writer, c *contract.Controller, opts ...Option) error {
	if c == nil {
		return errors.New("the controller is nil")
	}
	opts = append(slices.Clip(opts), Option{func(c *config) { c.reserved = []string{"int", "int64", "uint16", "iota"} }})
	controller, _ := (*runtime.Handle[contract.Contract])(c).Parts()
	return write(ctx, w, opts, func(g *generator) {
		g.reports = true
		g.start(explain.Program(g.meter, controller))
		g.printEnumerations()
		g.printStruct("Inputs", "reads", 0, g.Inputs)
		g.printStruct("Outputs", "sets", g.Inputs, len(g.Signals))
	})
}

// An enumeration has the names of a type and of its constants.
type enumeration struct {
	name      string
	constants []string
}

func enumerationKey(values []string) string { return fmt.Sprintf("%q", values) }

func (g *generator) printEnumerations() {
	wanted := []string{"Inputs", "Outputs"}
	var firsts []model.Signal
	for _, s := range g.Signals {
		if s.Values == nil || g.enumerations[enumerationKey(s.Values)] != nil {
			continue
		}
		g.enumerations[enumerationKey(s.Values)] = new(enumeration)
		firsts, wanted = append(firsts, s), append(wanted, identifier(s.Declared()))
		for _, name := range s.Values {
			wanted = append(wanted, identifier(s.Declared())+identifier(name))
		}
	}
	names := naming.Distinct(g.meter, wanted)[2:]
	for i := range names {
		names[i] = g.globals.Take(g.typeName + names[i])
	}
	for _, s := range firsts {
		e := g.enumerations[enumerationKey(s.Values)]
		e.name, e.constants, names = names[0], names[1:1+len(s.Values)], names[1+len(s.Values):]
		g.printf("\n// %[1]s is a value of %[2]q.\ntype %[1]s uint16\n\n// The values of %[1]s.\nconst (\n", e.name, s.Declared())
		g.printf("\t%s %s = iota\n", e.constants[0], e.name)
		for _, name := range e.constants[1:] {
			g.printf("\t%s\n", name)
		}
		g.printf(")\n\n// String returns the name of v in the contract.\nfunc (v %s) String() string {\n\tswitch v {\n", e.name)
		for i, name := range s.Values {
			g.printf("\tcase %s:\n\t\treturn %q\n", e.constants[i], name)
		}
		g.printf("\t}\n\treturn \"invalid\"\n}\n")
	}
}

// typeOf is int for an enumeration that only variables have.
func (g *generator) typeOf(t model.Type) string {
	if e := g.enumerations[enumerationKey(t.Values)]; e != nil {
		return e.name
	}
	if t.Boolean {
		return "bool"
	}
	return "int"
}

func (g *generator) printStruct(side, verb string, from, to int) {
	g.printf("\n// %[1]s%[2]s holds what %[1]s %[3]s in one step.\ntype %[1]s%[2]s struct {\n", g.typeName, side, verb)
	for _, f := range g.exportFields(g.Values[from:to]) {
		kind, note := g.typeOf(f.Type), ""
		if kind == "int" {
			note = fmt.Sprintf(", from %d to %d", f.Min, f.Max)
		}
		g.printf("\t// %[1]s is the signal %[2]q%[3]s.\n\t%[1]s %[4]s\n", g.exported[f], f.Name, note, program.Subscripts(f.Lengths)+kind)
	}
	g.printf("}\n")
}
