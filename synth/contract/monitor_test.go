package contract_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

func watch(t rapid.TB, c *contract.Contract) *contract.Watch {
	monitor, err := c.Monitor(context.Background())
	if err != nil {
		t.Fatalf("%v\n%v", c, err)
	}
	return monitor.Start()
}

func TestAMonitorNamesTheRulesToBlame(t *testing.T) {
	const signals = "input i\noutput n: 0..3\n"
	for rules, want := range map[string]string{
		"guarantee low: G(n < 2)\nguarantee odd: G(i -> n % 2 = 1)\nguarantee G F i": "{violated 2 [low odd]}",
		"assume calm: G(i -> X !i)\nguarantee low: G(n < 2)":                         "{satisfied 2 [calm]}",
		"guarantee soon: G(i -> F[0:2] n = 0)":                                       "{violated 3 [soon]}",
		"guarantee waits: n < 2 U n = 3":                                             "{violated 2 [waits]}",
		"guarantee F(n = 1)\nguarantee F(n = 3)":                                     "{satisfied 3 []}",
		"assume late: G(i -> F false)\nguarantee low: G(n < 3)":                      "{violated 3 [low]}",
		"assume late: G(i -> F false)\nguarantee G F(n = 0)":                         "{satisfied 1 [late]}",
		"guarantee G(i -> F n = 0)":                                                  "{open 0 []}",
	} {
		w, got := watch(t, parse(t, signals+rules)), ""
		for n, i := range []int{0, 1, 1, 0} {
			verdict, err := w.Step(contract.Values{"i": i, "n": n})
			if got = fmt.Sprint(verdict); err != nil {
				t.Fatal(err)
			}
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", rules, got, want)
		}
	}
}

func TestAMonitorAgreesWithTheExplicitGame(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 200, func(t *rapid.T) {
		c, g := drawGame(t)
		w, history := watch(t, c), ""
		var before contract.Verdict
		for p, step := 0, 0; step < 12; step++ {
			input, output := drawLetter(t, g)
			taken := g.Steps[p][input][output]
			history += fmt.Sprintln(g.Inputs[input], g.Outputs[output])
			verdict, err := w.StepValues(slices.Concat(g.Inputs[input], g.Outputs[output]))
			if err != nil || !slices.Equal(namesOf(w.Broken()), taken.Broken.Names()) {
				t.Fatalf("%s%sbreaks %v, but got %v, %v", g.Text, history, taken.Broken.Names(), namesOf(w.Broken()), err)
			}
			want := before
			switch {
			case before.Status == synth.Violated:
			case taken.Broken&g.Interlocks != 0:
				want = contract.Verdict{Status: synth.Violated, Step: int64(step), Rules: (taken.Broken & g.Interlocks).Names()}
				seen["interlock"]++
			case before.Status == synth.Satisfied:
			case taken.Broken&g.Assumptions != 0:
				want = contract.Verdict{Status: synth.Satisfied, Step: int64(step), Rules: (taken.Broken & g.Assumptions).Names()}
				seen["excused"]++
			case taken.Broken != 0:
				want = contract.Verdict{Status: synth.Violated, Step: int64(step), Rules: verdict.Rules}
				seen["violated"]++
			default: // a rule may be certain, or hopeless, before anything breaks
				want = verdict
			}
			if fmt.Sprint(verdict) != fmt.Sprint(want) {
				t.Fatalf("%s%sgot %v, want %v", g.Text, history, verdict, want)
			}
			p, before = taken.To, verdict
		}
	})
	seen.require(t, 20, "interlock", "excused", "violated")
}
