package synth

import (
	"context"
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A Status is what a finite trace tells about a formula over infinite ones.
type Status uint8

const (
	// Open says that some continuations satisfy the formula and some do not.
	Open Status = iota
	// Satisfied says that every continuation satisfies the formula.
	Satisfied
	// Violated says that no continuation satisfies the formula.
	Violated
)

// String returns "open", "satisfied" or "violated".
func (s Status) String() string {
	if s > Violated {
		return fmt.Sprintf("Status(%d)", uint8(s))
	}
	return [...]string{"open", "satisfied", "violated"}[s]
}

// A Monitor judges traces against a formula as they grow. It is immutable and
// safe to share between goroutines. The zero Monitor must not be used.
type Monitor struct {
	props   []string
	circuit circuit.Circuit
	initial Status
	// satisfied and violated describe the trace up to and including this step's letter.
	satisfied, violated circuit.Wire
}

// NewMonitor returns the monitor of f, which gives each verdict at the first
// step at which it is certain. A formula with AE or EA is allowed, but may stay
// [Open] on every trace. The cost and the errors are those of [Synthesize].
//
// Write a rule that must always hold as A(G rule). A bare "G rule" parses as
// E(G rule), which the first good step satisfies for good. And A(G(open -> F close))
// is violated by the first prefix that ends between the two; use E or AE for what may take time.
func NewMonitor(ctx context.Context, f ltlfplus.Formula) (*Monitor, error) {
	spec := Spec{Formula: f, Outputs: f.Props()}
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	return budget.Run(ctx, func(meter *budget.Meter) *Monitor {
		terms, t := term.Import(meter, syntax.PlusHandle(f).Node(), spec.Outputs, true)
		return newMonitor(symbolic.NewGame(problem.Setting{Terms: terms}, t, symbolic.Coloured), spec.Outputs)
	})
}

// newMonitor takes a game in which the system sets every proposition.
func newMonitor(g *symbolic.Game, props []string) *Monitor {
	b, system := g.Builder, g.System
	next := map[bdd.Var]circuit.Wire{}
	for _, v := range system.Latches {
		next[v] = b.Nodes[system.Nodes[v]].A
	}
	m := &Monitor{props: props}
	impossible := func(objective game.Objective, status Status) circuit.Wire {
		solution, err := game.Solve(g.Arena, objective, nil, game.WithoutStrategy())
		if budget.Check(err); !solution.Won {
			m.initial = status
		}
		return diagram.NewDecoder(b, system.Manager, next).Wire(solution.Region).Not()
	}
	roots := []circuit.Wire{impossible(g.Objective.Not(), Satisfied), impossible(g.Objective, Violated)}
	m.circuit, roots = b.Nodes.Compact(b.Meter, roots)
	m.satisfied, m.violated = roots[0], roots[1]
	return m
}

// Props returns the names of the propositions that m reads, in the order of [Watch.StepBits].
func (m *Monitor) Props() []string { return slices.Clone(m.props) }

// Start returns a new watch, which has seen the empty trace.
func (m *Monitor) Start() *Watch { return &Watch{m, m.circuit.Simulate(), m.initial} }

// A Watch is a [Monitor] at work on one trace, from [Monitor.Start]. It belongs to
// one goroutine at a time, and must not be copied.
type Watch struct {
	monitor    *Monitor
	simulation *circuit.Simulation
	status     Status
}

// Status returns the status of the trace so far. Once it is not [Open] it never changes.
func (w *Watch) Status() Status { return w.status }

// Step adds a letter to the trace and returns the new status. Propositions that
// are missing from the map are false, and other names in it are ignored.
func (w *Watch) Step(letter map[string]bool) Status {
	return w.StepBits(bitsOf(w.monitor.props, letter))
}

// StepBits is [Watch.Step] without allocation. The slice is in the order of
// [Monitor.Props], and propositions beyond its end are false.
func (w *Watch) StepBits(letter []bool) Status {
	if w.status != Open {
		return w.status
	}
	w.simulation.Evaluate(letter)
	if w.simulation.Value(w.monitor.satisfied) {
		w.status = Satisfied
	} else if w.simulation.Value(w.monitor.violated) {
		w.status = Violated
	}
	w.simulation.Advance()
	return w.status
}
