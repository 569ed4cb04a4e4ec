package synth_test

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth"
)

// checkAgainstPlain solves text under ctx, and holds the winner to the plain route,
// to Verify, and to direct evaluation.
func checkAgainstPlain(ctx context.Context, t *rapid.T, text string) *synth.Result {
	spec := synth.Spec{
		Formula: parseLTL(t, text), Inputs: []string{"a", "b"}, Outputs: []string{"x", "y"},
		Timing: game.Timing(rapid.IntRange(0, 1).Draw(t, "timing")),
	}
	result, err := synth.Synthesize(ctx, spec)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	if plain, _, _ := solve(t, spec, synth.WithoutPreprocessing(), synth.WithSolver(game.EmersonLei{}), synth.WithoutStrategy()); plain != result.Realizable {
		t.Fatalf("%s: the plain route says %v", text, plain)
	}
	f, _ := spec.Formula.LTL()
	winner := result.Controller
	if !result.Realizable {
		spec, winner = spec.Dual(), result.CounterStrategy
	}
	verify(t, text, spec, winner)
	for range 4 {
		if run := closeLoop(winner, arbitrary.Lasso(spec.Inputs...).Draw(t, "opponent"), 40); oracle.HoldsLTL(f, run) != result.Realizable {
			t.Fatalf("%s: the winner loses %v", text, run)
		}
	}
	return result
}

func TestRoutesForHardGamesAgreeWithThePlainOne(t *testing.T) {
	formulas := arbitrary.LTL("b", "x", "a", "y")
	arbitrary.Check(t, 300, func(t *rapid.T) {
		f := func() ltlf.Formula { return formulas.Draw(t, "f") }
		checkAgainstPlain(arbitrary.Strain().Draw(t, "strain").Context(), t, fmt.Sprintf("(G F(%v) -> G F(%v)) & (G F a -> G F(x xor b)) & G(y -> X !x) | (%v)", f(), f(), f()))
	})
}

func TestAnnouncementsAgreeWithThePlainRoute(t *testing.T) {
	withoutGame := 0
	arbitrary.Check(t, 400, func(t *rapid.T) {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "choice") }
		others := arbitrary.LTL("a", "y", pick("a", "a", "x", "b"))
		text := fmt.Sprintf("(%s %s%s %s (%v))", pick("G F", "F G"), pick("", "!"), pick("x", "b"), pick("<->", "xor"), others.Draw(t, "announced"))
		if rapid.Bool().Draw(t, "more") {
			text += fmt.Sprintf(" %s (%v)", pick("&", "|"), others.Draw(t, "more"))
		}
		if result := checkAgainstPlain(context.Background(), t, text); result.Stats.SymbolicGames == 0 {
			withoutGame++
		}
	})
	if withoutGame < 100 {
		t.Errorf("only %d samples needed no game", withoutGame)
	}
}

func TestAVerdictNeedsNoAutomatonOfWhatIsAnnounced(t *testing.T) {
	spec, nested := synth.Spec{Inputs: []string{"p0"}, Outputs: []string{"x"}}, "p0"
	for i := 1; i < 60; i++ {
		spec.Inputs, nested = append(spec.Inputs, fmt.Sprint("p", i)), fmt.Sprintf("(%s U p%d)", nested, i)
	}
	spec.Formula = parseLTL(t, nested+" <-> G F x")
	if realizable, _, _ := solve(t, spec, synth.WithoutStrategy()); !realizable {
		t.Error("it is unrealizable")
	}
}

func TestConcurrentRacesGiveTheSameBytesOnOneCore(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		spec := drawSpec(t, arbitrary.Obligation(bodies()))
		strain := arbitrary.Strain().Draw(t, "strain")
		on := func(cores int) string {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			result, err := synth.Synthesize(strain.Context(), spec)
			if err != nil {
				t.Fatal(err)
			}
			result.Stats.Memory = 0 // the loser's share depends on the clock
			text, err := json.Marshal(result)
			if err != nil {
				t.Fatal(err)
			}
			return string(text)
		}
		if one, two := on(1), on(2); one != two {
			t.Fatalf("one core gives %s, and two give %s", one, two)
		}
	})
}
