package contract

import (
	"context"
	"errors"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/diagnose"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/engine/choice"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/synth"
)

// ErrUnrealizable reports that no controller meets a contract. [Contract.Check] says why.
var ErrUnrealizable = errors.New("the specification is unrealizable")

// Synthesize returns a controller that meets c, or [ErrUnrealizable]. Its other
// errors, and the options, are those of [synth.Synthesize], and a budget that runs
// out is reported as a *[BudgetError] that wraps its error. Under
// [synth.WithoutStrategy] it only decides, and the controller is always nil.
//
// The controller follows c's wishes, and keeps faith. It never makes an assumption
// fail, unless there is no other way to win: see [WithWarnings]. After a step
// that breaks one it keeps the interlocks, breaks as few guarantees as it can, and
// goes on to meet them all as soon as that is possible again. The controller of
// a plain specification is that of [synth.Synthesize].
func (c *Contract) Synthesize(ctx context.Context, opts ...synth.Option) (*Controller, error) {
	controller, phase, err := c.synthesize(ctx, opts)
	if phase == Building && !c.plain && !choice.Of(opts).Small {
		return controller, c.placed(err, phase, trySmall)
	}
	return controller, c.placed(err, phase)
}

// synthesize also returns the phase in which it ended.
func (c *Contract) synthesize(ctx context.Context, opts []synth.Option) (*Controller, Phase, error) {
	chosen, phase := choice.Of(opts), Deciding
	switch {
	case chosen.VerdictOnly:
		return nil, phase, c.decide(ctx, opts)
	case c.plain:
		result, err := c.solve(ctx, opts)
		if err != nil {
			return nil, phase, err
		}
		controller, err := c.Bind(ctx, result.Controller)
		return controller, Building, err
	case !chosen.IsDefault(): // the options have their say in the verdict, and may be refused
		if _, err := c.solve(ctx, append(slices.Clip(opts), synth.WithoutStrategy())); err != nil {
			return nil, phase, err
		}
		phase = Building
	}
	if !chosen.Sensible {
		chosen.Wishes = c.wishes()
	}
	controller, err := budget.Run(ctx, func(meter *budget.Meter) *Controller {
		defer reportProgress(meter, chosen)()
		win := c.win(meter, chosen)
		if win == nil {
			budget.Stop(ErrUnrealizable)
		}
		phase = Building
		outcome := win.Outcome()
		warn(outcome, chosen)
		return c.bind(meter, runtime.Public(outcome.Machine))
	})
	return controller, phase, err
}

// win solves the contract's own game, and returns nil if the controller loses. If that takes a
// while, it pauses once to ask the engine for formulas, whose shortcuts see some losses at once.
func (c *Contract) win(meter *budget.Meter, chosen choice.Choices) *control.Win {
	const aWhile, shortcuts = 2_000_000, 500_000
	defer meter.After(aWhile, func() {
		aside := meter.Fork(meter.Free())
		defer meter.Join(aside)
		aside.Spare(shortcuts, func() {
			_, err := c.solve(aside.Context(), []synth.Option{synth.WithoutStrategy()})
			budget.Check(err)
		})
	})()
	if chosen.Small {
		return control.SolveSmall(meter, c.rules())
	}
	return control.Solve(meter, c.rules(), chosen.Wishes)
}

// decide leaves the verdict to the engine for formulas, which has more ways to be quick. Only
// a warning needs the contract's own game, and that gets about a twentieth of a second.
func (c *Contract) decide(ctx context.Context, opts []synth.Option) error {
	const workForAWarning = 1_000_000
	if chosen := choice.Of(opts); chosen.Warn != nil && !c.plain && control.HasAHand(c.rules()) {
		var outcome control.Outcome
		done, err := budget.Run(ctx, func(meter *budget.Meter) (done bool) {
			defer reportProgress(meter, chosen)()
			meter.Spare(workForAWarning, func() { outcome, done = control.Decide(meter, c.rules()), true })
			return done
		})
		warn(outcome, chosen)
		switch {
		case err != nil:
			return err
		case !done || !chosen.IsDefault():
		case outcome.Won:
			return nil
		default:
			return ErrUnrealizable
		}
	}
	_, err := c.solve(ctx, opts)
	return err
}

func (c *Contract) solve(ctx context.Context, opts []synth.Option) (*synth.Result, error) {
	result, err := synth.Synthesize(ctx, c.Spec(), opts...)
	if err == nil && !result.Realizable {
		return nil, ErrUnrealizable
	}
	return result, err
}

// reportProgress passes on what the meter counts, regularly and when the result is called.
func reportProgress(meter *budget.Meter, chosen choice.Choices) (report func()) {
	if chosen.Progress == nil {
		return func() {}
	}
	report = func() { chosen.Progress(choice.Stats{Work: meter.Work(), Memory: meter.Peak(), SymbolicGames: 1}) }
	meter.OnPoll = func() error {
		report()
		return nil
	}
	return report
}

func warn(outcome control.Outcome, chosen choice.Choices) {
	for _, r := range outcome.Exploited {
		if chosen.Warn != nil {
			chosen.Warn(r.Name, r.Line)
		}
	}
}

// WithSmallCircuit has [Contract.Synthesize] leave out the wishes and the recovery, for fewer gates.
// The controller is as honest, but after a broken assumption only the interlocks and ranges hold.
func WithSmallCircuit() synth.Option {
	return synth.Option(choice.New(func(c *choice.Choices) { c.Small = true }))
}

// WithWarnings has [Contract.Synthesize] call warn if no controller is honest, with a
// [Vacuous] finding for each assumption that its own may have to make fail. Under
// [synth.WithoutStrategy] it does so only if that is quick to find out.
func WithWarnings(warn func(Finding)) synth.Option {
	return synth.Option(choice.New(func(c *choice.Choices) {
		c.Warn = nil
		if warn != nil {
			c.Warn = func(rule string, line int) { warn(findingOf(diagnose.Exploited(rule, line))) }
		}
	}))
}

func (c *Contract) wishes() (wishes []*syntax.Node) {
	for _, r := range c.rules().Wishes {
		wishes = append(wishes, r.Formula)
	}
	return wishes
}

// Preferences returns the option that makes a controller for [Contract.Spec] follow
// c's wishes, in this order: each prefer line; each integer and enumeration output
// keeps its value; each Boolean output is false; any other is as low as can be. A
// plain specification has none. Only [Contract.Synthesize] also keeps faith.
func (c *Contract) Preferences() synth.Option {
	if c.plain {
		return synth.Option{}
	}
	wishes := append(c.wishes(), c.rules().Habits()...)
	return synth.Option(choice.New(func(c *choice.Choices) { c.Sensible, c.Wishes = true, wishes }))
}
