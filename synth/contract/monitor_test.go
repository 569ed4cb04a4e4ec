package contract_test

import (
	"context"
	"fmt"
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
	violations := 0
	arbitrary.Check(t, 200, func(t *rapid.T) {
		text, solved := drawContract(t)
		w := watch(t, parse(t, text))
		for p, step := 0, 0; p >= 0 && step < 12; step++ {
			input, output := rapid.IntRange(0, 5).Draw(t, "input"), rapid.IntRange(0, len(solved.outputs)-1).Draw(t, "output")
			verdict, err := w.StepValues([]int{solved.inputs[input].i, solved.inputs[input].p, output})
			if p = solved.after(p, input, output); err != nil || verdict.Status == synth.Open && p < 0 {
				t.Fatalf("%s\nstep %d: got %v, %v", text, step, verdict, err)
			}
			// A rule that can no longer be met decides before its safety part breaks.
			if verdict.Status != synth.Open && p >= 0 {
				return
			}
			if p == lost {
				violations++
			}
			if p < 0 && (verdict.Status == synth.Violated) != (p == lost) {
				t.Fatalf("%s\nstep %d: got %v", text, step, verdict)
			}
		}
	})
	if violations < 30 {
		t.Errorf("only %d traces were violated", violations)
	}
}
