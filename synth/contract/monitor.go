package contract

import (
	"context"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// A Monitor judges the traces of any system against a contract as they grow, and
// names the rules to blame. It is immutable and safe to share between goroutines.
//
// It judges each rule by itself. A trace is violated at the step that breaks a
// guarantee, and satisfied once all guarantees are certain, or at the step that
// breaks a safety assumption, since nothing is promised from there on. Any other
// assumption that fails excuses all guarantees but the safety rules. A plain
// specification is judged as a whole, as by a [synth.Monitor].
type Monitor struct {
	contract *Contract
	alarms   *synth.Controller
	// rules has one for each assumption and guarantee, and for a plain specification one more for the whole.
	rules []ruleMonitor
}

type ruleMonitor struct {
	*synth.Monitor
	*rule
	wires []int // the place of each of its propositions in a letter
}

// Monitor returns the monitor of c, with the errors of [synth.NewMonitor].
func (c *Contract) Monitor(ctx context.Context) (*Monitor, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *Monitor {
		rules, spec, wireOf := slices.Concat(c.assumptions, c.guarantees), c.Spec(), map[string]int{}
		for i, name := range slices.Concat(spec.Inputs, spec.Outputs) {
			wireOf[name] = i
		}
		m := &Monitor{contract: c, alarms: c.alarms(meter, rules)}
		add := func(r *rule, n *syntax.Node) {
			monitor, err := synth.NewMonitor(ctx, formulaOf(n))
			budget.Check(err)
			each := ruleMonitor{Monitor: monitor, rule: r}
			for _, name := range monitor.Props() {
				each.wires = append(each.wires, wireOf[name])
			}
			m.rules = append(m.rules, each)
		}
		for i, r := range rules {
			if c.plain != nil && i >= len(c.assumptions) {
				add(r, c.formula([]*rule{r}))
			} else {
				add(r, holding(r))
			}
		}
		if c.plain != nil {
			add(nil, syntax.PlusHandle(spec.Formula).Node())
		}
		return m
	})
}

// A Watch is a [Monitor] at work on one trace. It belongs to one goroutine at a
// time, and must not be copied.
type Watch struct {
	tape
	monitor *Monitor
	watcher *synth.Run
	watches []*synth.Watch
	bits    []bool
	verdict Verdict
}

// A Verdict is what a trace has shown so far. Once it is not open it never changes.
type Verdict struct {
	Status synth.Status
	// Step is the one that decided it, counted from 0.
	Step int64
	// Rules names the guarantees that are violated or, if the trace is satisfied
	// because the environment is at fault, the assumptions. It is empty if no rule alone is to blame.
	Rules []string
}

// Start returns a new watch, which has seen the empty trace.
func (m *Monitor) Start() *Watch {
	c := m.contract
	w := &Watch{tape: newTape(c, len(c.assumptions)+len(c.guarantees)), monitor: m, watcher: m.alarms.Start()}
	for _, r := range m.rules {
		w.watches = append(w.watches, r.Start())
	}
	w.bits = make([]bool, len(w.letter))
	return w
}

// Step adds a step with the values of all signals to the trace. A Boolean that is
// left out is false. If any other is missing, a value is beyond its range or a
// name is unknown, no step is added.
func (w *Watch) Step(values Values) (Verdict, error) {
	list, err := listed(w.contract.signals, values)
	if err != nil {
		return w.verdict, err
	}
	return w.StepValues(list)
}

// StepValues is [Watch.Step] with the values in the order of [Contract.Signals].
// It allocates only at the step that decides.
func (w *Watch) StepValues(values []int) (Verdict, error) {
	if len(values) != len(w.contract.signals) {
		return w.verdict, fmt.Errorf("there are %d signals, not %d", len(w.contract.signals), len(values))
	}
	if err := w.writeInRange(0, 0, values); err != nil {
		return w.verdict, err
	}
	if w.verdict.Status != synth.Open {
		return w.verdict, nil
	}
	w.watcher.StepBits(w.letter, w.alarms)
	for i, r := range w.monitor.rules {
		for k, wire := range r.wires {
			w.bits[k] = w.letter[wire]
		}
		if status := w.watches[i].StepBits(w.bits); r.rule != nil && w.contract.plain != nil {
			w.alarms[i] = status == synth.Violated
		}
	}
	w.judge()
	w.steps++
	return w.verdict, nil
}

// judgeRules returns the status of a contract, and adds the rules that can no longer
// hold to the alarms. A safety rule is broken only when it is not kept, which may be later.
func (w *Watch) judgeRules() synth.Status {
	assumptions := len(w.contract.assumptions)
	if slices.Contains(w.alarms[:assumptions], true) {
		return synth.Satisfied
	}
	doomed := func(each *synth.Watch) bool { return each.Status() == synth.Violated }
	// An assumption that is doomed, but not broken, excuses all but the safety rules.
	excused, status := slices.ContainsFunc(w.watches[:assumptions], doomed), synth.Satisfied
	for i, r := range w.monitor.rules {
		safety := slices.ContainsFunc(r.conjuncts, func(c conjunct) bool { return c.kept != nil })
		other := slices.ContainsFunc(r.conjuncts, func(c conjunct) bool { return c.kept == nil })
		if i < assumptions {
			w.alarms[i] = doomed(w.watches[i])
		} else if w.alarms[i] = w.alarms[i] || other && !excused && doomed(w.watches[i]); w.alarms[i] {
			status = synth.Violated
		} else if status == synth.Satisfied && (safety || !excused) && w.watches[i].Status() != synth.Satisfied {
			status = synth.Open
		}
	}
	return status
}

func (w *Watch) judge() {
	var status synth.Status
	if w.contract.plain == nil {
		status = w.judgeRules()
	} else {
		status = w.watches[len(w.watches)-1].Status()
	}
	if status == synth.Open {
		return
	}
	w.verdict = Verdict{Status: status, Step: w.steps}
	for i, alarm := range w.alarms {
		if alarm && (i < len(w.contract.assumptions)) == (status == synth.Satisfied) {
			w.verdict.Rules = append(w.verdict.Rules, w.monitor.rules[i].name)
		}
	}
}
