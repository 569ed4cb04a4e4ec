package game_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

func numberOf(vars []bdd.Var, value func(bdd.Var) bool) (number int) {
	for i, v := range vars {
		if value(v) {
			number |= 1 << i
		}
	}
	return number
}

func TestARunTakesMovesThatTheStrategyAllows(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		b := drawBoard(t)
		solution := mustSolve(t, b.arena, b.drawObjective(t, rapid.IntRange(1, 5).Draw(t, "size")), nil)
		var memory []bdd.Var
		for _, bit := range solution.Strategy.Memory {
			memory = append(memory, bit.Var)
		}
		for state, won := range b.members(solution.Region) {
			if !won {
				continue
			}
			set := slices.DeleteFunc(slices.Clone(b.stateVars), func(v bdd.Var) bool { return state>>slices.Index(b.stateVars, v)&1 == 0 })
			run, err := solution.Strategy.Start(b.arena, set...)
			if err != nil {
				t.Fatal(err)
			}
			at := position{state: state}
			for range 8 {
				// Variables that are no inputs get values too, which the run must ignore.
				inputs := map[bdd.Var]bool{}
				for _, v := range b.m.Order() {
					inputs[v] = rapid.Bool().Draw(t, "value")
				}
				shown := inputs
				if b.timing == game.Moore {
					shown = nil
				}
				peeked, peekErr := run.Peek(shown)
				outputs, err := run.Step(inputs)
				if err != nil || peekErr != nil || !maps.Equal(peeked, outputs) || len(outputs) != b.outputs {
					t.Fatalf("Peek gives %v, %v and Step %v, %v", peeked, peekErr, outputs, err)
				}
				allowed := b.moves(solution.Strategy, at, numberOf(b.inVar, func(v bdd.Var) bool { return inputs[v] }))
				want, ok := allowed[numberOf(b.outVar, func(v bdd.Var) bool { return outputs[v] })]
				if at = (position{numberOf(b.stateVars, run.Value), numberOf(memory, run.Value)}); !ok || at != want {
					t.Fatalf("%v leads to %v, but the moves are %v", outputs, at, allowed)
				}
			}
		}
	})
}

func TestRunsThatCannotStartOrGoOn(t *testing.T) {
	a, on := toggle(context.Background(), t)
	const latch, output = 0, 1
	once := &game.Strategy{Moves: on.Not().And(a.Manager().Var(output))}
	for fault, start := range map[string]func() (*game.Run, error){
		"no arena":                func() (*game.Run, error) { return once.Start(nil) },
		"no strategy":             func() (*game.Run, error) { return (*game.Strategy)(nil).Start(a) },
		"an output as a latch":    func() (*game.Run, error) { return once.Start(a, output) },
		"a Moore move that peeks": func() (*game.Run, error) { return once.Start(mooreDual(t, a)) },
	} {
		if _, err := start(); err == nil {
			t.Errorf("a run starts with %s", fault)
		}
	}

	run, err := once.Start(a)
	if err != nil {
		t.Fatal(err)
	}
	if outputs, err := run.Step(nil); err != nil || !outputs[output] {
		t.Fatalf("got %v, %v", outputs, err)
	}
	if _, err := run.Step(nil); !errors.Is(err, game.ErrNoMove) || !run.Value(latch) {
		t.Errorf("got %v, and the latch is %t", err, run.Value(latch))
	}
	a.Manager().Var(9) // fails the manager
	if _, err := run.Step(nil); err == nil || !errors.Is(err, a.Manager().Err()) {
		t.Errorf("got %v, want the manager's error", err)
	}
}

func mooreDual(t *testing.T, a *game.Arena) *game.Arena {
	layout := a.Dual().Layout()
	layout.Timing = game.Moore
	dual, err := game.NewArena(a.Manager(), layout)
	if err != nil {
		t.Fatal(err)
	}
	return dual
}
