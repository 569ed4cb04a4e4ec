package contract_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

func shieldOf(t rapid.TB, c *contract.Contract) *contract.Shield {
	shield, err := c.Shield(context.Background())
	if err != nil {
		t.Fatalf("%v\n%v", c, err)
	}
	return shield
}

func TestAShieldAllowsTheHonestRegionAndRecovers(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 500, func(t *rapid.T) {
		c, g := drawGame(t)
		if !g.Winning[0] {
			if _, err := c.Shield(context.Background()); !errors.Is(err, contract.ErrUnrealizable) {
				t.Fatalf("%sgot %v", g.Text, err)
			}
			return
		}
		shield := shieldOf(t, c)
		for range 5 {
			checkGuard(t, shield.Start(), g, seen)
		}
	})
	seen.require(t, 30, "corrected", "recovering")
}

func checkGuard(t *rapid.T, guard *contract.Guard, g *explicit.Game, seen tally) {
	history := ""
	for p, step := 0, 0; step < 8; step++ {
		input, proposal := drawLetter(t, g)
		moves, err := guard.Allowed(contract.Values{"i": g.Inputs[input][0], "p": g.Inputs[input][1]})
		if err != nil {
			t.Fatal(err)
		}
		var got []int
		for move := range moves {
			got = append(got, 2*move["o"]+move["q"])
		}
		outputs := slices.Clone(g.Outputs[proposal])
		corrected, _ := guard.StepValues(g.Inputs[input], outputs)
		output := 2*outputs[0] + outputs[1]
		history += fmt.Sprintln(g.Inputs[input], outputs)
		if !slices.Contains(got, output) || slices.Contains(got, proposal) == corrected || corrected == (output == proposal) {
			t.Fatalf("%s%sallowed are %v, but %d became %d", g.Text, history, got, proposal, output)
		}
		taken := g.Steps[p][input][output]
		if taken.Broken&g.Interlocks != 0 || !slices.Equal(namesOf(guard.Broken()), taken.Broken.Names()) {
			t.Fatalf("%s%sbreaks %v, and the guard says %v", g.Text, history, taken.Broken.Names(), namesOf(guard.Broken()))
		}
		want, winning := g.Allowed(p, input)
		isExtra := func(output int) bool { return !slices.Contains(want, output) }
		if kindOf(g) == "honest" && (slices.ContainsFunc(got, isExtra) || winning && !g.IsBad(p, input) && len(got) < len(want)) {
			t.Fatalf("%s%sallowed are %v, and not %v; winning is %v", g.Text, history, got, want, winning)
		}
		if corrected {
			seen["corrected"]++
		}
		if !winning && kindOf(g) == "honest" {
			seen["recovering"]++
		}
		p = taken.To
	}
}

// After some steps of any kind, the inputs and proposals depend on the position alone, so the run ends in a loop.
func TestABoundedShieldMeetsTheGoalsAfterBadSteps(t *testing.T) {
	const settling, steps = 100, 300
	seen := tally{}
	arbitrary.Check(t, 600, func(t *rapid.T) {
		drawn := explicit.Draw(t)
		if drawn.Goals&drawn.Guarantees == 0 {
			return
		}
		g := drawn.Solve()
		if kindOf(g) != "honest" {
			return
		}
		guard, p := shieldOf(t, parse(t, g.Text)).StartBounded(among(t, 0, 1, 3)), 0
		take := func(input, proposal int) explicit.Step {
			outputs := slices.Clone(g.Outputs[proposal])
			_, _ = guard.StepValues(g.Inputs[input], outputs)
			taken := g.Steps[p][input][2*outputs[0]+outputs[1]]
			p = taken.To
			return taken
		}
		for range among(t, 1, 2, 4) {
			take(drawLetter(t, g))
		}
		if !g.Honest[p] {
			return
		}
		letters, starved := map[int][2]int{}, g.Goals
		for step := range steps {
			if _, known := letters[p]; !known {
				input, proposal := drawLetter(t, g)
				letters[p] = [2]int{input, proposal}
			}
			if taken := take(letters[p][0], letters[p][1]); taken.Broken&g.Assumptions != 0 {
				return
			}
			if step >= settling {
				starved &= g.Open[p]
			}
		}
		if starved&g.Assumptions == 0 {
			seen["fair"]++
			if starved != 0 {
				t.Fatalf("%s%v stays open", g.Text, starved.Names())
			}
		}
	})
	seen.require(t, 10, "fair")
}

func drawLetter(t *rapid.T, g *explicit.Game) (input, output int) {
	n := int(rapid.Uint16().Draw(t, "letter"))
	return n % len(g.Inputs), n / len(g.Inputs) % len(g.Outputs)
}

func namesOf(rules []contract.Rule) (names []string) {
	for _, r := range rules {
		names = append(names, r.Name)
	}
	return names
}

func drawPlain(t *rapid.T) (synth.Spec, *synth.Controller) {
	f, err := ltlfplus.ParseLTL(arbitrary.LTL("a", "b", "c").Draw(t, "formula").String())
	if err != nil {
		t.Fatal(err)
	}
	spec := synth.Spec{Formula: f, Inputs: []string{"a"}, Outputs: []string{"b", "c"}}
	if rapid.Bool().Draw(t, "the other timing") {
		spec.Timing = spec.Dual().Timing
	}
	result, err := synth.Synthesize(context.Background(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return spec, result.Controller
}

func TestAWinningControllerIsNeverCorrected(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		spec, wires := drawPlain(t)
		if wires == nil {
			return
		}
		c := dressed(t, spec)
		controller, err := c.Bind(context.Background(), wires)
		if err != nil {
			t.Fatal(err)
		}
		run, guard, outputs := controller.Start(), shieldOf(t, c).Start(), make([]int, 2)
		for step, input := range rapid.SliceOfN(rapid.IntRange(0, 1), 12, 12).Draw(t, "inputs") {
			_ = run.StepValues([]int{input}, outputs) // a broken assumption changes nothing here
			if corrected, _ := guard.StepValues([]int{input}, outputs); corrected {
				t.Fatalf("%v: step %d is corrected", spec, step)
			}
		}
	})
}

// With periodic inputs and proposals, a guard's run ends in a loop, which can be judged.
func TestABoundedShieldMeetsTheWholeSpecification(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		spec, wires := drawPlain(t)
		if wires == nil {
			return
		}
		guard := shieldOf(t, dressed(t, spec)).StartBounded(rapid.IntRange(0, 3).Draw(t, "patience"))
		pattern := rapid.SliceOfN(rapid.IntRange(0, 7), 1, 3).Draw(t, "pattern")
		const length = 600
		var letters []ltlf.Letter
		var words []string
		for step := range length {
			bits := pattern[step%len(pattern)]
			outputs := []int{bits >> 1 & 1, bits >> 2}
			_, _ = guard.StepValues([]int{bits & 1}, outputs)
			letters = append(letters, ltlf.Letter{"a": bits&1 == 1, "b": outputs[0] == 1, "c": outputs[1] == 1})
			words = append(words, fmt.Sprint(bits, outputs))
		}
		period := 1
		for ; period < length/4 && !slices.Equal(words[length/2:length-period], words[length/2+period:]); period++ {
		}
		run := ltlfplus.Lasso{Prefix: letters[:length/2], Loop: letters[length/2:][:period]}
		if source, _ := spec.Formula.LTL(); !oracle.HoldsLTL(source, run) {
			t.Fatalf("%v is not met by %v", spec, words[:40])
		}
	})
}

func TestAShieldCorrectsAsFewSignalsAsItCan(t *testing.T) {
	c := parse(t, "input i: 0..3\noutput x, y: 0..7\noutput a, b\n"+
		"guarantee G(x + 2 * y + a + b != 9 + i & (x < 4 | a != b | y = i) & (x * y < 20 | a & b) & x + y > i)")
	shield := shieldOf(t, c)
	distance := func(v, w contract.Values) (n int) {
		for name := range v {
			n += min(1, max(v[name]-w[name], w[name]-v[name]))
		}
		return n
	}
	arbitrary.Check(t, 200, func(t *rapid.T) {
		below := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "value") }
		guard, inputs, proposed := shield.Start(), contract.Values{"i": below(4)}, contract.Values{"x": below(8), "y": below(8), "a": below(2), "b": below(2)}
		moves, _ := guard.Allowed(inputs)
		allowed, least := slices.Collect(moves), 4
		for _, move := range allowed {
			least = min(least, distance(move, proposed))
		}
		got, err := guard.Step(inputs, proposed)
		if err != nil || distance(got, proposed) != least || !slices.ContainsFunc(allowed, func(v contract.Values) bool { return distance(v, got) == 0 }) {
			t.Fatalf("%v became %v, %v, but %d changes would do", proposed, got, err, least)
		}
	})
}

func TestAShieldCorrectsAnIntegerToTheNearestAllowedValue(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		values := rapid.IntRange(-3, 17)
		allowed, proposed := rapid.SliceOfN(values, 1, 4).Draw(t, "allowed"), values.Draw(t, "proposed")
		text, nearest := "output x: -3..17\nguarantee G(false", math.MaxInt
		for _, value := range allowed {
			text, nearest = text+fmt.Sprintf(" | x = %d", value), min(nearest, max(value-proposed, proposed-value))
		}
		c, err := contract.Parse(context.Background(), "", text+")")
		if err != nil {
			t.Fatal(err)
		}
		shield, err := c.Shield(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		got, err := shield.Start().Step(nil, contract.Values{"x": proposed})
		if x := got["x"]; err != nil || !slices.Contains(allowed, x) || max(x-proposed, proposed-x) != nearest {
			t.Fatalf("among %v, %d becomes %v, %v", allowed, proposed, got, err)
		}
	})
}

func TestPatienceBoundsHowLongALiftMayIdle(t *testing.T) {
	shield := shieldOf(t, parse(t, example(t, "lift")))
	served := func(guard *contract.Guard) int {
		inputs, outputs := []int{0, 0, 0, 1, 0}, []int{0, 0}
		for step := range 100 {
			outputs[1] = 0 // the proposal is to stay, with the door closed
			if _, err := guard.StepValues(inputs, outputs); err != nil {
				t.Fatal(err)
			}
			if inputs[3] = 0; outputs[0] == 3 && outputs[1] == 1 {
				return step
			}
		}
		return -1
	}
	if never, soon, late := served(shield.Start()), served(shield.StartBounded(0)), served(shield.StartBounded(10)); never != -1 || soon < 3 || soon > 6 || late < 10 || late > soon+11 {
		t.Errorf("the call is served at steps %d, %d and %d", never, soon, late)
	}
}
