// Package explain finds a program that a reviewer can read, and that equals a given controller on all inputs.
//
// Package phrase names what the rules make a controller remember. Those values run
// beside the circuit, and diagrams give all the states that both can reach (model.go).
// Each output and alarm then gets a list of cases. The list is learnt from sample steps
// (learn.go), in words that the rules suggest (vocabulary.go), and proved on the diagrams,
// which give a further sample wherever it is wrong (prove.go). So a rule appears in the
// program only where it is true of this circuit. Where those states are too many, an alarm
// can still be proved by itself (alarm.go).
//
// All of that is bounded by counted work. What gets no short list comes from tables.
package explain

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
)

// The bounds on work trade the time that writing code takes against how often it needs tables.
const (
	phraseWork = 2_000_000
	// modelWork is for the reachable states, and half as much for fewer of them if that is not enough.
	modelWork = 20_000_000
	// targetWork is for one output or alarm, and totalWork for all.
	targetWork = 15_000_000
	totalWork  = 50_000_000
	// alarmWork is for the proof of one alarm by itself, and alarmsWork for all.
	alarmWork  = 5_000_000
	alarmsWork = 30_000_000
)

// Program returns a program that does what a run of c does, on all inputs.
func Program(meter *budget.Meter, c *runtime.Controller) *program.Program {
	d := program.NewDraft(meter, c)
	x := &explainer{Draft: d, meter: meter, explained: map[program.Element]program.Assignment{}}
	release := meter.Mark()
	meter.Spare(phraseWork, func() { x.book = phrase.Of(meter, d) })
	if x.book != nil {
		meter.Spare(modelWork, func() { x.adopt(newModel(meter, d, x.book)) })
		if x.model == nil {
			meter.Spare(modelWork/2, x.narrow)
		}
		if x.model != nil {
			meter.Spare(totalWork, x.explainAll)
		}
		meter.Spare(alarmsWork, x.explainAlarmsAlone)
	}
	release()
	x.assemble()
	return d.Finish()
}

// An explainer works through the targets of a draft: its outputs, its alarms, and the latches that it must keep.
type explainer struct {
	*program.Draft
	meter *budget.Meter
	book  *phrase.Book
	model *model
	// silent and latches are those of the model, if there is one.
	silent  map[program.Element]bool
	latches []program.Element
	// wanted are the outputs and alarms that are worth a try.
	wanted []program.Element
	// order has the targets that have been tried, and explained the proven assignments among them.
	order     []program.Element
	explained map[program.Element]program.Assignment
}

// adopt takes o as the model, unless the outputs can leave their ranges there.
func (x *explainer) adopt(o *model) {
	if o.never(o.inRange(x.Outputs).Not()) {
		o.findLatches()
		o.silenceAlarms()
		x.model, x.wanted, x.silent, x.latches = o, o.targets(), o.silent, o.latches
		maps.Copy(x.book.Definitions, o.Definitions)
	}
}

func (x *explainer) narrow() {
	if d, book, defined := narrowed(x.Draft, x.book); len(defined) > 0 {
		x.adopt(newModel(x.meter, d, book))
		x.wanted = defined
	}
}

func (x *explainer) explainAll() {
	x.meter.Attempt(modelWork/4, x.model.findUsual)
	v := newVocabulary(x.model)
	for waiting := x.model.targets(); len(waiting) > 0; {
		x.meter.Tick(len(waiting) + len(x.order))
		next := v.next(waiting)
		target := waiting[next]
		waiting = slices.Delete(waiting, next, next+1)
		x.order = append(x.order, target)
		if slices.Contains(x.wanted, target) || x.model.isLatch(target) {
			x.explain(target, v)
		}
		v.settle(target)
		for _, latch := range x.latchesIn(x.explained[target]) {
			if !slices.Contains(x.order, latch) && !slices.Contains(waiting, latch) {
				waiting = append(waiting, latch)
			}
		}
	}
}
