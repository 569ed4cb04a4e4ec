package synth

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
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
// Where an operator has a bound above 256, or a U one above 8, only a limited amount of work goes into
// foreseeing verdicts. If that is not enough, a verdict may come later, when the trace itself
// shows it: a rule is broken, a goal is reached, or the last deadline has been met. One that only
// reasoning could give, as when two rules contradict each other, may not come. None is ever wrong.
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
		allowance := proofAllowance(terms.LongestBound(t))
		if terms.HasTimedUntil(t) { // its states can double with each step of the bound
			allowance = leastAllowance
		}
		return newMonitor(terms, t, spec.Outputs, allowance)
	})
}

// leastAllowance is a fraction of a second.
const leastAllowance = 1 << 22

// proofAllowance returns the work that may go into foreseeing verdicts. A proof takes
// a round for each step of a bound, so the longer that is, the less waiting is likely to help.
func proofAllowance(longestBound int) int64 {
	const (
		alwaysProven = 256
		scale        = 1 << 35 // some seconds at a bound of 1,000
	)
	if longestBound <= alwaysProven {
		return math.MaxInt64 / 2
	}
	return max(scale/int64(longestBound), leastAllowance)
}

// newMonitor takes each verdict from a game, or from the circuit alone if the allowance ends first.
func newMonitor(terms *term.Store, t term.Term, props []string, allowance int64) *Monitor {
	meter, m := terms.Meter, &Monitor{props: props}
	var g *symbolic.Game
	proven := map[Status]circuit.Wire{}
	// That a safety formula can still be kept is usually the quicker to see.
	statuses := []Status{Violated, Satisfied}
	if terms.IsSafety(t.Not()) {
		slices.Reverse(statuses)
	}
	release := meter.Mark()
	complete := meter.Attempt(allowance, func() {
		g = symbolic.NewGame(problem.Setting{Terms: terms}, t, symbolic.Coloured)
		for _, status := range statuses {
			certain, atOnce := certainty(g, status)
			proven[status] = certain
			if atOnce {
				m.initial = status
			}
		}
	})
	release()

	b := circuit.NewBuilder(meter)
	roots := make([]circuit.Wire, 2)
	if !complete {
		evident := latch.New(terms, b, b.Input).Evident(t)
		roots[0], roots[1] = evident.Satisfied, evident.Violated
	}
	if g != nil {
		copies := b.Include(g.Builder.Nodes, []circuit.Wire{proven[Satisfied], proven[Violated]}, b.Input)
		roots[0], roots[1] = b.Or(roots[0], copies[0]), b.Or(roots[1], copies[1])
	}
	m.circuit, roots = b.Nodes.Compact(meter, roots)
	m.satisfied, m.violated = roots[0], roots[1]
	return m
}

// certainty returns the wire that tells whether a status is certain after this step's
// letter, and whether it is before the first. In g the system sets every proposition.
func certainty(g *symbolic.Game, status Status) (certain circuit.Wire, atOnce bool) {
	otherwise := g.Objective
	if status == Satisfied {
		otherwise = otherwise.Not()
	}
	solution, err := game.Solve(g.Arena, otherwise, nil, game.WithoutStrategy())
	budget.Check(err)
	next := map[bdd.Var]circuit.Wire{}
	for _, v := range g.System.Latches {
		next[v] = g.Builder.Nodes[g.System.Nodes[v]].A
	}
	return diagram.NewDecoder(g.Builder, g.System.Manager, next).Wire(solution.Region).Not(), !solution.Won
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
