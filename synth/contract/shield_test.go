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

func (s solution) after(p, input, output int) int {
	if s.moore {
		return s.moves[p][output][input]
	}
	return s.moves[p][input][output]
}

// allowed returns the outputs that stay in the winning region.
func (s solution) allowed(p, input int) (outputs []int) {
	for o := range s.outputs {
		loses := false
		for i := range s.inputs {
			q := s.after(p, i, o)
			loses = loses || (s.moore || i == input) && (q == lost || q >= 0 && !s.winning[q])
		}
		if !loses {
			outputs = append(outputs, o)
		}
	}
	return outputs
}

func TestAShieldAllowsTheWinningRegionAndNothingElse(t *testing.T) {
	corrections := 0
	arbitrary.Check(t, 300, func(t *rapid.T) {
		text, solved := drawContract(t)
		c := parse(t, text)
		if !solved.winning[0] {
			if _, err := c.Shield(context.Background()); !errors.Is(err, contract.ErrUnrealizable) {
				t.Fatalf("%s\ngot %v", text, err)
			}
			return
		}
		guard := shieldOf(t, c).Start()
		for p, step := 0, 0; p >= 0 && step < 12; step++ {
			input, proposal := rapid.IntRange(0, 5).Draw(t, "input"), rapid.IntRange(0, len(solved.outputs)-1).Draw(t, "proposal")
			inputs, want := contract.Values{"i": solved.inputs[input].i, "p": solved.inputs[input].p}, solved.allowed(p, input)
			moves, err := guard.Allowed(inputs)
			if err != nil {
				t.Fatal(err)
			}
			var got []int
			for move := range moves {
				got = append(got, move["o"])
			}
			outputs, err := guard.Step(inputs, contract.Values{"o": proposal})
			if !slices.Equal(got, want) || !slices.Contains(want, outputs["o"]) || slices.Contains(want, proposal) != (outputs["o"] == proposal) {
				t.Fatalf("%s\nstep %d: allowed are %v and not %v, and %d became %v", text, step, got, want, proposal, outputs)
			}
			if outputs["o"] != proposal {
				corrections++
			}
			if p = solved.after(p, input, outputs["o"]); err != nil && p != won {
				t.Fatalf("%s\nstep %d: %v", text, step, err)
			}
		}
	})
	if corrections < 30 {
		t.Errorf("only %d proposals were corrected", corrections)
	}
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
