package runtime

import (
	"context"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/synth"
)

// A Monitor judges traces against a contract. It is immutable.
type Monitor struct {
	contract *meaning.Contract
	alarms   *synth.Controller
	// A monitor of growing traces has oracles, which read a letter and then the wires of memory.
	oracles []oracle
	memory  *synth.Controller
	// A monitor of finished ones has endings instead, with an output for each formula of Final.
	endings *synth.Controller
}

// An oracle tells what a trace means for one formula.
type oracle struct {
	*synth.Monitor
	wires []int // the place of each of its propositions
}

// NewMonitor returns the monitor that gives a verdict once it is certain.
func NewMonitor(ctx context.Context, meter *budget.Meter, c *meaning.Contract) *Monitor {
	m := &Monitor{contract: c, alarms: Public(c.Alarms(meter)), memory: Public(c.Memory(meter))}
	inputs, outputs, memory := c.Wires()
	placeOf := map[string]int{}
	for i, name := range slices.Concat(inputs, outputs, memory) {
		placeOf[name] = i
	}
	for _, n := range c.Judged() {
		monitor, err := synth.NewMonitor(ctx, meaning.Quantified(n))
		budget.Check(err)
		o := oracle{Monitor: monitor}
		for _, name := range monitor.Props() {
			o.wires = append(o.wires, placeOf[name])
		}
		m.oracles = append(m.oracles, o)
	}
	return m
}

// NewFiniteMonitor returns the monitor that judges each trace as if it were over.
func NewFiniteMonitor(meter *budget.Meter, c *meaning.Contract) *Monitor {
	b := c.NewCircuit(meter)
	var wires []circuit.Wire
	for _, n := range c.Final() {
		wires = append(wires, b.Ending(n))
	}
	endings := b.Machine(c, make([]string, len(wires)), wires)
	return &Monitor{contract: c, alarms: Public(c.Alarms(meter)), endings: Public(endings)}
}

// A Verdict has the fields of contract.Verdict.
type Verdict struct {
	Status synth.Status
	Step   int64
	Rules  []string
}

// A Watch is a Monitor at work on one trace.
type Watch struct {
	Tape
	Verdict Verdict

	monitor *Monitor
	// lasting says that only an interlock can still change the verdict.
	lasting bool
	watches []*synth.Watch
	// beside runs the monitor's memory or its endings.
	beside       *synth.Run
	known, props []bool
	evidence     meaning.Evidence
	blamed       []bool
}

// Start returns a new watch, which has seen the empty trace.
func (m *Monitor) Start() Watch {
	w := Watch{Tape: newTape(m.contract, m.alarms), monitor: m, blamed: make([]bool, len(m.contract.Rules))}
	w.evidence.Broken = w.alarms[:len(m.contract.Alarmed)]
	if m.endings != nil {
		w.beside, w.known = m.endings.Start(), make([]bool, len(MachineOf(m.endings).Outputs))
		w.evidence.Statuses = make([]synth.Status, len(w.known))
		return w
	}
	for _, o := range m.oracles {
		w.watches = append(w.watches, o.Start())
	}
	w.beside, w.known = m.memory.Start(), make([]bool, len(w.letter)+len(MachineOf(m.memory).Outputs))
	w.props, w.evidence.Statuses = make([]bool, len(w.known)), make([]synth.Status, len(m.oracles))
	return w
}

// Step adds the values of all signals to the trace.
func (w *Watch) Step(values []int) error {
	c := w.Contract
	if len(values) != len(c.Signals) {
		return fmt.Errorf("there are %d signals, not %d", len(c.Signals), len(values))
	}
	for i := range c.Signals {
		if s := &c.Signals[i]; !c.RangesAreRules && !s.Has(values[i]) {
			return fmt.Errorf("the value %d of %q is not from %d to %d", values[i], s.Name, s.Min, s.Max)
		}
	}
	w.write(0, w.letter, values)
	w.advance()
	switch {
	case w.lasting && w.Verdict.Status == synth.Violated:
	case w.breaksAnInterlock():
		w.decide(synth.Violated, func(r *meaning.Rule) bool { return r.Role == model.Interlock })
	case w.lasting:
	case slices.Contains(w.beyond, true):
		w.decide(synth.Satisfied, func(r *meaning.Rule) bool { return r.Role == model.Assumption })
	case w.monitor.endings != nil:
		w.conclude()
	default:
		w.judge()
	}
	return nil
}

// breaksAnInterlock counts the range of an output as one, since nothing excuses either.
func (w *Watch) breaksAnInterlock() bool {
	for i, r := range w.Contract.Alarmed {
		if w.alarms[i] && r.Role == model.Interlock {
			return true
		}
	}
	return slices.Contains(w.beyond[w.Contract.Inputs:], true)
}

// decide gives a verdict for those of the broken rules that count.
func (w *Watch) decide(status synth.Status, counts func(*meaning.Rule) bool) {
	w.Verdict, w.lasting = Verdict{Status: status, Step: w.Steps - 1}, true
	for _, r := range w.broken(false) {
		if counts(r) {
			w.Verdict.Rules = append(w.Verdict.Rules, r.Name)
		}
	}
}

func (w *Watch) judge() {
	w.beside.StepBits(w.letter, w.known[copy(w.known, w.letter):])
	for i, o := range w.monitor.oracles {
		for k, wire := range o.wires {
			w.props[k] = w.known[wire]
		}
		w.evidence.Statuses[i] = w.watches[i].StepBits(w.props)
	}
	if status := w.Contract.Judge(w.evidence, w.blamed); status != synth.Open {
		w.announce(status, true)
	}
}

func (w *Watch) conclude() {
	w.beside.StepBits(w.letter, w.known)
	for i, holds := range w.known {
		w.evidence.Statuses[i] = synth.Violated
		if holds {
			w.evidence.Statuses[i] = synth.Satisfied
		}
	}
	w.announce(w.Contract.Conclude(w.evidence, w.blamed))
}

// announce names the promises that are to blame for a violation, or the assumptions for an excuse.
func (w *Watch) announce(status synth.Status, lasting bool) {
	w.Verdict, w.lasting = Verdict{Status: status, Step: w.Steps - 1}, lasting
	for i, r := range w.Contract.Rules {
		if w.blamed[i] && (r.Role == model.Assumption) == (status == synth.Satisfied) {
			w.Verdict.Rules = append(w.Verdict.Rules, r.Name)
		}
	}
}
