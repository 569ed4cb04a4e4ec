package synth

import (
	"context"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/choice"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A Result is the answer to a [Spec]. It can be saved as JSON.
type Result struct {
	// Realizable reports whether some controller satisfies the formula against every environment.
	Realizable bool
	// Controller is such a controller. It is nil if there is none, and under WithoutStrategy.
	Controller *Controller
	// CounterStrategy is an environment that defeats every controller, and so a
	// controller for Spec.Dual. It is nil if there is none, and under WithoutStrategy.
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
// error then wraps ctx's or [github.com/ltlfplus/obligo/bdd.ErrMemory]. If the verdict
// was known by then, the error has it, in a method "Realizable() bool". It wraps
// [ErrSpec] for an ill-formed spec, and [game.ErrObjective] if the options ask
// for a solver or product that is not sound for the formula's class.
func Synthesize(ctx context.Context, spec Spec, opts ...Option) (*Result, error) {
	c := configure(opts)
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	if err := c.admit(spec.Formula); err != nil {
		return nil, err
	}
	if err := c.checkWishes(spec); err != nil {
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
	if c.Progress != nil {
		meter.OnPoll = func() error { c.Progress(choice.Stats(measure())); return nil }
	}
	terms, t := term.Import(meter, spec.tree(), spec.props(), !c.Plain)
	setting := problem.Setting{Terms: terms, Inputs: len(spec.Inputs), First: spec.Timing == game.Moore, VerdictOnly: c.VerdictOnly, Unpolished: c.Plain}
	engine := c.engine(&result.Stats)
	if c.Sensible && !c.VerdictOnly {
		engine = c.sensibly(engine)
	}
	outcome := engine(setting, t)
	defer budget.Amend(outcome.Winner.HasWon)
	switch result.Realizable = outcome.Winner == problem.System; {
	case c.VerdictOnly:
	case result.Realizable:
		if !c.Sensible && !c.Plain {
			outcome.Strategy = shrunk(spec, setting, t, outcome.Strategy)
		}
		result.Controller = assemble(spec, setting, t, outcome, !c.Sensible)
	default:
		result.CounterStrategy = assemble(spec, setting, t, outcome, true)
	}
	measure()
	return result
}
