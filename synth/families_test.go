package synth_test

import (
	"context"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/families"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// family returns an instance, scrambled unless seed is 0.
func family(t testing.TB, name string, n int, seed uint64) (spec synth.Spec, realizable bool) {
	in, err := families.Generate(name, n)
	if err != nil {
		t.Fatal(err)
	}
	if seed != 0 {
		in = in.Scrambled(seed)
	}
	parse := ltlfplus.Parse
	if in.Past {
		parse = ltlfplus.ParsePast
	}
	f, err := parse(in.Formula)
	if err != nil {
		t.Fatal(err)
	}
	return synth.Spec{Formula: f, Inputs: in.Inputs, Outputs: in.Outputs}, in.Realizable
}

func TestFamiliesHaveTheirVerdictsOnEveryRoute(t *testing.T) {
	t.Parallel()
	for _, name := range families.Names() {
		for seed := range uint64(2) {
			spec, want := family(t, name, 3, seed)
			for _, r := range routes() {
				if !r.accepts(spec.Formula.Class()) {
					continue
				}
				got, side, strategy := solve(t, spec, r.opts...)
				if got != want {
					t.Fatalf("%s, %s: realizable is %v", name, r.name, got)
				}
				verify(t, name+", "+r.name, side, strategy)
			}
		}
	}
}

// These are large enough for collections, reordering, care sets and races.
func TestLargerInstancesGiveVerifiedStrategies(t *testing.T) {
	t.Parallel()
	for name, n := range map[string]int{
		"counter_forced": 9, "arbiter": 12, "deadline": 8, "deadline_short": 11, "rover": 20, "fair_arbiter": 4, "gr1_arbiter": 8, "past_chain": 20,
	} {
		spec, want := family(t, name, n, 1)
		got, side, strategy := solve(t, spec)
		if got != want {
			t.Fatalf("%s: realizable is %v", name, got)
		}
		verify(t, name, side, strategy)
	}
}

func TestControllersForLargePatternsAreLinearAndRun(t *testing.T) {
	t.Parallel()
	const n = 1000
	for _, name := range []string{"and_e_a", "and_e_e", "or_a_a", "or_a_e", "inner", "implication"} {
		spec, _ := family(t, name, n, 0)
		for _, solver := range []game.Solver{game.Buchi{}, game.CoBuchi{}, game.SafeReach{}} {
			_, _, c := solve(t, spec, synth.WithoutPreprocessing(), synth.WithSolver(solver))
			if latches, gates := c.Size(); latches > 3*n || gates > 100*n {
				t.Errorf("%s, %T: %d latches and %d gates", name, solver, latches, gates)
			}
			if l := closeLoop(c, ltlfplus.Lasso{Loop: []ltlf.Letter{{spec.Inputs[7]: true}}}, 2); !spec.Formula.Holds(l) {
				t.Errorf("%s, %T: the controller loses", name, solver)
			}
		}
	}
}

func BenchmarkSmallSpecification(b *testing.B) {
	b.ReportAllocs()
	for range b.N {
		f, err := ltlfplus.Parse("A(G(!(g1 & g2))) & (E(F r1) -> E(F g1)) & (E(F r2) -> E(F g2))")
		if err != nil {
			b.Fatal(err)
		}
		solve(b, synth.Spec{Formula: f, Inputs: []string{"r1", "r2"}, Outputs: []string{"g1", "g2"}})
	}
}

func BenchmarkFamilies(b *testing.B) {
	for _, in := range []struct {
		name string
		n    int
	}{{"counter_forced", 14}, {"arbiter", 48}, {"deadline", 12}, {"rover", 100}, {"gr1_arbiter", 32}} {
		spec, _ := family(b, in.name, in.n, 0)
		b.Run(in.name, func(b *testing.B) {
			for range b.N {
				if _, err := synth.Synthesize(context.Background(), spec, synth.WithoutStrategy()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// This strategy is kept in layers. It is beyond Verify in a test's time, so it is played.
func TestAStrategyInLayersKeepsItsRulesAndReachesItsGoal(t *testing.T) {
	t.Parallel()
	spec, _ := family(t, "past_chain", 150, 0)
	_, _, controller := solve(t, spec)
	random := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		var trace []ltlf.Letter
		run, rarity := controller.Start(), 1+random.IntN(4)
		for step := range 40 {
			letter := ltlf.Letter{}
			for _, name := range spec.Inputs {
				letter[name] = step < 20 && random.IntN(rarity) == 0
			}
			maps.Copy(letter, run.Step(letter))
			trace = append(trace, letter)
		}
		if play := (ltlfplus.Lasso{Prefix: trace[:38], Loop: trace[38:]}); !spec.Formula.Holds(play) {
			t.Fatalf("the controller loses %v", play)
		}
	}
}
