package synth_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// A route is one way to an answer, with the classes beyond obligations that it accepts.
type route struct {
	name                    string
	opts                    []synth.Option
	recurrence, persistence bool
}

func (r route) accepts(class ltlfplus.Class) bool {
	return class <= ltlfplus.Obligation || r.recurrence && r.persistence ||
		class == ltlfplus.Recurrence && r.recurrence || class == ltlfplus.Persistence && r.persistence
}

func routes() []route {
	plain := synth.WithoutPreprocessing()
	all := []route{
		{"default", nil, true, true},
		{"auto", []synth.Option{plain}, true, true},
		{"forward", []synth.Option{plain, synth.WithForwardSolver()}, false, false},
		{"forward, preprocessed", []synth.Option{synth.WithForwardSolver()}, false, false},
	}
	for _, solver := range []game.Solver{game.Buchi{}, game.CoBuchi{}, game.SafeReach{}, game.SCC{}, game.EmersonLei{}} {
		name, with := fmt.Sprintf("%T", solver), synth.WithSolver(solver)
		general := solver == game.EmersonLei{}
		all = append(all,
			route{name, []synth.Option{plain, with}, general || solver == game.Buchi{}, general || solver == game.CoBuchi{}},
			route{name: name + ", componentwise", opts: []synth.Option{plain, with, synth.WithProduct(synth.Componentwise)}},
			route{name: name + ", incremental", opts: []synth.Option{plain, with, synth.WithProduct(synth.Incremental)}},
		)
	}
	low := []synth.Option{plain, synth.WithProduct(synth.Incremental), synth.WithThreshold(4)}
	return append(all, route{name: "low threshold", opts: low})
}

// fataler is what testing.T and rapid.T share.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

// solve synthesizes, and returns the winner's strategy with the side of spec that it wins.
func solve(t fataler, spec synth.Spec, opts ...synth.Option) (realizable bool, side synth.Spec, strategy *synth.Controller) {
	t.Helper()
	result, err := synth.Synthesize(context.Background(), spec, opts...)
	if err != nil {
		t.Fatalf("%v: %v", spec, err)
	}
	if result.Realizable {
		return true, spec, result.Controller
	}
	return false, spec.Dual(), result.CounterStrategy
}

func verify(t fataler, what string, spec synth.Spec, c *synth.Controller) {
	t.Helper()
	if err := synth.Verify(context.Background(), spec, c); err != nil {
		t.Fatalf("%s: %v: %v", what, spec, err)
	}
}

// eachReference calls visit with each reference problem under both timings. Outside CI, four hands share them.
func eachReference(t *testing.T, hand int, visit func(spec synth.Spec, realizable bool)) {
	for _, p := range arbitrary.Dealt(corpus.Problems(t), hand, 4) {
		visit(synth.Spec{Formula: p.Formula, Inputs: p.Inputs, Outputs: p.Outputs, Timing: game.Moore}, p.Moore)
		visit(synth.Spec{Formula: p.Formula, Inputs: p.Inputs, Outputs: p.Outputs, Timing: game.Mealy}, p.Mealy)
	}
}

func TestEveryRouteGivesTheReferenceVerdictAndAVerifiedStrategy(t *testing.T) {
	for i, r := range routes() {
		t.Run(r.name, func(t *testing.T) {
			t.Parallel()
			eachReference(t, i, func(spec synth.Spec, want bool) {
				if !r.accepts(spec.Formula.Class()) {
					if _, err := synth.Synthesize(context.Background(), spec, r.opts...); !errors.Is(err, game.ErrObjective) {
						t.Fatalf("%v: got %v, want a refusal", spec, err)
					}
					return
				}
				got, side, strategy := solve(t, spec, r.opts...)
				if got != want {
					t.Fatalf("%v: realizable is %v, want %v", spec, got, want)
				}
				verify(t, r.name, side, strategy)
			})
		})
	}
}
