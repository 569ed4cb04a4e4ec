package ltlf_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
)

func TestBoundedOperatorsAbbreviateSteps(t *testing.T) {
	type operator struct {
		within func(from, to int, f ltlf.Formula) ltlf.Formula
		at     func(n int, f ltlf.Formula) ltlf.Formula
		step   func(ltlf.Formula) ltlf.Formula
		join   func(...ltlf.Formula) ltlf.Formula
	}
	operators := []operator{
		{ltlf.EventuallyWithin, ltlf.NextN, ltlf.Next, ltlf.Or},
		{ltlf.AlwaysWithin, ltlf.NextN, ltlf.Next, ltlf.And},
		{ltlf.StrongEventuallyWithin, ltlf.StrongNextN, ltlf.StrongNext, ltlf.Or},
		{ltlf.StrongAlwaysWithin, ltlf.StrongNextN, ltlf.StrongNext, ltlf.And},
		{ltlf.OnceWithin, ltlf.YesterdayN, ltlf.Yesterday, ltlf.Or},
		{ltlf.HistoricallyWithin, ltlf.WeakYesterdayN, ltlf.WeakYesterday, ltlf.And},
	}
	arbitrary.Check(t, 2000, func(t *rapid.T) {
		op, f := rapid.SampledFrom(operators).Draw(t, "op"), arbitrary.PurePast("a", "b").Draw(t, "f")
		from := rapid.IntRange(0, 9).Draw(t, "from")
		to, trace := from+rapid.IntRange(0, 3).Draw(t, "width"), arbitrary.Trace("a", "b").Draw(t, "trace")
		var steps []ltlf.Formula
		for stepped := f; len(steps) <= to; stepped = op.step(stepped) {
			steps = append(steps, stepped)
		}
		within := op.within(from, to, f)
		if a, b, ok := within.Bounds(); a != from || b != to || !ok || within.Equal(op.within(from, to+1, f)) {
			t.Fatalf("%v has the bounds %d and %d", within, a, b)
		}
		same := ltlf.And(ltlf.Iff(within, op.join(steps[from:]...)), ltlf.Iff(op.at(to, f), steps[to]))
		if !ltlf.Always(same).Holds(trace) {
			t.Fatalf("%v is not what it abbreviates", within)
		}
	})
}

func TestStrongNext(t *testing.T) {
	for text, want := range map[string]string{
		"X a & Xb & GX c & ○ d":     "X[!] a & X[!] b & G X[!] c & X[!] d",
		"WX a & wX b & N c & last":  "X a & X b & X c & last",
		"X[!] a & X[2] b & WX[2] c": "X[!] a & X[2!] b & X[2] c",
		"F[1:2] a & Y b":            "F[1:2!] a & Y b",
	} {
		if got := parse(t, text, ltlf.WithStrongNext()).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestHints(t *testing.T) {
	for text, want := range map[string]string{
		"F(LAST & a) & F LAST":   `1:3: "LAST" is a proposition here, but a keyword in other tools; that is written last`,
		"a U End":                "the last position is last",
		"start -> F stop":        `1:1: "start" is the keyword first`,
		"F 'door'":               `quoting is written "door"`,
		"F sensor#1":             "is followed by a comment",
		`F(end & "LAST")`:        "",
		"H(start -> a) & F last": "",
		"G(TRUE | tt)":           "",
	} {
		var hints []string
		parse(t, text, ltlf.WithSomeNames("end"), ltlf.WithHints(func(h *ltlf.SyntaxError) { hints = append(hints, h.Error()) }))
		if len(hints) != min(len(want), 1) || !strings.Contains(strings.Join(hints, ""), want) {
			t.Errorf("%s: got %q, want %q", text, hints, want)
		}
	}
}

func TestBoundedUntilAndSinceReadAsWritten(t *testing.T) {
	for text, want := range map[string]string{
		"a U[2:5] b":               "a U[2:5] b",
		"a U [2..5!] b S[0,1] c":   "a U[2:5!] (b S[0:1] c)",
		"a U[2:] b":                "G[0:1] a & X[2] (a U b)",
		"a S[2:] b":                "H[0:1] a & Y[2] (a S b)",
		"a U[0:] b":                "a U b",
		"a U [] b":                 "a U G b",
		"U[3] U U[4]":              "U[3] U U[4]",
		"F[0:1000000] G[0:9999] a": "F[0:1000000] G[0:9999] a",
	} {
		if got := parse(t, text).String(); strings.ReplaceAll(got, " (", "(") != strings.ReplaceAll(want, " (", "(") {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAnOpenRangeIsOneThatOutlastsTheTrace(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		from, trace := rapid.IntRange(0, 4).Draw(t, "from"), arbitrary.Trace("a", "b").Draw(t, "trace")
		pattern := rapid.SampledFrom([]string{"a U[%d:%s!] b", "a S[%d:%s] b", "F[%d:%s!] a", "G[%d:%s] a", "O[%d:%s] a", "H[%d:%s] a"}).Draw(t, "operator")
		same, err := ltlf.Parse(fmt.Sprintf("G(("+pattern+") <-> ("+pattern+"))", from, "", from, "1000000"))
		if err != nil || !same.Holds(trace) {
			t.Fatalf("%v does not hold: %v", same, err)
		}
	})
}

func TestLongBoundsAreSimplifiedFaithfully(t *testing.T) {
	arbitrary.Check(t, 500, func(t *rapid.T) {
		f := arbitrary.Timed(12, "a", "b").Draw(t, "f")
		trace := slices.Concat(rapid.SliceOfN(arbitrary.Trace("a", "b"), 1, 5).Draw(t, "trace")...)
		if want := f.Holds(trace); f.Simplify().Holds(trace) != want || f.NNF().Holds(trace) != want {
			t.Fatalf("%v differs from %v or %v", f, f.Simplify(), f.NNF())
		}
	})
}
