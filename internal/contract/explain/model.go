package explain

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/logic/arith"
)

// maxLatches bounds the latches without a name that a program may keep.
const maxLatches = 8

// A model is a controller's circuit with the named values beside it, as diagrams.
type model struct {
	*phrase.Book
	draft *program.Draft
	meter *budget.Meter
	m     *bdd.Manager

	lowering
	diagrams algebra[bdd.Func]
	// readings has those that have bits, in a fixed order.
	readings []reading
	system   encoding
	// steps are all that can happen: a reachable state, and inputs in their ranges.
	// The usual ones are those on runs that break no assumption, or all if that is not known.
	reachable, steps, usual bdd.Func
	// latches are those of the circuit that the named values do not determine.
	latches []program.Element
	// unnamed has the variables of all latches that are no named values, and those of the outputs.
	unnamed bdd.VarSet
	// silent marks the alarms that are never raised.
	silent map[program.Element]bool
}

func newModel(meter *budget.Meter, d *program.Draft, book *phrase.Book) *model {
	const workPerGate = 8
	o := &model{Book: book, draft: d, meter: meter, silent: map[program.Element]bool{}}
	o.lowering = lowering{arith.Unit{Step: func() { meter.Tick(workPerGate) }}, book, map[reading][]arith.Bit{}, map[string]arith.Int{}}
	o.system = o.encode()
	o.reachable, o.steps = o.explore()
	o.usual = o.steps
	return o
}

// explore returns the states and the steps of the runs on which each step meets some conditions.
func (o *model) explore(conditions ...bdd.Func) (states, steps bdd.Func) {
	s := o.system
	factors := slices.Concat(s.ties, []bdd.Func{o.inRange(o.draft.Sensed)}, conditions)
	image := diagram.NewScheduledImage(o.m, s.Latches, s.Next, s.Inputs, factors)
	states = image.Reachable(diagram.Zero(o.m, s.Latches), o.m.True(), o.m.True())
	steps = states
	for _, f := range factors {
		steps = steps.And(f)
	}
	return states, steps
}

func (o *model) findUsual() {
	var kept []bdd.Func
	for _, alarm := range o.draft.Alarms {
		if element := alarm.Value.Element(); element.Field == o.draft.Broken && element.Place < o.draft.Assumptions && !o.silent[element] {
			kept = append(kept, o.holds(alarm.Value).Not())
		}
	}
	if kept != nil {
		_, o.usual = o.explore(kept...)
	}
}

func (o *model) inRange(signals []program.Target) bdd.Func {
	all := o.m.True()
	for _, s := range signals {
		all = all.And(o.diagrams.of(o.InRange(o.number(s.Value))))
	}
	return all
}

// never reports whether f holds at no step that can happen.
func (o *model) never(f bdd.Func) bool { return o.isEmpty(o.steps.And(f)) }

// isEmpty is IsFalse, unless the manager has failed, which makes all results false.
func (o *model) isEmpty(f bdd.Func) bool {
	budget.Check(o.m.Err())
	return f.IsFalse()
}

func (o *model) holds(e *program.Expr) bdd.Func { return o.diagrams.of(o.truth(e)) }

// findLatches gives a field to each latch that the named values and the other such latches leave open.
func (o *model) findLatches() {
	system, reachable, named := o.system, o.reachable, map[bdd.Var]bool{}
	for _, r := range o.readings {
		for _, bit := range o.bits[r] {
			if v, _, _, ok := o.diagrams.of(bit).Branches(); ok && r.back == 1 {
				named[v] = true
			}
		}
	}
	unnamed := slices.Clone(system.outputs)
	var open []int
	for i, v := range slices.Backward(system.Latches) {
		if named[v] {
			continue
		}
		unnamed = append(unnamed, v)
		if bit := o.m.Var(v); o.isEmpty(reachable.Restrict(bit).And(reachable.Restrict(bit.Not()))) {
			reachable = reachable.Exists(o.m.VarSet(v))
		} else {
			open = append(open, i)
		}
	}
	o.unnamed = o.m.VarSet(unnamed...)
	if len(open) > maxLatches {
		return
	}
	for k, i := range open {
		field := o.draft.Declare(program.Field{Name: fmt.Sprint("memory ", k), Type: program.Boolean, Note: "a latch of the circuit that no rule names"})
		latch := program.Element{Field: field}
		o.latches, o.readings = append(o.latches, latch), append(o.readings, reading{latch, 0}, reading{latch, 1})
		o.diagrams.known[o.newBits(reading{latch, 0})[0]] = system.Next[i]
		o.diagrams.known[o.newBits(reading{latch, 1})[0]] = o.m.Var(system.Latches[i])
	}
}

// silenceAlarms finds those that are never raised, and takes them out of the phrases.
func (o *model) silenceAlarms() {
	for _, t := range o.draft.Alarms {
		o.silent[t.Value.Element()] = o.never(o.holds(t.Value))
	}
	isSilent := func(element program.Element) bool { return o.silent[element] }
	for _, a := range o.Definitions {
		a.Cases[0].Value = withoutAlarms(a.Cases[0].Value, isSilent)
	}
	for i, duty := range o.Duties {
		o.Duties[i].Holds = withoutAlarms(duty.Holds, isSilent)
	}
}

// targets returns the outputs, and the alarms that can be raised.
func (o *model) targets() (elements []program.Element) {
	for _, t := range slices.Concat(o.draft.Outputs, o.draft.Alarms) {
		if element := t.Value.Element(); !o.silent[element] {
			elements = append(elements, element)
		}
	}
	return elements
}

func (o *model) isLatch(element program.Element) bool { return slices.Contains(o.latches, element) }

// needsLatches reports whether the named values and the inputs leave a target open.
func (o *model) needsLatches(target program.Element) bool {
	return slices.ContainsFunc(o.bits[reading{target, 0}], func(bit arith.Bit) bool {
		f := o.diagrams.of(bit)
		return !o.never(o.steps.AndExists(f, o.unnamed).And(f.Not()))
	})
}
