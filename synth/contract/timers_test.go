package contract_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A twin is a text with bounded operators, and the same with each written out step by step.
type twin struct{ counted, steps string }

func (a twin) join(format string, b twin) twin {
	return twin{fmt.Sprintf(format, a.counted, b.counted), fmt.Sprintf(format, a.steps, b.steps)}
}

func drawPlainTwin(t *rapid.T) twin {
	text := rapid.SampledFrom([]string{"a", "b", "!a", "!b", "(n = 2)", "(a & n > 0)", "(b | n = 0)"}).Draw(t, "atom")
	return twin{text, text}
}

func drawWindow(t *rapid.T) twin {
	// A counter is used from a length of nine.
	from := rapid.SampledFrom([]int{0, 1, 0, 1, 2}).Draw(t, "from")
	to := from + rapid.IntRange(9, 10).Draw(t, "length")
	f, g := drawPlainTwin(t).counted, drawPlainTwin(t).counted
	operator := rapid.SampledFrom([]string{"F", "G", "U", "O", "H", "S"}).Draw(t, "operator")
	counted := fmt.Sprintf("(%s[%d:%d] %s)", operator, from, to, g)
	step, join := map[string]string{"F": "X", "G": "X", "U": "X", "O": "Y", "H": "WY", "S": "Y"}[operator], "|"
	switch operator {
	case "U", "S":
		counted, step = fmt.Sprintf("(%s %s[%d:%d] %s)", f, operator, from, to, g), f+" & "+step
	case "G", "H":
		join = "&"
	}
	steps := g
	for distance := to - 1; distance >= 0; distance-- {
		steps = fmt.Sprintf("(%s %s)", step, steps)
		if distance >= from {
			steps = fmt.Sprintf("(%s %s %s)", g, join, steps)
		}
	}
	return twin{counted, steps}
}

func drawTimedContract(t *rapid.T) twin {
	head := "input a\noutput b\noutput n: 0..2\ntiming " + rapid.SampledFrom([]string{"mealy", "moore"}).Draw(t, "timing") + "\n"
	text := twin{head, head}
	for _, keyword := range []string{rapid.SampledFrom([]string{"guarantee", "assume"}).Draw(t, "keyword"), "guarantee"} {
		shape := rapid.SampledFrom([]string{"G(%s -> %s)", "G(%s -> !%s)", "%s -> %s", "G(%s <-> %s)", "G F(%s & %s)", "G(%s -> X %s)"}).Draw(t, "shape")
		premise, window := drawPlainTwin(t), drawWindow(t)
		rule := premise.join(shape, window)
		if strings.Contains(shape, "<->") { // whose steps have an exponential automaton, unlike their halves
			rule.steps = premise.join("G(%[1]s -> %[2]s) & G(%[1]s | !%[2]s)", window).steps
		}
		text = text.join("%s"+keyword+" %s\n", rule)
	}
	return text
}

// drawStretches returns the values of a, b and n, which stand still for long enough to let timers run out.
func drawStretches(t *rapid.T) (trace [][]int) {
	for len(trace) < 40 {
		n, length := rapid.IntRange(0, 11).Draw(t, "values"), rapid.SampledFrom([]int{1, 1, 2, 8, 9, 10, 11}).Draw(t, "length")
		trace = append(trace, slices.Repeat([][]int{{n % 2, n / 2 % 2, n / 4}}, length)...)
	}
	return trace
}

func TestCountersMonitorAsTheirSteps(t *testing.T) {
	decided := 0
	arbitrary.Check(t, 60, func(t *rapid.T) {
		text := drawTimedContract(t)
		for _, monitorOf := range []func(*contract.Contract, context.Context) (*contract.Monitor, error){(*contract.Contract).Monitor, (*contract.Contract).FiniteMonitor} {
			counted, err := monitorOf(parse(t, text.counted), context.Background())
			steps, otherErr := monitorOf(parse(t, text.steps), context.Background())
			if err != nil || otherErr != nil {
				t.Fatal(err, otherErr)
			}
			for range 3 {
				a, b, trace := counted.Start(), steps.Start(), drawStretches(t)
				for step, values := range trace {
					got, _ := a.StepValues(values)
					want, _ := b.StepValues(values)
					if fmt.Sprint(got, sortedNames(a.Broken())) != fmt.Sprint(want, sortedNames(b.Broken())) {
						t.Fatalf("%s\non %v got %v %v, want %v %v", text.counted, trace[:step+1], got, sortedNames(a.Broken()), want, sortedNames(b.Broken()))
					}
					decided += bit(b.Broken() != nil)
				}
			}
		}
	})
	if decided < 100 {
		t.Errorf("only %d steps broke a rule", decided)
	}
}

func TestCountersControlAsTheirSteps(t *testing.T) {
	verdicts := map[bool]int{}
	arbitrary.Check(t, 40, func(t *rapid.T) {
		text := drawTimedContract(t)
		counted, steps := parse(t, text.counted), parse(t, text.steps)
		want := realizable(t, steps)
		if realizable(t, counted) != want {
			t.Fatalf("%s\nshould be realizable: %v", text.counted, want)
		}
		verdicts[want]++
		if !want {
			return
		}
		controller := synthesize(t, counted)
		if err := synth.Verify(context.Background(), steps.Spec(), controller.Wires()); err != nil {
			t.Fatalf("%s\n%v", text.counted, err)
		}
		if strings.Contains(text.counted, "G F") { // the way to a goal is not unique
			return
		}
		a, b, trace := controller.Start(), synthesize(t, steps).Start(), drawStretches(t)
		for step, values := range trace {
			got, err := a.Step(contract.Values{"a": values[0]})
			want, wantErr := b.Step(contract.Values{"a": values[0]})
			if fmt.Sprint(err) != fmt.Sprint(wantErr) || err == nil && !maps.Equal(got, want) {
				t.Fatalf("%s\non %v got %v and %v, want %v and %v", text.counted, trace[:step+1], got, err, want, wantErr)
			}
			if err != nil {
				break
			}
		}
	})
	if verdicts[true] < 8 || verdicts[false] < 8 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func TestASettlingTimeIsJudgedToTheStep(t *testing.T) {
	const rule = "input a\noutput b\nguarantee G(a -> F[0:20] G[0:20] b)\n"
	result, err := synth.Synthesize(context.Background(), parse(t, rule+"guarantee G F !b").Spec(), synth.WithoutStrategy())
	if err != nil || result.Realizable || result.Stats.Work > 5_000_000 {
		t.Errorf("got %+v, %v", result, err)
	}
	c := parse(t, rule)
	// An a comes at step 0, and b holds from one step up to another.
	for stretch, want := range map[[2]int]synth.Status{{20, 40}: synth.Open, {21, 50}: synth.Violated, {20, 39}: synth.Violated, {3, 23}: synth.Open} {
		w, verdict := watch(t, c), contract.Verdict{}
		for step := range 60 {
			verdict, _ = w.StepValues([]int{bit(step == 0), bit(stretch[0] <= step && step <= stretch[1])})
		}
		if verdict.Status != want {
			t.Errorf("%v: got %+v", stretch, verdict)
		}
	}
}
