package dfa_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/dfa"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/ltlf"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func formulas(props ...string) *rapid.Generator[ltlf.Formula] {
	return rapid.OneOf(arbitrary.Future(props...), arbitrary.PurePast(props...), arbitrary.Mixed(props...))
}

func traces(t *rapid.T) [][]ltlf.Letter {
	return append(rapid.SliceOfN(arbitrary.Trace("a", "b", "c", "d"), 16, 16).Draw(t, "traces"), nil)
}

func repeated(format, operator string, n int) ltlf.Formula {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i)
	}
	return must(ltlf.Parse(strings.Join(parts, operator)))
}

func TestBothFormsAgreeWithEvaluation(t *testing.T) {
	for name, generator := range map[string]func(...string) *rapid.Generator[ltlf.Formula]{
		"future": arbitrary.Future, "past": arbitrary.PurePast, "mixed": arbitrary.Mixed,
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			fs := rapid.SliceOfN(generator("a", "b", "c"), 3, 3).Draw(t, "formulas")
			samples := traces(t)
			for _, f := range append(fs, ltlf.Until(fs[0], fs[1]), ltlf.Always(ltlf.And(fs[1], fs[2]))) {
				explicit, symbolic := must(dfa.Translate(ctx, f)), must(dfa.TranslateSymbolic(ctx, f))
				for _, trace := range samples {
					if want := f.Holds(trace); explicit.Accepts(trace) != want || symbolic.Accepts(trace) != want {
						t.Fatalf("%v on %v is %t: explicit %t, symbolic %t", f, trace, want, explicit.Accepts(trace), symbolic.Accepts(trace))
					}
				}
			}
		}))
	}
}

func TestReferenceSizes(t *testing.T) {
	for _, row := range corpus.Translations(t) {
		if got := must(dfa.Translate(ctx, row.Formula)).States(); got != row.States {
			t.Errorf("%v has %d states, want %d", row.Formula, got, row.States)
		}
	}
}

func TestClosureLaws(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		f, g := formulas("a", "b", "c").Draw(t, "f"), formulas("d", "c", "a").Draw(t, "g")
		a, b := must(dfa.Translate(ctx, f)), must(dfa.Translate(ctx, g))
		not := func(a *dfa.DFA) *dfa.DFA { return must(dfa.Complement(ctx, a)) }
		union, intersection := must(dfa.Union(ctx, a, b)), must(dfa.Intersection(ctx, a, b))
		for _, trace := range traces(t) {
			x, y := f.Holds(trace), g.Holds(trace)
			if union.Accepts(trace) != (x || y) || intersection.Accepts(trace) != (x && y) || not(a).Accepts(trace) != (!x && trace != nil) {
				t.Fatalf("an operation is wrong on %v", trace)
			}
			if x != y && a.Equal(b) {
				t.Fatalf("%v tells equal automata apart", trace)
			}
		}
		got := []*dfa.DFA{not(not(a)), not(must(dfa.Union(ctx, not(b), not(a)))), must(dfa.Intersection(ctx, union, b)), must(dfa.Intersection(ctx, a, not(a)))}
		if diff := cmp.Diff([]*dfa.DFA{a, intersection, b, {}}, got); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestEquivalentFormulasHaveOneAutomaton(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		f, g := arbitrary.Future("a", "b", "c").Draw(t, "f"), arbitrary.Future("c", "d").Draw(t, "g")
		until := ltlf.Until(f, g)
		for _, pair := range [][2]ltlf.Formula{
			{f, f.NNF()},
			{until, ltlf.Or(g, ltlf.And(f, ltlf.StrongNext(until)))},
			{ltlf.WeakUntil(f, g), ltlf.Or(until, ltlf.Always(f))},
		} {
			if !must(dfa.Translate(ctx, pair[0])).Equal(must(dfa.Translate(ctx, pair[1]))) {
				t.Fatalf("%v and %v differ", pair[0], pair[1])
			}
		}
	})
}

func TestLettersAreNeverEnumerated(t *testing.T) {
	// The disjunction in front names all of one side before any of the other.
	f := ltlf.And(ltlf.Always(repeated("a%d", " | ", 300)), ltlf.Eventually(repeated("(a%d | b%[1]d)", " & ", 300)))
	limited := bdd.WithMemoryLimit(ctx, 50<<20)
	a := must(dfa.Translate(limited, f))
	var text strings.Builder
	if err := a.WriteHOA(limited, &text); err != nil || a.States() != 3 || len(a.Props()) != 600 || text.Len() > 1<<20 {
		t.Errorf("%d states, %d bytes, error %v", a.States(), text.Len(), err)
	}
}

func TestSymbolicFormIsLinearInIndependentGoals(t *testing.T) {
	s := must(dfa.TranslateSymbolic(ctx, repeated("F a%d", " & ", 200)))
	if len(s.Latches) > 201 || len(s.Props) != 200 {
		t.Errorf("%d latches and %d propositions", len(s.Latches), len(s.Props))
	}
}

func TestMisuseDoesNotPanic(t *testing.T) {
	for _, a := range []*dfa.DFA{nil, {}} {
		if a.States() != 1 || a.Accepts([]ltlf.Letter{nil}) || a.Next(1, nil) != -1 || a.Next(-1, nil) != -1 || a.Accepting(-1) || a.WriteDOT(ctx, io.Discard) != nil {
			t.Errorf("%v is not the automaton of false", a)
		}
	}
	unsupported := ltlf.Once(ltlf.Eventually(ltlf.Prop("a")))
	if _, err := dfa.Translate(ctx, unsupported); err == nil {
		t.Error("Translate took a future operator under a past one")
	}
	if _, err := dfa.TranslateSymbolic(ctx, unsupported); err == nil {
		t.Error("TranslateSymbolic took a future operator under a past one")
	}
}

func TestBudgets(t *testing.T) {
	huge := repeated("F a%d", " & ", 40)
	if _, err := dfa.Translate(bdd.WithMemoryLimit(ctx, 4<<20), huge); !errors.Is(err, bdd.ErrMemory) {
		t.Errorf("got %v, want ErrMemory", err)
	}
	brief, cancel := context.WithTimeout(ctx, 30*time.Millisecond)
	defer cancel()
	if _, err := dfa.Translate(brief, huge); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v, want the deadline", err)
	}
}
