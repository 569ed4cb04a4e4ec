package contract

import (
	"context"
	"iter"
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/reduce"
	"github.com/ltlfplus/obligo/internal/engine/shield"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/synth"
)

// A Shield lets your own code, or a learned policy, choose the outputs. It passes
// every move after which the contract can still be met, and corrects any other.
// It is immutable and safe to share between goroutines.
//
// For safety that is a full guarantee: while the environment keeps the
// assumptions, no safety rule is broken, whatever is proposed. A proposer that
// meets the contract by itself is never corrected.
//
// For liveness it guarantees only that the goals stay within reach: a proposer
// can put them off for ever. [Shield.StartBounded] guarantees the whole contract.
type Shield struct {
	contract *Contract
	moves    *shield.Shield
	alarms   *synth.Controller
}

// Shield returns the shield of c, or [ErrUnrealizable]. It solves the whole game
// without preprocessing, and has the errors of [synth.Synthesize].
func (c *Contract) Shield(ctx context.Context) (*Shield, error) {
	spec := c.Spec()
	return budget.Run(ctx, func(meter *budget.Meter) *Shield {
		terms, t := term.Import(meter, syntax.PlusHandle(spec.Formula).Node(), slices.Concat(spec.Inputs, spec.Outputs), true)
		setting := problem.Setting{Terms: terms, Inputs: len(spec.Inputs), First: spec.Timing == game.Moore}
		moves := shield.New(setting, reduce.Merged(setting, t))
		if moves == nil {
			budget.Stop(ErrUnrealizable)
		}
		return &Shield{c, moves, c.alarms(meter, c.assumptions)}
	})
}

// A Guard is a [Shield] at work on one run. It belongs to one goroutine at a
// time, and must not be copied.
type Guard struct {
	tape
	moves   *shield.Guard
	watcher *synth.Run
}

// Start returns a guard that steps in only to keep the contract within reach.
func (s *Shield) Start() *Guard { return s.start(-1) }

// StartBounded returns a guard that also sees to liveness, so that every run meets
// the contract. It pursues one goal at a time. Once patience steps have failed to
// bring that goal nearer, it allows only moves that do, until the goal is met. Where
// the contract is more than goals under assumptions, as with "F G" in a
// guarantee, the count is never reset. With a patience of 0 it never waits.
func (s *Shield) StartBounded(patience int) *Guard { return s.start(max(patience, 0)) }

func (s *Shield) start(patience int) *Guard {
	g := &Guard{tape: newTape(s.contract, len(s.contract.assumptions)), watcher: s.alarms.Start()}
	var places []shield.Place
	for i, signal := range s.contract.signals {
		for bit := range signal.Wires {
			places = append(places, shield.Place{Output: i - g.inputs, Bit: bit, Width: len(signal.Wires)})
		}
	}
	g.moves = s.moves.Start(places, patience)
	return g
}

// Step takes one step. It returns the proposed outputs if they are allowed, and
// else allowed ones that differ in as few signals as can be; each of those in turn
// then comes as near to its proposal as the others let it. Under Moore timing the
// result does not depend on this step's inputs. Missing values and errors are as
// for [Run.Step]; a proposal beyond its range is an error, and no step is taken.
func (g *Guard) Step(inputs, proposed Values) (Values, error) {
	signals := g.contract.signals
	list, err := listed(signals[:g.inputs], inputs)
	if err != nil {
		return nil, err
	}
	outputs, err := listed(signals[g.inputs:], proposed)
	if err != nil {
		return nil, err
	}
	before := g.steps
	if _, err = g.StepValues(list, outputs); g.steps == before {
		return nil, err
	}
	return named(signals[g.inputs:], outputs), err
}

// StepValues is [Guard.Step] with the slices of [Run.StepValues]. It corrects
// outputs in place, and reports whether it did. It allocates only if it does.
func (g *Guard) StepValues(inputs, outputs []int) (corrected bool, err error) {
	if err := g.checkLengths(inputs, outputs); err != nil {
		return false, err
	}
	if err := g.writeInRange(g.inputs, g.inputWires, outputs); err != nil {
		return false, err
	}
	g.writeInputs(inputs)
	corrected = g.moves.Step(g.letter)
	g.readOutputs(outputs)
	g.watcher.StepBits(g.letter, g.alarms)
	return corrected, g.advance()
}

// Allowed lists the outputs that the next step would pass with these inputs, in
// increasing order. There can be exponentially many. No step may be taken in the loop.
func (g *Guard) Allowed(inputs Values) (iter.Seq[Values], error) {
	signals := g.contract.signals
	list, err := listed(signals[:g.inputs], inputs)
	if err != nil {
		return nil, err
	}
	return func(yield func(Values) bool) {
		g.write(0, 0, list)
		outputs := make([]int, len(signals)-g.inputs)
		g.moves.Allowed(g.letter, func() bool {
			g.readOutputs(outputs)
			return yield(named(signals[g.inputs:], outputs))
		})
	}, nil
}
