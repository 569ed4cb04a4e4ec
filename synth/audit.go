package synth

import (
	"math"
	"slices"
	"sync"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/internal/engine/race"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// An audit is a controller in a loop with the automaton of its failures. The
// loop's roots are the leaves of that automaton's condition, the states from
// which it cannot accept, and the outputs.
type audit struct {
	meter       *budget.Meter
	loop        circuit.Circuit
	roots       []circuit.Wire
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
	loop, roots := b.Nodes.CompactPatiently(meter, slices.Concat(leaves, drivers))
	return &audit{meter, loop, roots, spec, outputs, failure, len(leaves)}
}

// backwardHandicap is how many times the work of the search backwards counts. On one
// core, it then adds half to the time of a search forwards that wins.
const backwardHandicap = 2

func (a *audit) refute() *Refutation {
	if a.spec.Timing == game.Moore && a.loop.Answers(a.roots[a.firstOutput:]) {
		if r := a.tooEarly(); r != nil {
			return r
		}
	}
	rules := race.Rules{HeadStart: headStart, Stamina: math.MaxInt64, Handicap: backwardHandicap}
	refutation, _ := race.Run(a.meter, rules, func() *Refutation { return a.search(a.meter, true) }, func(fork *budget.Meter) func() *Refutation {
		return func() *Refutation { return a.search(fork, false) }
	})
	return refutation
}

// search looks for a failure, forwards from the start or else backwards from the failures. Either can take
// exponentially longer than the other. So can either of two variable orders, and each direction gets one.
func (a *audit) search(meter *budget.Meter, forwards bool) *Refutation {
	defer meter.Mark()()
	model := modelcheck.NewTied(meter, a.loop, a.roots, a.roots[a.firstOutput:], forwards)
	mayFail := model.Roots[a.firstOutput-1].Not()
	if forwards {
		model.Explore(mayFail)
	} else {
		model.Presume(mayFail)
	}
	run := model.Accepted(a.failure)
	if run == nil {
		return nil
	}
	return &Refutation{Lasso: a.lasso(model, run)}
}

func (a *audit) tooEarly() *Refutation {
	defer a.meter.Mark()()
	model := modelcheck.New(a.meter, a.loop, a.roots, a.roots[a.firstOutput:])
	var inputs []bdd.Var
	for i, v := range model.Inputs {
		if model.Labels[i] < len(a.spec.Inputs) {
			inputs = append(inputs, v)
		}
	}
	set, explore := model.Manager.VarSet(inputs...), sync.OnceFunc(func() { model.Explore(model.Manager.True()) })
	for i, name := range a.outputs {
		output := model.Roots[a.firstOutput+i]
		if output.Exists(set) == output {
			continue
		}
		explore()
		if states := model.Sensitive(output, set); !states.IsFalse() {
			run, step := model.Through(states)
			return &Refutation{Lasso: a.lasso(model, run), TooEarly: true, Output: name, Step: step}
		}
	}
	budget.Check(model.Manager.Err())
	return nil
}

func (a *audit) lasso(model *modelcheck.Model, run *modelcheck.Run) ltlfplus.Lasso {
	letters := make([]ltlf.Letter, len(run.Steps))
	for step, values := range run.Steps {
		letter := ltlf.Letter{}
		for i, v := range model.Inputs {
			if model.Labels[i] < len(a.spec.Inputs) && values[v] {
				letter[a.spec.Inputs[model.Labels[i]]] = true
			}
		}
		for i, name := range a.outputs {
			if model.Value(run, step, a.firstOutput+i) {
				letter[name] = true
			}
		}
		letters[step] = letter
	}
	return ltlfplus.Lasso{Prefix: letters[:run.Loop:run.Loop], Loop: letters[run.Loop:]}
}
