package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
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
// Verify uses no game solver and no preprocessing. It explores the reachable
// states of c and the formula's automaton symbolically, one step at a time, and
// can take as long as synthesis. Its other errors are those of [Synthesize]; one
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

// An audit is a controller in a loop with the automaton of its failures. The
// model's roots are the leaves of that automaton's condition, the states from
// which it cannot accept, and the outputs.
type audit struct {
	*modelcheck.Model
	spec        Spec
	outputs     []string
	failure     latch.Operand
	firstOutput int
}

func newAudit(meter *budget.Meter, spec Spec, m *circuit.Machine) *audit {
	b, inputs := circuit.NewBuilder(meter), indexOf(spec.Inputs)
	drivers := b.Include(m.Circuit, m.Drivers, func(label int) circuit.Wire {
		if label < len(m.Inputs) {
			return b.Input(inputs[m.Inputs[label]])
		}
		return b.Input(len(spec.Inputs) + label) // a free choice
	})
	unset, firstUnset := spec.unsetRegisters(m), len(spec.Inputs)+len(m.Outputs)
	outputs := slices.Concat(m.Outputs, unset)
	terms, t := term.Import(meter, spec.tree(), slices.Concat(spec.Inputs, outputs), false)
	compiler := latch.New(terms, b, func(prop int) circuit.Wire {
		if prop < len(spec.Inputs) {
			return b.Input(prop)
		}
		return drivers[prop-len(spec.Inputs)]
	})
	compiler.Remember(spec.registers(terms, unset, firstUnset))
	for i := range unset {
		drivers = append(drivers, compiler.Accepts(terms.Final(term.Of(firstUnset+i))))
	}
	condition := compiler.Patient().Condition(t.Not())
	failure, leaves := condition.Accept, condition.Sets
	leaves = append(leaves, condition.Lost)
	// A controller often holds a copy of the automaton, and two are far worse than one.
	loop, roots := b.Nodes.Compact(meter, slices.Concat(leaves, drivers))
	return &audit{modelcheck.New(meter, loop, roots, roots[len(leaves):]), spec, outputs, failure, len(leaves)}
}

func (a *audit) refute() *Refutation {
	if a.spec.Timing == game.Moore {
		if r := a.tooEarly(); r != nil {
			return r
		}
	}
	a.Explore(a.Roots[a.firstOutput-1].Not())
	if run := a.Accepted(a.failure); run != nil {
		return &Refutation{Lasso: a.lasso(run)}
	}
	return nil
}

func (a *audit) tooEarly() *Refutation {
	var inputs []bdd.Var
	for i, v := range a.Inputs {
		if a.Labels[i] < len(a.spec.Inputs) {
			inputs = append(inputs, v)
		}
	}
	set, explore := a.Manager.VarSet(inputs...), sync.OnceFunc(func() { a.Explore(a.Manager.True()) })
	for i, name := range a.outputs {
		output := a.Roots[a.firstOutput+i]
		if output.Exists(set) == output {
			continue
		}
		explore()
		if states := a.Sensitive(output, set); !states.IsFalse() {
			run, step := a.Through(states)
			return &Refutation{Lasso: a.lasso(run), TooEarly: true, Output: name, Step: step}
		}
	}
	return nil
}

func (a *audit) lasso(run *modelcheck.Run) ltlfplus.Lasso {
	letters := make([]ltlf.Letter, len(run.Steps))
	for step, values := range run.Steps {
		letter := ltlf.Letter{}
		for i, v := range a.Inputs {
			if a.Labels[i] < len(a.spec.Inputs) && values[v] {
				letter[a.spec.Inputs[a.Labels[i]]] = true
			}
		}
		for i, name := range a.outputs {
			if a.Value(run, step, a.firstOutput+i) {
				letter[name] = true
			}
		}
		letters[step] = letter
	}
	return ltlfplus.Lasso{Prefix: letters[:run.Loop:run.Loop], Loop: letters[run.Loop:]}
}
