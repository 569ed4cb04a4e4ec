package families

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

func generate(t rapid.TB, name string, n int) Instance {
	t.Helper()
	in, err := Generate(name, n)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func drawInstance(t *rapid.T) Instance {
	return generate(t, rapid.SampledFrom(Names()).Draw(t, "family"), rapid.IntRange(1, 12).Draw(t, "n"))
}

func TestText(t *testing.T) {
	for _, c := range []struct {
		name string
		n    int
		want string
	}{
		{"or_a_e", 2, "A(F((e0 | a0) & X(false))) | E(F((e1 | a1) & X(false)))"},
		{"deadline_short", 1, "A(G(true)) & A(G(r0 -> false))"},
		{"deadline", 2, "A(G(!(g0 & g1))) & A(G(r0 -> (X(g0) | X(X(g0))))) & A(G(r1 -> (X(g1) | X(X(g1)))))"},
		{"fair_arbiter", 1, "A(G(true)) & A(G(g0 -> (r0 | Y(!g0 S (r0 & !g0))))) & (AE(F(r0 & X(false))) -> AE(F(g0 & X(false))))"},
	} {
		if got := generate(t, c.name, c.n).Formula; got != c.want {
			t.Errorf("%s %d:\n got %s\nwant %s", c.name, c.n, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Generate("nim", 3); err == nil {
		t.Error("an unknown family was generated")
	}
	if _, err := Generate("rover", 0); err == nil {
		t.Error("size 0 was generated")
	}
}

func TestEveryPropositionIsDeclaredOnce(t *testing.T) {
	word := regexp.MustCompile(`[a-z]\w*`)
	arbitrary.Check(t, 100, func(t *rapid.T) {
		in := drawInstance(t)
		if rapid.Bool().Draw(t, "scramble") {
			in = in.Scrambled(rapid.Uint64().Draw(t, "seed"))
		}
		declared := slices.Sorted(slices.Values(slices.Concat(in.Inputs, in.Outputs)))
		if len(slices.Compact(slices.Clone(declared))) != len(declared) {
			t.Fatalf("a name is declared twice: %v", declared)
		}
		for _, name := range word.FindAllString(in.Formula, -1) {
			if !slices.Contains(declared, name) && name != "true" && name != "false" {
				t.Fatalf("%s is not declared", name)
			}
		}
	})
}

// shape prints f with sorted junctions and each proposition replaced by its player.
func shape(in Instance, f *formula) string {
	switch {
	case slices.Contains(in.Inputs, f.symbol):
		return "in"
	case slices.Contains(in.Outputs, f.symbol):
		return "out"
	}
	var args []string
	for _, arg := range f.args {
		args = append(args, shape(in, arg))
	}
	if f.symbol == "&" || f.symbol == "|" {
		slices.Sort(args)
	}
	return f.symbol + "(" + strings.Join(args, ",") + ")"
}

func TestScramblingKeepsTheShape(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		in, seed := drawInstance(t), rapid.Uint64().Draw(t, "seed")
		scrambled := in.Scrambled(seed)
		if diff := cmp.Diff(shape(in, in.tree), shape(scrambled, scrambled.tree)); diff != "" {
			t.Fatal(diff)
		}
		if scrambled.Formula != in.Scrambled(seed).Formula {
			t.Fatal("one seed gave two formulas")
		}
	})
}

func TestScramblingReordersConjuncts(t *testing.T) {
	in := generate(t, "arbiter", 8)
	skeleton := func(in Instance) string { return regexp.MustCompile(`[a-z]\w*`).ReplaceAllString(in.Formula, "") }
	if skeleton(in) == skeleton(in.Scrambled(1)) || skeleton(in.Scrambled(1)) == skeleton(in.Scrambled(2)) {
		t.Error("the conjuncts kept their order")
	}
}

func TestPastChainHasNTemporalSubformulas(t *testing.T) {
	temporal := regexp.MustCompile(`\b(Y|WY|S|O|H)\b`)
	for _, n := range []int{1, 10, 13, 500} {
		in := generate(t, "past_chain", n)
		if got := len(temporal.FindAllString(in.Formula, -1)); got != max(n, 10) || in.Extension() != ".ppltlplus" {
			t.Errorf("n = %d: %d temporal subformulas in a %s file", n, got, in.Extension())
		}
	}
}
