package synth_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

func parseLTL(t fataler, text string) ltlfplus.Formula {
	t.Helper()
	f, err := ltlfplus.ParseLTL(text)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return f
}

func TestLTLReferenceVerdictsWithVerifiedWinners(t *testing.T) {
	for i, r := range routes() {
		if !r.recurrence && !r.persistence {
			continue
		}
		t.Run(r.name, func(t *testing.T) {
			t.Parallel()
			for _, p := range arbitrary.Dealt(corpus.LTLProblems(t), i, 3) {
				for timing, want := range map[game.Timing]bool{game.Moore: p.Moore, game.Mealy: p.Mealy} {
					if !r.accepts(p.Formula.Class()) {
						continue
					}
					got, side, strategy := solve(t, synth.Spec{Formula: p.Formula, Inputs: p.Inputs, Outputs: p.Outputs, Timing: timing}, r.opts...)
					if got != want {
						t.Fatalf("%s under %v: realizable is %v", p.Text, timing, got)
					}
					verify(t, r.name, side, strategy)
				}
			}
		})
	}
}

// wide replaces the proposition "b" by a condition on many, now and at the next
// step, as the sections of a strict TLSF file have them.
func wide(t *rapid.T, f ltlf.Formula) string {
	condition := rapid.SampledFrom([]string{
		"b", "b", "((b & X b1) | (b2 <-> X y1) & (b3 -> X b4 | y2))", "((b xor X X y1) & (b1 | b2 | b3 | X b4 | y2))",
	}).Draw(t, "condition")
	return strings.ReplaceAll(f.String(), "b", condition)
}

func TestLTLWinnersWinByDirectEvaluation(t *testing.T) {
	inputs, outputs := []string{"a", "b", "b1", "b2", "b3", "b4"}, []string{"x", "y", "y1", "y2"}
	formulas := arbitrary.LTL("b", "x", "a", "y")
	arbitrary.Check(t, arbitrary.Share(800, 3), func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		if rapid.Bool().Draw(t, "assuming") {
			f = ltlf.Implies(formulas.Draw(t, "assumption"), f)
		}
		spec := synth.Spec{Formula: parseLTL(t, wide(t, f)), Inputs: inputs, Outputs: outputs, Timing: game.Timing(rapid.IntRange(0, 1).Draw(t, "timing"))}
		f, _ = spec.Formula.LTL()
		realizable, side, strategy := solve(t, spec)
		if plain, _, _ := solve(t, spec, synth.WithoutPreprocessing(), synth.WithSolver(game.EmersonLei{}), synth.WithoutStrategy()); plain != realizable {
			t.Fatalf("%v: the plain route says %v", f, plain)
		}
		verify(t, "default", side, strategy)
		for range 6 {
			if run := closeLoop(strategy, arbitrary.Lasso(side.Inputs...).Draw(t, "opponent"), 40); oracle.HoldsLTL(f, run) != realizable {
				t.Fatalf("%v: the winner loses %v", f, run)
			}
		}
	})
}

func TestLTLMonitorsAreNeverContradicted(t *testing.T) {
	decided := 0
	arbitrary.Check(t, 400, func(t *rapid.T) {
		converted := parseLTL(t, wide(t, arbitrary.LTL("b", "a").Draw(t, "f")))
		f, _ := converted.LTL()
		monitor, err := synth.NewMonitor(context.Background(), converted)
		if err != nil {
			t.Fatal(err)
		}
		l, watch := arbitrary.Lasso(append(f.Props(), "a")...).Draw(t, "lasso"), monitor.Start()
		for _, letter := range append(l.Prefix, l.Loop...) {
			watch.Step(letter)
		}
		if watch.Status() != synth.Open {
			if decided++; (watch.Status() == synth.Satisfied) != oracle.HoldsLTL(f, l) {
				t.Fatalf("%v is called %v on %v", f, watch.Status(), l)
			}
		}
	})
	if decided < 100 {
		t.Errorf("only %d traces were decided", decided)
	}
}

func TestCoresKeepTheAssumptionsAndTheUsersWords(t *testing.T) {
	spec := synth.Spec{Inputs: []string{"a", "b"}, Outputs: []string{"x", "y", "z"}, Timing: game.Mealy}
	spec.Formula = parseLTL(t, "G F a -> G(a -> F z) & G((b -> F x) & (z -> a) & (x -> !a)) & G F y & G(!a -> !x)")
	core, err := synth.Core(context.Background(), spec)
	var got []string
	for _, rule := range core {
		source, _ := rule.LTL()
		got = append(got, source.String())
	}
	want := "G F a -> G(b -> F x); G F a -> G(x -> !a)"
	if err != nil || strings.Join(got, "; ") != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAnExhaustedBudgetNamesTheLeaf(t *testing.T) {
	var waits []string
	for i := range 40 {
		waits = append(waits, fmt.Sprintf("(a%d U x%d)", i, i))
	}
	leaf := "G(r -> F x0 | " + strings.Join(waits, " | ") + ")"
	f := parseLTL(t, "G(a1 -> F x2) & "+leaf)
	_, err := synth.Synthesize(bdd.WithMemoryLimit(context.Background(), 1<<20), synth.Spec{Formula: f, Outputs: f.Props()}, synth.WithoutPreprocessing())
	if !errors.Is(err, bdd.ErrMemory) || !strings.Contains(err.Error(), leaf[:40]) {
		t.Errorf("got %v", err)
	}
}

// deadlines returns the ways to write "after alert, ack within k steps".
func deadlines(k int) map[string]string {
	flat := []string{}
	for i := range k + 1 {
		flat = append(flat, strings.Repeat("X ", i)+"ack")
	}
	return map[string]string{
		"bounded": fmt.Sprintf("F[0:%d] ack", k),
		"nested":  strings.Repeat("(ack | X ", k) + "ack" + strings.Repeat(")", k),
		"flat":    "(" + strings.Join(flat, " | ") + ")",
		"pairs":   strings.Repeat("(ack & ok | X ", k) + "(ack & ok)" + strings.Repeat(")", k),
		"either":  strings.Repeat("(ack | ok | X ", k) + "(ack | ok)" + strings.Repeat(")", k),
		"past":    fmt.Sprintf("O[0:%d] ack", k),
	}
}

func deadlineAutomaton(t testing.TB, deadline string) *dwa.DWA {
	a, err := dwa.Translate(bdd.WithMemoryLimit(context.Background(), 1<<29), parseLTL(t, "G(alert -> "+deadline+")"))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestDeadlinesHaveLinearAutomata(t *testing.T) {
	for name, deadline := range deadlines(60) {
		if states := deadlineAutomaton(t, deadline).States(); states != 62 {
			t.Errorf("%s has %d states", name, states)
		}
	}
}

func BenchmarkDeadline(b *testing.B) {
	for _, k := range []int{60, 1000} {
		for name, deadline := range deadlines(k) {
			b.Run(fmt.Sprint(name, k), func(b *testing.B) {
				for range b.N {
					deadlineAutomaton(b, deadline)
				}
			})
		}
	}
}
