package synth

import (
	"context"
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A Refutation is the error by which [Verify] shows that a controller is wrong.
type Refutation struct {
	// Lasso is a run of the controller. Unless TooEarly is set, it violates the
	// formula, which ltlfplus.Formula.Holds confirms.
	Lasso ltlfplus.Lasso

	// TooEarly says that the controller breaks Moore timing: at step Step of the
	// lasso, counted from 0, its Output depends on the inputs of that same step.
	TooEarly bool
	Output   string
	Step     int
}

// Error describes the fault and the run.
func (r *Refutation) Error() string {
	if r.TooEarly {
		return fmt.Sprintf("%s depends on what the opponent does in the same step, which the timing forbids, at step %d of the run %v",
			syntax.QuoteName(r.Output), r.Step, r.Lasso)
	}
	return fmt.Sprintf("the strategy loses the run %v", r.Lasso)
}

// Verify model-checks c against spec. It returns nil if every run of c satisfies
// the formula and keeps the timing, and a *[Refutation] if one does not. To
// check a counter-strategy, pass [Spec.Dual]. If c was read from a file that
// leaves choices open, every way to make them is checked. Names are matched as by
// [Controller.Renamed], and an input that no output depends on may have any name.
//
// c need not set an output p for which the formula has the conjunct A(G(p <-> Y f)),
// or the same with WY. Such a p then takes the value that this rule gives it, also in
// the lasso of a refutation. Several of these rules may share their A and their G.
//
// Verify uses no game solver and no preprocessing. It explores the states of c
// and the formula's automaton symbolically, one step at a time, and can take as long
// as synthesis. A long search starts a second goroutine, which ends with the call. Its other errors are those of [Synthesize]; one
// that wraps [ErrSpec] also reports that c's names do not fit spec.
func Verify(ctx context.Context, spec Spec, c *Controller) error {
	if c == nil {
		return errors.New("there is no controller to verify")
	}
	if err := spec.Validate(); err != nil {
		return err
	}
	c, err := c.Renamed(spec)
	if err != nil {
		return err
	}
	refutation, err := budget.Run(ctx, func(meter *budget.Meter) *Refutation {
		budget.Check(spec.fits(meter, c.machine()))
		return newAudit(meter, spec, c.machine()).refute()
	})
	if refutation != nil {
		return refutation
	}
	return err
}

func (s Spec) fits(meter *budget.Meter, m *circuit.Machine) error {
	inputs, outputs, driven := indexOf(s.Inputs), indexOf(s.Outputs), indexOf(m.Outputs)
	for _, name := range m.Outputs {
		if _, ok := outputs[name]; !ok {
			return fmt.Errorf("%w: the controller sets %q, which is not an output", ErrSpec, name)
		}
	}
	for node, matters := range m.Circuit.Cone(meter, m.Drivers) {
		if n := m.Circuit[node]; matters && n.Kind == circuit.Input && n.Label() < len(m.Inputs) {
			name := m.Inputs[n.Label()]
			if _, ok := inputs[name]; !ok {
				return fmt.Errorf("%w: the controller reads %q, which is not an input", ErrSpec, name)
			}
		}
	}
	registers := term.WrittenRegisters(s.tree())
	for _, name := range syntax.Props(s.tree()) {
		_, isInput := inputs[name]
		if _, ok := driven[name]; !ok && !isInput && registers[name] == nil {
			return fmt.Errorf("%w: the controller does not set the output %q", ErrSpec, name)
		}
	}
	return nil
}

// unsetRegisters returns the outputs that m leaves to their definitions.
func (s Spec) unsetRegisters(m *circuit.Machine) (names []string) {
	registers, driven := term.WrittenRegisters(s.tree()), indexOf(m.Outputs)
	for _, name := range s.Outputs {
		if _, ok := driven[name]; !ok && registers[name] != nil {
			names = append(names, name)
		}
	}
	return names
}

func indexOf(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, name := range names {
		index[name] = i
	}
	return index
}
