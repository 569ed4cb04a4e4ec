package synth_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

func props() []string { return []string{"a", "x", "b", "y"} }

// bodies mixes plain random formulas with the shapes that the reductions look for.
func bodies() *rapid.Generator[ltlf.Formula] {
	some := rapid.Custom(func(t *rapid.T) []string {
		return rapid.Permutation(props()).Draw(t, "props")[:rapid.IntRange(1, 4).Draw(t, "count")]
	})
	return rapid.Custom(func(t *rapid.T) ltlf.Formula {
		names := some.Draw(t, "names")
		f := rapid.OneOf(arbitrary.Future(names...), arbitrary.Mixed(names...), arbitrary.PurePast(names...)).Draw(t, "f")
		switch rapid.IntRange(0, 5).Draw(t, "shape") {
		case 4:
			return ltlf.Always(f)
		case 5:
			definition := ltlf.Always(ltlf.Iff(ltlf.Prop(names[0]), arbitrary.PurePast(some.Draw(t, "read")...).Draw(t, "value")))
			return ltlf.And(definition, rapid.SampledFrom([]ltlf.Formula{ltlf.True(), f}).Draw(t, "rest"))
		}
		return f
	})
}

func drawSpec(t *rapid.T, formulas *rapid.Generator[ltlfplus.Formula]) synth.Spec {
	spec := synth.Spec{Formula: formulas.Draw(t, "formula"), Inputs: []string{"a", "b"}, Outputs: []string{"x", "y"}}
	if rapid.Bool().Draw(t, "mealy") {
		spec.Timing = game.Mealy
	}
	return spec
}

func allLetters(names []string) []ltlf.Letter {
	letters := make([]ltlf.Letter, 1<<len(names))
	for code := range letters {
		letters[code] = ltlf.Letter{}
		for i, name := range names {
			letters[code][name] = code>>i&1 == 1
		}
	}
	return letters
}

func union(a, b ltlf.Letter) ltlf.Letter {
	letter := maps.Clone(a)
	maps.Copy(letter, b)
	return letter
}

func translate(t *rapid.T, f ltlfplus.Formula) *dwa.DWA {
	a, err := dwa.Translate(context.Background(), f)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// naivelyRealizable solves the Büchi game on the explicit automaton, letter by letter.
func naivelyRealizable(a *dwa.DWA, spec synth.Spec) bool {
	first, second := allLetters(spec.Outputs), allLetters(spec.Inputs)
	moore := spec.Timing == game.Moore
	if !moore {
		first, second = second, first
	}
	forces := func(state int, target []bool) bool {
		return moore == slices.ContainsFunc(first, func(p ltlf.Letter) bool {
			return !slices.ContainsFunc(second, func(q ltlf.Letter) bool { return target[a.Next(state, union(p, q))] != moore })
		})
	}
	fixpoint := func(start bool, member func(state int, set []bool) bool) []bool {
		set := slices.Repeat([]bool{start}, a.States())
		for before := []bool(nil); !slices.Equal(before, set); {
			before = slices.Clone(set)
			for state := range set {
				set[state] = member(state, before)
			}
		}
		return set
	}
	var inner []bool
	return fixpoint(true, func(state int, x []bool) bool {
		if state == 0 {
			inner = fixpoint(false, func(s int, y []bool) bool { return forces(s, y) || a.Accepting(s) && forces(s, x) })
		}
		return inner[state]
	})[0]
}

func TestEveryRouteAgreesWithANaiveSolverOnObligations(t *testing.T) {
	arbitrary.Check(t, arbitrary.Share(150, 3), func(t *rapid.T) {
		spec := drawSpec(t, arbitrary.Obligation(bodies()))
		want := naivelyRealizable(translate(t, spec.Formula), spec)
		for _, r := range routes() {
			got, side, strategy := solve(t, spec, r.opts...)
			if got != want {
				t.Fatalf("%s: realizable is %v, want %v", r.name, got, want)
			}
			verify(t, r.name, side, strategy)
			if got, _, none := solve(t, spec, append(r.opts, synth.WithoutStrategy())...); got != want || none != nil {
				t.Fatalf("%s: without a strategy, realizable is %v and the strategy %v", r.name, got, none)
			}
		}
	})
}

// A verified strategy proves the verdict, so no reference solver is needed.
func TestEveryRouteGivesVerifiedStrategiesForTheFullLogic(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		spec := drawSpec(t, arbitrary.Reactivity(bodies()))
		want, _, _ := solve(t, spec.Dual(), synth.WithoutPreprocessing())
		for _, r := range routes() {
			if !r.accepts(spec.Formula.Class()) {
				continue
			}
			got, side, strategy := solve(t, spec, r.opts...)
			if got == want {
				t.Fatalf("%s: realizable is %v for both players", r.name, got)
			}
			verify(t, r.name, side, strategy)
		}
	})
}

// regionSpy is a user's solver that lets all the others solve its game.
type regionSpy struct{}

func (regionSpy) Solve(g *game.Game) (game.Set, error) {
	accepting, _ := g.Weak()
	var regions []game.Set
	for _, solver := range []game.Solver{game.Buchi{}, game.CoBuchi{}, game.SafeReach{}, game.SCC{}, game.EmersonLei{}} {
		solution, err := game.Solve(g.Arena(), game.Weak(accepting), solver)
		if err != nil {
			return accepting, err
		}
		if regions = append(regions, solution.Region); solution.Region != regions[0] {
			return accepting, fmt.Errorf("%T finds another region than Buchi", solver)
		}
	}
	return game.SafeReach{}.Solve(g)
}

func TestSolversFindTheSameRegionOnFormulas(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		spec := drawSpec(t, arbitrary.Obligation(bodies()))
		_, side, strategy := solve(t, spec, synth.WithoutPreprocessing(), synth.WithSolver(regionSpy{}))
		verify(t, "a user's solver", side, strategy)
	})
}

// replay reports whether c can produce the first rounds of a lasso.
func replay(c *synth.Controller, l ltlfplus.Lasso) bool {
	run := c.Start()
	for _, letter := range slices.Concat(l.Prefix, l.Loop, l.Loop, l.Loop) {
		for name, value := range run.Step(letter) {
			if letter[name] != value {
				return false
			}
		}
	}
	return true
}

// confirm checks a refutation without any automaton.
func confirm(t fataler, spec synth.Spec, c *synth.Controller, r *synth.Refutation) {
	t.Helper()
	if !replay(c, r.Lasso) {
		t.Fatalf("%v is no run of the controller", r.Lasso)
	}
	if !r.TooEarly {
		if spec.Formula.Holds(r.Lasso) {
			t.Fatalf("%v satisfies %v", r.Lasso, spec.Formula)
		}
		return
	}
	values := map[bool]bool{}
	for _, last := range allLetters(spec.Inputs) {
		run := c.Start()
		for _, letter := range slices.Concat(r.Lasso.Prefix, r.Lasso.Loop)[:r.Step] {
			run.Step(letter)
		}
		values[run.Step(last)[r.Output]] = true
	}
	if len(values) != 2 || spec.Timing != game.Moore {
		t.Fatalf("%s does not read its inputs too early at step %d of %v", r.Output, r.Step, r.Lasso)
	}
}

func TestGoalIsReachedAtTheFirstPrefixThatSatisfiesIt(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		goal := bodies().Draw(t, "goal")
		spec := drawSpec(t, rapid.Just(ltlfplus.E(goal)))
		realizable, _, c := solve(t, spec, rapid.SampledFrom(routes()).Draw(t, "route").opts...)
		run, reached := c.Start(), false
		var trace []ltlf.Letter
		for _, seen := range arbitrary.Trace(c.Inputs()...).Draw(t, "trace") {
			if run.GoalReached() != reached {
				t.Fatalf("after %v the goal is reached: %v", trace, !reached)
			}
			trace = append(trace, union(seen, run.Step(seen)))
			if reached = reached || goal.Holds(trace); reached && !realizable {
				t.Fatalf("the counter-strategy allows %v", trace)
			}
		}
	})
}

func TestMonitorDecidesAsEarlyAsTheMinimalAutomaton(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		f := arbitrary.Obligation(bodies()).Draw(t, "formula")
		monitor, err := synth.NewMonitor(context.Background(), f)
		if err != nil {
			t.Fatal(err)
		}
		a, state, watch := translate(t, f), 0, monitor.Start()
		for _, letter := range arbitrary.Trace(props()...).Draw(t, "trace") {
			want := synth.Open
			if !slices.ContainsFunc(allLetters(props()), func(l ltlf.Letter) bool { return a.Next(state, l) != state }) {
				want = map[bool]synth.Status{true: synth.Satisfied, false: synth.Violated}[a.Accepting(state)]
			}
			if watch.Status() != want {
				t.Fatalf("the status is %v, want %v", watch.Status(), want)
			}
			if state = a.Next(state, letter); watch.Step(letter) != watch.Status() {
				t.Fatal("Step and Status differ")
			}
		}
	})
}

func TestCoreIsUnrealizableAndMinimal(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		conjuncts := rapid.SliceOfN(arbitrary.Obligation(bodies()), 1, 5).Draw(t, "conjuncts")
		spec := drawSpec(t, rapid.Just(ltlfplus.And(conjuncts...)))
		core, err := synth.Core(context.Background(), spec)
		if err != nil {
			t.Fatal(err)
		}
		realizable := func(fs ...ltlfplus.Formula) bool {
			spec.Formula = ltlfplus.And(fs...)
			got, _, _ := solve(t, spec, synth.WithoutPreprocessing(), synth.WithoutStrategy())
			return got
		}
		if realizable(conjuncts...) != (core == nil) || core != nil && realizable(core...) {
			t.Fatalf("the core is %v", core)
		}
		for i := range core {
			if !realizable(slices.Delete(slices.Clone(core), i, i+1)...) {
				t.Fatalf("the core %v does not need conjunct %d", core, i)
			}
		}
	})
}

// A strategy for one specification is usually wrong for another.
func TestVerifyAgreesWithDirectEvaluation(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		_, spec, c := solve(t, drawSpec(t, arbitrary.Reactivity(bodies())))
		spec.Formula = arbitrary.Reactivity(bodies()).Draw(t, "other")
		spec.Timing = game.Timing(rapid.IntRange(0, 1).Draw(t, "timing"))
		var refutation *synth.Refutation
		switch err := synth.Verify(context.Background(), spec, c); {
		case errors.As(err, &refutation):
			confirm(t, spec, c, refutation)
		case err != nil:
			t.Fatal(err)
		default:
			if realizable, _, _ := solve(t, spec); !realizable {
				t.Fatal("a controller for an unrealizable specification was verified")
			}
			if l := closeLoop(c, arbitrary.Lasso(spec.Inputs...).Draw(t, "inputs"), 24); !spec.Formula.Holds(l) {
				t.Fatalf("a verified controller has the bad run %v", l)
			}
		}
	})
}

// closeLoop returns the run of c on a lasso of inputs. That many rounds of its
// loop must be enough for c to become periodic.
func closeLoop(c *synth.Controller, inputs ltlfplus.Lasso, rounds int) ltlfplus.Lasso {
	var trace []ltlf.Letter
	run := c.Start()
	for _, letter := range slices.Concat(inputs.Prefix, slices.Repeat(inputs.Loop, 4*rounds)) {
		trace = append(trace, union(letter, run.Step(letter)))
	}
	start := len(inputs.Prefix) + rounds*len(inputs.Loop)
	period := len(inputs.Loop)
	for !slices.EqualFunc(trace[start:len(trace)-period], trace[start+period:], maps.Equal) {
		period += len(inputs.Loop)
	}
	return ltlfplus.Lasso{Prefix: trace[:start], Loop: trace[start:][:period]}
}
