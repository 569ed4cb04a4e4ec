package contract

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth"
)

// ErrUnrealizable reports that no controller meets a contract. [Contract.Check] says why.
var ErrUnrealizable = errors.New("the specification is unrealizable")

// Preferences returns the option that makes a controller for [Contract.Spec] follow
// c's wishes, in this order: each prefer line; each integer and enumeration output
// keeps its value; each Boolean output is false; any other is as low as can be. A
// plain specification has none.
func (c *Contract) Preferences() synth.Option {
	if c.plain != nil {
		return synth.Option{}
	}
	var written, still, off, low []ltlf.Formula
	for _, r := range c.wishes {
		written = append(written, ltlf.Formula(syntax.Wrap(r.wish)))
	}
	for _, s := range c.signals {
		if s.Input {
			continue
		}
		same := []ltlf.Formula{ltlf.Not(ltlf.First())}
		for _, wire := range s.Wires {
			same = append(same, ltlf.Iff(ltlf.Prop(wire), ltlf.Yesterday(ltlf.Prop(wire))))
		}
		if s.Boolean {
			off = append(off, ltlf.Not(ltlf.Prop(s.Name)))
		} else {
			still = append(still, ltlf.And(same...))
			for _, wire := range slices.Backward(s.Wires) {
				low = append(low, ltlf.Not(ltlf.Prop(wire)))
			}
		}
	}
	return synth.WithPreferences(slices.Concat(written, still, off, low)...)
}

// Synthesize returns a controller that meets c and follows its
// [Contract.Preferences], or [ErrUnrealizable]. Its other errors, and the
// options, are those of [synth.Synthesize].
func (c *Contract) Synthesize(ctx context.Context, opts ...synth.Option) (*Controller, error) {
	result, err := synth.Synthesize(ctx, c.Spec(), append([]synth.Option{c.Preferences()}, opts...)...)
	if err != nil {
		return nil, err
	}
	if !result.Realizable {
		return nil, ErrUnrealizable
	}
	return c.Bind(ctx, result.Controller)
}

// A Controller is a circuit together with the contract whose values it reads and
// sets. It is immutable and safe to share between goroutines, and can be saved as JSON.
type Controller struct {
	// reporting has the wires in the order of Spec, and then the alarms, for generated code.
	reporting
	contract *Contract
	// alarms reads all wires, and has an output for each assumption.
	wires, alarms *synth.Controller
	wiring        *wiring
}

// A wiring gives each wire of a circuit, which has an order of its own, a place in a letter, or -1.
type wiring struct{ reads, sets []int }

type reporting = circuit.Attachment

// Bind returns a controller for the values of c, from one for its wires, such as
// a saved one. It checks the names alone; [synth.Verify] checks the behaviour.
func (c *Contract) Bind(ctx context.Context, wires *synth.Controller) (*Controller, error) {
	if wires == nil {
		return nil, errors.New("the controller is nil")
	}
	spec := c.Spec()
	wires, err := wires.Renamed(spec)
	if err != nil {
		return nil, err
	}
	return budget.Run(ctx, func(meter *budget.Meter) *Controller {
		b, inner := circuit.NewBuilder(meter), machineOf(wires)
		drivers := b.Include(inner.Circuit, inner.Drivers, func(label int) circuit.Wire {
			if label >= len(inner.Inputs) {
				return circuit.False // a free choice
			}
			return b.Input(position(spec.Inputs, inner.Inputs[label], "the controller reads %q, which is not an input"))
		})
		m := circuit.Machine{Inputs: spec.Inputs, Outputs: slices.Clone(spec.Outputs)}
		for _, name := range spec.Outputs {
			m.Drivers = append(m.Drivers, drivers[position(inner.Outputs, name, "the controller does not set the output %q")])
		}
		alarms := c.alarms(meter, c.assumptions)
		raised := b.Include(machineOf(alarms).Circuit, machineOf(alarms).Drivers, func(wire int) circuit.Wire {
			if wire < len(spec.Inputs) {
				return b.Input(wire)
			}
			return m.Drivers[wire-len(spec.Inputs)]
		})
		m.Circuit, m.Outputs, m.Drivers = b.Nodes, append(m.Outputs, alarms.Outputs()...), append(m.Drivers, raised...)
		w := &wiring{places(wires.Inputs(), spec.Inputs, 0), places(wires.Outputs(), spec.Outputs, len(spec.Inputs))}
		return &Controller{circuit.Attach(m.Compacted(meter)), c, wires, alarms, w}
	})
}

func machineOf(c *synth.Controller) *circuit.Machine { return (*circuit.MachineHandle)(c).Machine() }

// places returns the position of each of names among wires, which count from first, or -1.
func places(names, wires []string, first int) []int {
	after := make(map[string]int, len(wires))
	for i, name := range wires {
		after[name] = first + i + 1
	}
	found := make([]int, len(names))
	for i, name := range names {
		found[i] = after[name] - 1
	}
	return found
}

func position(names []string, name, fault string) int {
	i := slices.Index(names, name)
	if i < 0 {
		budget.Stop(fmt.Errorf("%w: "+fault, synth.ErrSpec, name))
	}
	return i
}

// alarms returns the circuit that reads all wires, and has an output for each of
// rules, which is true at a step whose prefix does not keep it.
func (c *Contract) alarms(meter *budget.Meter, rules []*rule) *synth.Controller {
	b, spec := circuit.NewBuilder(meter), c.Spec()
	m := circuit.Machine{Inputs: slices.Concat(spec.Inputs, spec.Outputs)}
	terms, _ := term.Import(meter, syntax.Constant(true), m.Inputs, true)
	compiler := latch.New(terms, b, b.Input)
	for _, r := range rules {
		kept, _ := parts([]*rule{r})
		m.Outputs, m.Drivers = append(m.Outputs, "broken: "+r.name), append(m.Drivers, compiler.Accepts(terms.Add(kept)).Not())
	}
	m.Circuit = b.Nodes
	return (*synth.Controller)(circuit.WrapMachine(m.Compacted(meter)))
}

// Contract returns the contract of c.
func (c *Controller) Contract() *Contract { return c.contract }

// Wires returns c as a controller for [Contract.Spec], to be exported or verified.
func (c *Controller) Wires() *synth.Controller { return c.wires }
