package synth

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

var timerProps = []string{"a", "b", "c"}

func drawTimedFormula(t *rapid.T) ltlfplus.Formula {
	rule := rapid.Custom(func(t *rapid.T) ltlf.Formula {
		f := arbitrary.Timed(3, timerProps...).Draw(t, "f")
		response := ltlf.Always(ltlf.Implies(ltlf.Prop("a"), f))
		shared := ltlf.And(response, ltlf.Always(ltlf.Implies(ltlf.And(ltlf.Prop("b"), ltlf.Next(ltlf.Prop("c"))), f)))
		return rapid.SampledFrom([]ltlf.Formula{response, shared, f, ltlf.Always(f)}).Draw(t, "rule")
	})
	if rapid.Bool().Draw(t, "quantified") {
		return arbitrary.Reactivity(rule).Draw(t, "formula")
	}
	f, err := ltlfplus.FromLTL(ltlf.Implies(rule.Draw(t, "assumed"), rule.Draw(t, "guaranteed")))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// termsOf imports f with a counter for every bound above shortBound.
func termsOf(f ltlfplus.Formula, shortBound int) (*term.Store, term.Term) {
	terms, _ := term.Import(budget.New(context.Background()), syntax.Constant(true), timerProps, true)
	terms.ShortBound = shortBound
	return terms, terms.Add(syntax.PlusHandle(f).Node())
}

func TestCountersWinTheGamesOfTheirSteps(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		spec := Spec{Formula: drawTimedFormula(t), Inputs: timerProps[:1], Outputs: timerProps[1:]}
		spec.Timing = rapid.SampledFrom([]game.Timing{game.Mealy, game.Moore}).Draw(t, "timing")
		want, err := Synthesize(context.Background(), spec, WithoutStrategy())
		if err != nil {
			t.Fatal(err)
		}
		terms, root := termsOf(spec.Formula, 0)
		c := configure(nil)
		c.Plain = rapid.Bool().Draw(t, "plain")
		c.Forward = terms.IsObligation(root) && rapid.Bool().Draw(t, "forward")
		if c.Plain && c.Forward { // as in a race
			terms = terms.View(terms.Meter)
		}
		setting := problem.Setting{Terms: terms, Inputs: 1, First: spec.Timing == game.Moore}
		outcome := c.engine(&Stats{})(setting, root)
		if (outcome.Winner == problem.System) != want.Realizable {
			t.Fatalf("%v should be realizable: %v", spec.Formula, want.Realizable)
		}
		if want.Realizable && !c.Forward {
			if err := Verify(context.Background(), spec, assemble(spec, setting, root, outcome, false)); err != nil {
				t.Fatalf("the controller of %v fails: %v", spec.Formula, err)
			}
		}
	})
}

func TestCountersMonitorAsTheirSteps(t *testing.T) {
	evident := 0
	arbitrary.Check(t, 300, func(t *rapid.T) {
		f := drawTimedFormula(t)
		start := func(shortBound int, allowance int64) *Watch {
			terms, root := termsOf(f, shortBound)
			terms.Meter.Rewind(0) // so that it looks at the allowance at once
			return newMonitor(terms, root, timerProps, allowance).Start()
		}
		steps, counters, hasty := start(8, proofAllowance(0)), start(0, proofAllowance(0)), start(0, rapid.SampledFrom([]int64{-1, -1, 100}).Draw(t, "allowance"))
		for _, letter := range slices.Concat(rapid.SliceOfN(arbitrary.Trace(timerProps...), 3, 3).Draw(t, "trace")...) {
			want, got, late := steps.Step(letter), counters.Step(letter), hasty.Step(letter)
			if got != want || late != want && late != Open {
				t.Fatalf("%v is %v, not %v or %v", f, want, got, late)
			}
		}
		if hasty.Status() != Open {
			evident++
		}
	})
	if evident < 50 {
		t.Errorf("only %d hasty monitors came to a verdict", evident)
	}
}

func parseTimed(t testing.TB, format string, bound int) ltlfplus.Formula {
	f, err := ltlfplus.ParseLTL(fmt.Sprintf(format, bound))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestLongWindowsAreMonitoredToTheStep(t *testing.T) {
	for _, c := range []struct {
		rule       string
		a, b, step int // the steps at which a and b hold, and the one that decides
		want       Status
	}{
		{"G(a -> F[50000:%d] b)", 3, 50_002, 100_003, Violated},
		{"G(a -> F[50000:%d] b)", 3, 50_003, 100_010, Open},
		{"F[0:%d] b", 0, 77, 77, Satisfied},
		{"G(b -> O[9:%d] a)", 3, 100_004, 100_004, Violated},
	} {
		m, err := NewMonitor(context.Background(), parseTimed(t, c.rule, 100_000))
		if err != nil {
			t.Fatal(err)
		}
		w, step := m.Start(), 0
		for w.Step(map[string]bool{"a": step == c.a, "b": step == c.b}) == Open && step < 100_010 {
			step++
		}
		if w.Status() != c.want || step != c.step {
			t.Errorf("%+v: got %v at step %d", c, w.Status(), step)
		}
	}
}

// timerGames are realizable with the input a, but not by preprocessing alone.
var timerGames = []string{
	"G(a -> F[0:%[1]d] b) & G(b -> X !b)",
	"G(b -> X G[0:%[1]d] !b) & G F b & G(a & b -> c) & G(c -> a)",
	"G F G[0:%[1]d] a -> G F b & G(b -> H[0:%[1]d] a)",
}

func timerGame(t testing.TB, format string, bound int) *Result {
	spec := Spec{Formula: parseTimed(t, format, bound), Inputs: timerProps[:1], Outputs: timerProps[1:], Timing: game.Mealy}
	result, err := Synthesize(context.Background(), spec, WithoutStrategy())
	if err != nil || !result.Realizable {
		t.Fatalf("%v should be realizable: %v", spec.Formula, err)
	}
	return result
}

func TestATimersGameGrowsWithItsBound(t *testing.T) {
	for _, format := range timerGames {
		// Twice the factor leaves room for the three more bits of the counter.
		if short, long := timerGame(t, format, 125).Stats.Work, timerGame(t, format, 1000).Stats.Work; long > 16*short {
			t.Errorf("%s: the work grows from %d to %d", format, short, long)
		}
	}
}

func BenchmarkTimerGames(b *testing.B) {
	for i, format := range timerGames {
		for _, bound := range []int{1000, 10_000} {
			b.Run(fmt.Sprintf("%d/%d", i, bound), func(b *testing.B) {
				for range b.N {
					b.ReportMetric(float64(timerGame(b, format, bound).Stats.Work), "work/op")
				}
			})
		}
	}
}
