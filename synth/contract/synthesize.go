package contract

import (
	"context"
	"errors"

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
// errors, and the options, are those of [synth.Synthesize]. Under
// [synth.WithoutStrategy] it only decides, and the controller is always nil.
//
// The controller follows c's wishes, and keeps faith. It never makes an assumption
// fail, unless there is no other way to win: see [WithWarnings]. After a step
// that breaks one it keeps the interlocks, breaks as few guarantees as it can, and
// goes on to meet them all as soon as that is possible again. The controller of
// a plain specification is that of [synth.Synthesize].
func (c *Contract) Synthesize(ctx context.Context, opts ...synth.Option) (*Controller, error) {
	chosen := choice.Of(opts)
	if c.plain {
		result, err := c.solve(ctx, opts)
		if err != nil || chosen.VerdictOnly {
			return nil, err
		}
		return c.Bind(ctx, result.Controller)
	}
	if !chosen.IsDefault() { // the options have their say in the verdict, and may be refused
		if _, err := c.solve(ctx, append(opts[:len(opts):len(opts)], synth.WithoutStrategy())); err != nil {
			return nil, err
		}
	}
	return budget.Run(ctx, func(meter *budget.Meter) *Controller { return c.control(meter, chosen) })
}

func (c *Contract) solve(ctx context.Context, opts []synth.Option) (*synth.Result, error) {
	result, err := synth.Synthesize(ctx, c.Spec(), opts...)
	if err == nil && !result.Realizable {
		return nil, ErrUnrealizable
	}
	return result, err
}

func (c *Contract) control(meter *budget.Meter, chosen choice.Choices) (controller *Controller) {
	if chosen.Progress != nil {
		report := func() { chosen.Progress(choice.Stats{Work: meter.Work(), Memory: meter.Peak(), SymbolicGames: 1}) }
		meter.OnPoll = func() error { report(); return nil }
		defer report()
	}
	if !chosen.Sensible {
		chosen.Wishes = c.wishes()
	}
	var outcome control.Outcome
	switch {
	case chosen.VerdictOnly:
		outcome = control.Decide(meter, c.rules())
	case chosen.Small:
		outcome = control.Small(meter, c.rules())
	default:
		outcome = control.Controller(meter, c.rules(), chosen.Wishes)
	}
	if !outcome.Won {
		budget.Stop(ErrUnrealizable)
	}
	for _, r := range outcome.Exploited {
		if chosen.Warn != nil {
			chosen.Warn(r.Name, r.Line)
		}
	}
	if chosen.VerdictOnly {
		return nil
	}
	return c.bind(meter, runtime.Public(outcome.Machine))
}

// WithSmallCircuit has [Contract.Synthesize] leave out the wishes and the recovery, for fewer gates.
// The controller is as honest, but after a broken assumption only the interlocks and ranges hold.
func WithSmallCircuit() synth.Option {
	return synth.Option(choice.New(func(c *choice.Choices) { c.Small = true }))
}

// WithWarnings has [Contract.Synthesize] call warn if no controller is honest, with a
// [Vacuous] finding for each assumption that its own may have to make fail.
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
