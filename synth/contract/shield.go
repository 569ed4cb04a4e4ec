package contract

import (
	"context"
	"iter"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
)

// A Shield lets your own code, or a learned policy, choose the outputs. It passes
// every move after which the contract can still be met honestly, and corrects any other.
// It is immutable and safe to share between goroutines.
//
// For safety that is a full guarantee: while the environment keeps the
// assumptions, no safety rule is broken, whatever is proposed. A proposer that
// meets the contract by itself, and makes no assumption fail, is never corrected.
// After a step that breaks an assumption the shield recovers as a controller does.
//
// For liveness it guarantees only that the goals stay within reach: a proposer
// can put them off for ever. [Shield.StartBounded] guarantees the whole contract.
type Shield struct{ shield runtime.Shield }

// Shield returns the shield of c, or [ErrUnrealizable]. It has the errors of [Contract.Synthesize].
func (c *Contract) Shield(ctx context.Context) (*Shield, error) {
	phase := Deciding
	s, err := budget.Run(ctx, func(meter *budget.Meter) *Shield {
		rules := c.rules()
		win := control.SolveForShield(meter, rules)
		if win == nil {
			budget.Stop(ErrUnrealizable)
		}
		phase = Building
		return &Shield{runtime.Shield{Contract: rules, Moves: win.Shield(), Alarms: runtime.Public(rules.Alarms(meter))}}
	})
	return s, c.placed(err, phase)
}

// A Guard is a [Shield] at work on one run. It belongs to one goroutine at a
// time, and must not be copied.
type Guard struct{ guard runtime.Guard }

// Start returns a guard that steps in only to keep the contract within reach.
func (s *Shield) Start() *Guard { return &Guard{s.shield.Start(-1)} }

// StartBounded returns a guard that also sees to liveness, so that every run meets
// the contract. It pursues one goal at a time. Once patience steps have failed to
// bring that goal nearer, it allows only moves that do, until the goal is met. Where
// the contract is more than goals under assumptions, as with "F G" in a
// guarantee, the count is never reset. With a patience of 0 it never waits.
func (s *Shield) StartBounded(patience int) *Guard { return &Guard{s.shield.Start(max(patience, 0))} }

// Step takes one step. It returns the proposed outputs if they are allowed, and
// else allowed ones that differ in as few signals as can be; each of those in turn
// then comes as near to its proposal as the others let it. Under Moore timing the
// result does not depend on this step's inputs. Missing values and errors are as
// for [Run.Step]; a proposal beyond its range counts as its nearest value.
func (g *Guard) Step(inputs, proposed Values) (Values, error) {
	t := &g.guard.Tape
	list, err := listed(inputsOf(t), inputs)
	if err != nil {
		return nil, err
	}
	outputs, err := listed(outputsOf(t), proposed)
	if err != nil {
		return nil, err
	}
	_, err = g.StepValues(list, outputs)
	return named(outputsOf(t), outputs), err
}

// StepValues is [Guard.Step] with the slices of [Run.StepValues]. It corrects
// outputs in place, and reports whether it did. It allocates only if it does.
func (g *Guard) StepValues(inputs, outputs []int) (corrected bool, err error) {
	if err := g.guard.CheckLengths(inputs, outputs); err != nil {
		return false, err
	}
	corrected = g.guard.Step(inputs, outputs)
	return corrected, firstBroken(&g.guard.Tape)
}

// Broken is [Run.Broken] for the step as it was corrected.
func (g *Guard) Broken() []Rule { return rulesOf(g.guard.Broken()) }

// Variables is [Run.Variables].
func (g *Guard) Variables() Values { return variablesOf(&g.guard.Tape) }

// Allowed lists the outputs that the next step would pass with these inputs, in
// increasing order. There can be exponentially many. No step may be taken in the loop.
func (g *Guard) Allowed(inputs Values) (iter.Seq[Values], error) {
	t := &g.guard.Tape
	list, err := listed(inputsOf(t), inputs)
	if err != nil {
		return nil, err
	}
	return func(yield func(Values) bool) {
		g.guard.Allowed(list, func(outputs []int) bool { return yield(named(outputsOf(t), outputs)) })
	}, nil
}
