package synth

import (
	"context"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/latch"
	"github.com/ltlfplus/obligo/internal/machine"
	"github.com/ltlfplus/obligo/internal/problem"
	"github.com/ltlfplus/obligo/internal/syntax"
	"github.com/ltlfplus/obligo/internal/term"
)

// A Result is the answer to a [Spec].
type Result struct {
	// Realizable reports whether some controller satisfies the formula against every environment.
	Realizable bool
	// Controller is such a controller. It is nil if there is none, and under [WithoutStrategy].
	Controller *Controller
	// CounterStrategy is an environment that defeats every controller, and so a
	// controller for [Spec.Dual]. It is nil if there is none, and under [WithoutStrategy].
	CounterStrategy *Controller

	Stats Stats
}

// Stats says what a call of [Synthesize] took.
type Stats struct {
	// Work counts elementary steps, of which a core takes some ten million a
	// second. It is the same in every run and on every machine.
	Work int64
	// Memory is the most bytes that were charged to the memory budget.
	Memory int64
	// SymbolicGames and ForwardGames count the games that each engine decided.
	// Preprocessing can split a specification into many games, or leave none.
	SymbolicGames, ForwardGames int
}

// Synthesize decides spec, and returns a controller or a counter-strategy. The
// same spec, options and memory budget always give the same one.
//
// The problem is doubly exponential in the formula, so bound the call: with a
// deadline on ctx, and with [github.com/ltlfplus/obligo/bdd.WithMemoryLimit]. The
// error then wraps ctx's or [github.com/ltlfplus/obligo/bdd.ErrMemory]. It wraps
// [ErrSpec] for an ill-formed spec, and [game.ErrObjective] if the options ask
// for a solver or product that is not sound for the formula's class.
func Synthesize(ctx context.Context, spec Spec, opts ...Option) (*Result, error) {
	c := configure(opts)
	if err := spec.validate(); err != nil {
		return nil, err
	}
	if err := c.admit(spec.Formula); err != nil {
		return nil, err
	}
	return budget.Run(ctx, func(meter *budget.Meter) *Result { return c.synthesize(meter, spec) })
}

func (c *config) synthesize(meter *budget.Meter, spec Spec) *Result {
	result := &Result{}
	measure := func() Stats {
		result.Stats.Work, result.Stats.Memory = meter.Work(), meter.Peak()
		return result.Stats
	}
	if c.progress != nil {
		meter.OnPoll = func() error { c.progress(measure()); return nil }
	}
	terms, t := term.Import(meter, spec.tree(), spec.props(), !c.plain)
	setting := problem.Setting{Terms: terms, Inputs: len(spec.Inputs), First: spec.Timing == game.Moore, VerdictOnly: c.verdictOnly}
	outcome := c.engine(&result.Stats)(setting, t)
	switch result.Realizable = outcome.Winner == problem.System; {
	case c.verdictOnly:
	case result.Realizable:
		result.Controller = assemble(spec, setting, t, outcome)
	default:
		result.CounterStrategy = assemble(spec, setting, t, outcome)
	}
	measure()
	return result
}

// assemble feeds a strategy its own moves, and gives it names and a goal latch.
func assemble(spec Spec, setting problem.Setting, t term.Term, outcome problem.Outcome) *Controller {
	meter := setting.Terms.Meter
	open, drivers := circuit.NewBuilder(meter), map[int]circuit.Wire{}
	outcome.Strategy(open, drivers)

	m := machine.Machine{}
	var driven []int
	inputOf := map[int]int{}
	for prop, name := range spec.props() {
		if setting.Owner(prop) == outcome.Winner {
			m.Outputs, driven = append(m.Outputs, name), append(driven, prop)
			drivers[prop] |= circuit.False // an entry, so that Close feeds it
		} else {
			inputOf[prop], m.Inputs = len(m.Inputs), append(m.Inputs, name)
		}
	}
	const goalLabel = -1
	if outcome.Winner == problem.System && spec.tree().Op == syntax.Some {
		// The strategy's own latches may follow a formula that preprocessing changed.
		goal := t
		if !t.IsConstant() {
			goal = setting.Terms.Arg(t)
		}
		drivers[goalLabel] = latch.New(setting.Terms, open, open.Input).Exists(goal)
	}

	closed := circuit.NewBuilder(meter)
	drivers = closed.Close(open.Nodes, drivers)
	roots := []circuit.Wire{drivers[goalLabel]}
	for _, prop := range driven {
		roots = append(roots, drivers[prop])
	}
	b := circuit.NewBuilder(meter)
	roots = b.Include(closed.Nodes, roots, func(prop int) circuit.Wire { return b.Input(inputOf[prop]) })
	m.Circuit, m.Goal, m.Drivers = b.Nodes, roots[0], roots[1:]
	return (*Controller)(machine.Wrap(m.Compacted(meter)))
}
