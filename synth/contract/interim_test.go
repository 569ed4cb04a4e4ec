package contract_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// The outputs are shown as x + 2y.
func TestAGoalThatIsBrokenOffStartsAfresh(t *testing.T) {
	const held = "assume held: G(a -> a U x)\nguarantee served: G(a -> F x)\nguarantee slow: G(x -> Y a & Y Y a & a)\n"
	for _, c := range []struct{ rules, a, b, want string }{
		{held, "10011101110", "00000000000", "0 0[held] 0 0 0 1 0 0 0 1 0"},
		{held + "guarantee tells: G(b -> F y)\nguarantee G(y -> Y b | Y Y b)", "100000", "000100", "0 0[held] 0 0 2 0"},
		{
			"assume calm: G !b\ninterlock G(b -> !x)\nguarantee works: G(a -> x U y)\ninterlock G(y -> Y x & !Y y & !b)",
			"1000100", "0100000", "1 0[calm works] 0 0 1 2 0",
		},
		{
			"assume calm: G !b\ninterlock G(b -> !x)\nguarantee both: G(a -> X x & F y)\nguarantee G(y -> Y x)",
			"1000100", "0100000", "0 0[calm both] 1 2 0 1 2",
		},
	} {
		rules := parse(t, "input a, b\noutput x, y\n"+c.rules)
		controller := synthesize(t, rules)
		checkVerified(t, rules, controller)
		run, outputs, got := controller.Start(), make([]int, 2), []string{}
		for step := range c.a {
			_ = run.StepValues([]int{int(c.a[step] - '0'), int(c.b[step] - '0')}, outputs)
			got = append(got, strings.TrimSuffix(fmt.Sprintf("%d%v", outputs[0]+2*outputs[1], namesOf(run.Broken())), "[]"))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.rules, got, c.want)
		}
	}
}

func TestAnAssumedGoalThatIsBrokenOffExcusesNoSafetyRule(t *testing.T) {
	c := parse(t, "input a, b\noutput x\nassume held: G(a -> a U b)\nguarantee low: G !x")
	w := watch(t, c)
	_, _ = w.Step(contract.Values{"a": 1})
	if verdict, _ := w.Step(nil); verdict.Status != synth.Open || !slices.Equal(namesOf(w.Broken()), []string{"held"}) {
		t.Errorf("got %v and %v", verdict, w.Broken())
	}
	if verdict, _ := w.Step(contract.Values{"x": 1}); verdict.Status != synth.Violated {
		t.Errorf("got %v", verdict)
	}
}

// Such contracts are solved in a stricter form first, which must neither cheat nor lose.
func TestControllersMeetRulesWithUntil(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 200, func(t *rapid.T) {
		text := "input a, b\noutput x, y\ntiming " + among(t, "mealy", "moore") + "\n"
		untils := []string{"G(? -> ? U ?)", "G(? -> X(? U ?))", "? U ?", "G(? -> X ? & F ?)"}
		others := []string{"G(? -> X ?)", "G ?", "G F ?", "G(? -> F ?)", "G(? -> F[0:2] ?)"}
		text += "assume " + fill(t, among(t, untils...), "a", "b", "a", "b", "x") + "\n"
		if among(t, true, false) {
			text += "assume " + fill(t, among(t, others...), "a", "b", "a", "b", "x") + "\n"
		}
		text += "guarantee " + fill(t, among(t, others...), "x", "y", "a", "b") + "\n"
		text += "guarantee " + fill(t, among(t, slices.Concat(untils, others)...), "x", "y", "x", "y", "a") + "\n"
		c, warned := parse(t, text), false
		controller, err := c.Synthesize(context.Background(), contract.WithWarnings(func(contract.Finding) { warned = true }))
		if (err == nil) != realizable(t, c) {
			t.Fatalf("%sgot %v", text, err)
		}
		if err != nil {
			return
		}
		checkVerified(t, c, controller)
		if play, err := controller.Cheats(context.Background()); err != nil || play != nil && !warned {
			t.Fatalf("%sit cheats: %v, %v", text, play, err)
		}
		seen[fmt.Sprint("warned ", warned)]++
	})
	seen.require(t, 3, "warned true", "warned false")
}
