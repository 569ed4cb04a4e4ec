package contract

import (
	"context"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/synth"
)

// A Monitor judges the traces of any system against a contract as they grow, and
// names the rules to blame. It is immutable and safe to share between goroutines.
//
// It judges each rule by itself. A trace is violated at the step that breaks a
// guarantee, and satisfied once all guarantees are certain, or at the step that
// breaks a safety assumption, since nothing is promised from there on. Any other
// assumption that fails excuses all guarantees but the safety rules. Nothing excuses
// an interlock, or an output beyond its range. A plain specification is judged
// as a whole, as by a [synth.Monitor].
type Monitor struct{ monitor *runtime.Monitor }

// Monitor returns the monitor of c, with the errors of [synth.NewMonitor].
func (c *Contract) Monitor(ctx context.Context) (*Monitor, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *Monitor { return &Monitor{runtime.NewMonitor(ctx, meter, c.rules())} })
}

// FiniteMonitor returns a monitor for logs that are finished. After each step its
// verdict is that of a trace that ends there, and so is never open. The rules are read
// as LTLf: what F or U waits for must have come, but a deadline that lies beyond the
// end is not missed. A plain LTLf goal must hold of the whole trace, not just of a prefix.
func (c *Contract) FiniteMonitor(ctx context.Context) (*Monitor, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *Monitor { return &Monitor{runtime.NewFiniteMonitor(meter, c.rules())} })
}

// A Watch is a [Monitor] at work on one trace. It belongs to one goroutine at a
// time, and must not be copied.
type Watch struct{ watch runtime.Watch }

// A Verdict is what a trace has shown so far. Once that of [Contract.Monitor] is not
// open it never changes, except that a broken interlock makes it violated.
type Verdict struct {
	Status synth.Status
	// Step is the one that decided it, counted from 0.
	Step int64
	// Rules names the guarantees that are violated or, if the trace is satisfied
	// because the environment is at fault, the assumptions. It is empty if no rule alone is to blame.
	Rules []string
}

// Start returns a new watch, which has seen the empty trace.
func (m *Monitor) Start() *Watch { return &Watch{m.monitor.Start()} }

// Step adds a step with the values of all signals to the trace. A Boolean that is
// left out is false. If any other is missing or a name is unknown, no step is added.
// A value beyond its range breaks the rule "range of" its signal; for a plain
// specification it is an error.
func (w *Watch) Step(values Values) (Verdict, error) {
	list, err := listed(w.watch.Contract.Signals, values)
	if err != nil {
		return Verdict(w.watch.Verdict), err
	}
	return w.StepValues(list)
}

// StepValues is [Watch.Step] with the values in the order of [Contract.Signals].
// It allocates only at a step whose verdict names a rule anew.
func (w *Watch) StepValues(values []int) (Verdict, error) {
	err := w.watch.Step(values)
	return Verdict(w.watch.Verdict), err
}

// Broken is [Run.Broken]. It goes on after the verdict.
func (w *Watch) Broken() []Rule { return rulesOf(w.watch.Broken()) }

// Variables is [Run.Variables].
func (w *Watch) Variables() Values { return variablesOf(&w.watch.Tape) }
