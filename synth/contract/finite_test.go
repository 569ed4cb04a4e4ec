package contract_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// checkEndings compares the verdict after each step of a random trace with holds.
func checkEndings(t *rapid.T, c *contract.Contract, holds func([]ltlf.Letter) bool) {
	monitor, err := c.FiniteMonitor(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	watch, trace := monitor.Start(), arbitrary.Trace("a", "b", "c").Draw(t, "trace")
	for step, letter := range trace {
		values := contract.Values{}
		for name, isTrue := range letter {
			if isTrue {
				values[name] = 1
			}
		}
		want := synth.Violated
		if holds(trace[:step+1]) {
			want = synth.Satisfied
		}
		if got, err := watch.Step(values); got.Status != want || err != nil {
			t.Fatalf("%v\nafter %v, got %v, %v", c.Spec().Formula, trace[:step+1], got, err)
		}
	}
}

func plainOf(t *rapid.T, f ltlfplus.Formula) *contract.Contract {
	return dressed(t, synth.Spec{Formula: f, Inputs: []string{"a"}, Outputs: []string{"b", "c"}})
}

func TestAFinishedTraceIsJudgedAsLTLf(t *testing.T) {
	formulas := rapid.OneOf(arbitrary.Future("a", "b", "c"), arbitrary.LTL("a", "b", "c"), arbitrary.Timed(3, "a", "b", "c"), arbitrary.PurePast("a", "b", "c"))
	arbitrary.Check(t, 600, func(t *rapid.T) {
		f := formulas.Draw(t, "f")
		checkEndings(t, plainOf(t, ltlfplus.E(f)), f.Holds)
	})
}

func TestAFinishedTraceReadsLTLAsLTLf(t *testing.T) {
	arbitrary.Check(t, 400, func(t *rapid.T) {
		f := arbitrary.Future("a", "b", "c").Draw(t, "f")
		converted, err := ltlfplus.FromLTL(f)
		if err != nil {
			t.Fatal(err)
		}
		checkEndings(t, plainOf(t, converted), f.Holds)
	})
}

// On a finished trace, A and E range over its prefixes, and AE and EA speak of the whole.
func holdsFinally(f ltlfplus.Formula, trace []ltlf.Letter) bool {
	var truths []bool
	for _, operand := range f.Operands() {
		truths = append(truths, holdsFinally(operand, trace))
	}
	if truths == nil {
		for step := range trace {
			truths = append(truths, f.Body().Holds(trace[:step+1]))
		}
	}
	switch f.Op() {
	case ltlfplus.OpTrue, ltlfplus.OpFalse:
		return f.Op() == ltlfplus.OpTrue
	case ltlfplus.OpA, ltlfplus.OpAnd:
		return !slices.Contains(truths, false)
	case ltlfplus.OpE, ltlfplus.OpOr:
		return slices.Contains(truths, true)
	case ltlfplus.OpNot:
		return !truths[0]
	case ltlfplus.OpImplies:
		return !truths[0] || truths[1]
	case ltlfplus.OpXor, ltlfplus.OpIff:
		return (truths[0] == truths[1]) == (f.Op() == ltlfplus.OpIff)
	}
	return truths[len(truths)-1]
}

func TestAFinishedTraceEndsTheQuantifiers(t *testing.T) {
	arbitrary.Check(t, 400, func(t *rapid.T) {
		f := arbitrary.Reactivity(arbitrary.Mixed("a", "b", "c")).Draw(t, "f")
		if f.Op() != ltlfplus.OpE { // that is a plain LTLf goal
			checkEndings(t, plainOf(t, f), func(trace []ltlf.Letter) bool { return holdsFinally(f, trace) })
		}
	})
}

func TestAFinishedTraceOfAContract(t *testing.T) {
	for rules, want := range map[string]string{
		"guarantee back: G(i -> F n = 0)":                       "{violated 3 [back]}",
		"guarantee back: G(i -> F n = 3)":                       "{satisfied 3 []}",
		"guarantee back: G(i -> F[0:5] n = 0)":                  "{satisfied 3 []}",
		"guarantee back: G(i -> F[0:1] n = 0)":                  "{violated 2 [back]}",
		"guarantee up: G(next(n) = n + 1)":                      "{satisfied 3 []}",
		"assume ends: G F i\nguarantee back: G(i -> F n = 0)":   "{satisfied 3 [ends]}",
		"assume ends: G F i\nguarantee low: G(n < 3)":           "{violated 3 [low]}",
		"assume calm: G(i -> X !i)\nguarantee low: G(n < 3)":    "{satisfied 2 [calm]}",
		"assume calm: G(i -> X !i)\ninterlock low: G(n < 3)":    "{violated 3 [low]}",
		"var k: 0..3 = 0 becomes k + i\nguarantee two: F k = 2": "{satisfied 3 []}",
		"var k: 0..3 = 0 becomes k + i\nguarantee all: F k = 3": "{violated 3 [all]}",
	} {
		monitor, err := parse(t, "input i\noutput n: 0..3\n"+rules).FiniteMonitor(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		watch, got := monitor.Start(), contract.Verdict{}
		for n, i := range []int{0, 1, 1, 0} {
			if got, err = watch.StepValues([]int{i, n}); err != nil {
				t.Fatal(err)
			}
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%s\n got %v\nwant %s", rules, got, want)
		}
	}
}
