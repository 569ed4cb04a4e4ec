package contract_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

func synthesize(t rapid.TB, c *contract.Contract) *contract.Controller {
	controller, err := c.Synthesize(context.Background())
	if err != nil {
		t.Fatalf("%v\n%v", c, err)
	}
	return controller
}

func checkVerified(t rapid.TB, c *contract.Contract, controller *contract.Controller) {
	if err := synth.Verify(context.Background(), c.Spec(), controller.Wires()); err != nil {
		t.Fatalf("%v\n%v", c, err)
	}
}

func TestALiftServesACallByTheShortestWayAndThenStandsStill(t *testing.T) {
	const floors = 7
	lift := parse(t, example(t, "lift"), contract.WithParameter("top", floors-1))
	controller := synthesize(t, lift)
	checkVerified(t, lift, controller)
	run, random, at := controller.Start(), rand.New(rand.NewPCG(1, 1)), 0
	step := func(inputs contract.Values) contract.Values {
		outputs, err := run.Step(inputs)
		if err != nil {
			t.Fatal(err)
		}
		return outputs
	}
	for range 300 {
		rest := step(nil)
		for range 1 + random.IntN(2*floors) {
			if now := step(nil); now["floor"] != at || now["door"] != rest["door"] {
				t.Fatalf("with no call, the lift at %d went from %v to %v", at, rest, now)
			}
		}
		to, steps := random.IntN(floors), 0
		for now := step(contract.Values{fmt.Sprintf("call[%d]", to): 1}); now["floor"] != to || now["door"] != 1; now = step(nil) {
			if steps++; steps > max(to-at, at-to)+3 {
				t.Fatalf("a call from %d to %d is not served after %d steps", at, to, steps)
			}
		}
		at = to
	}
}

func TestWishesCountInOrder(t *testing.T) {
	const signals = "input i\noutput a, b\noutput n: 0..3\n"
	for rules, want := range map[string]string{
		"guarantee G(i -> a | b)":                                 "[0 1 0] [0 0 0] [0 1 0]",
		"guarantee G(i -> a | b)\nprefer !b":                      "[1 0 0] [0 0 0] [1 0 0]",
		"guarantee G !(a & b)\nprefer b\nprefer a":                "[0 1 0] [0 1 0] [0 1 0]",
		"guarantee n = 2\nguarantee G(prev(n) != n | a)":          "[1 0 2] [1 0 2] [1 0 2]",
		"guarantee n = 2\nprefer i | n = 1":                       "[0 0 2] [0 0 1] [0 0 1]",
		"guarantee G(i -> F a)\nguarantee G(a -> Y b)\nprefer !b": "[0 0 0] [0 1 0] [1 0 0]",
	} {
		run, got := synthesize(t, parse(t, signals+rules)).Start(), []string{}
		for _, i := range []int{1, 0, 1} {
			outputs := make([]int, 3)
			if err := run.StepValues([]int{i}, outputs); err != nil {
				t.Fatal(err)
			}
			got = append(got, fmt.Sprint(outputs))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\n got %s\nwant %s", rules, got, want)
		}
	}
}

func TestABrokenAssumptionIsReportedFromItsStepOn(t *testing.T) {
	boiler := synthesize(t, parse(t, example(t, "boiler")))
	for want, steps := range map[contract.BrokenAssumption][][]int{
		{Rule: "rare", Line: 8, Step: 3}:          {{0, 0}, {1, 1}, {2, 0}, {0, 1}, {7, 0}},
		{Rule: "range of loss", Line: 2, Step: 1}: {{0, 1}, {3, 0}, {0, 1}},
	} {
		run := boiler.Start()
		for step, in := range steps {
			outputs, err := run.Step(contract.Values{"loss": in[0], "fault": in[1]})
			var broken *contract.BrokenAssumption
			if errors.As(err, &broken) != (int64(step) >= want.Step) || broken != nil && *broken != want || len(outputs) != 3 {
				t.Errorf("step %d of %v gives %v, %v", step, steps, outputs, err)
			}
		}
	}
}

func TestAfterABrokenAssumptionTheGuaranteesAreStillKept(t *testing.T) {
	run := synthesize(t, parse(t, "input a, b\noutput x\noutput n: 0..3\nassume G !(a & b)\nguarantee G(x <-> a)\nguarantee G(next(n) = (n + 1) % 4)")).Start()
	got, outputs := "", make([]int, 2)
	for _, b := range []int{0, 0, 1, 0, 0} {
		_ = run.StepValues([]int{1, b}, outputs)
		got += fmt.Sprint(outputs)
	}
	if got != "[1 0][1 1][1 2][1 3][1 0]" {
		t.Errorf("got %s", got)
	}
}

// Step 1 breaks the assumption, so it does not say what p is at step 2.
func TestAControllerDoesNotCountOnWhatABrokenAssumptionForgets(t *testing.T) {
	run := synthesize(t, parse(t, "timing moore\ninput i: 0..2\ninput p\noutput q\nassume G(i = next(p) + 0)\nguarantee G(!q -> G[1:2] q)")).Start()
	for step, inputs := range [][]int{{0, 0}, {2, 1}, {0, 0}, {0, 0}} {
		if _ = run.StepValues(inputs, []int{0}); len(run.Broken()) != map[int]int{1: 1}[step] {
			t.Errorf("step %d breaks %v", step, namesOf(run.Broken()))
		}
	}
}

func TestInterlocksHoldWhereNoMoveKeepsTheGuarantees(t *testing.T) {
	c := parse(t, `input i: 0..2
input p
output o: 0..2
assume G(o = i + 1 -> F[0:2] false)
assume G(!p -> G[1:2] false)
assume G(i = prev(i) + 1)
interlock G(o < next(i) | !(o = prev(i) + 1))
interlock G(o != 1 -> G[1:2] o != 2)
guarantee G(i > 2)
guarantee G(p -> o = prev(o) + 1)`)
	checkVerified(t, c, synthesize(t, c))
}

func TestAtABadStepTheGuaranteesCountBeforeTheOtherAssumptions(t *testing.T) {
	c := parse(t, "input p\noutput x\nassume calm: G !p\nassume tied: G(p -> x)\nguarantee G(x -> X p)")
	outputs, _ := synthesize(t, c).Start().Step(contract.Values{"p": 1})
	if outputs["x"] != 0 {
		t.Errorf("got %v, after which the guarantee must break", outputs)
	}
}

func TestAStepWithWrongNamesIsNotTaken(t *testing.T) {
	run := synthesize(t, parse(t, example(t, "boiler"))).Start()
	before, _ := run.MarshalText()
	for want, inputs := range map[string]contract.Values{
		`no value for "loss"`: {"fault": 1}, `"falt" is none`: {"loss": 0, "falt": 1}, `"heat" is none`: {"loss": 0, "heat": 1},
	} {
		if outputs, err := run.Step(inputs); outputs != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, %v", inputs, outputs, err)
		}
	}
	err := run.StepValues([]int{0}, make([]int, 3))
	if after, _ := run.MarshalText(); err == nil || string(after) != string(before) {
		t.Errorf("got %v, and the state went from %s to %s", err, before, after)
	}
}

func TestStepsOverValuesDoNotAllocate(t *testing.T) {
	lift := parse(t, example(t, "lift"))
	monitor, err := lift.Monitor(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	run, guard, watch, values := synthesize(t, lift).Start(), shieldOf(t, lift).Start(), monitor.Start(), []int{0, 0, 1, 0, 0, 0, 0}
	allocations := testing.AllocsPerRun(50, func() {
		runErr := run.StepValues(values[:5], values[5:])
		corrected, guardErr := guard.StepValues(values[:5], values[5:])
		if _, err := watch.StepValues(values); err != nil || runErr != nil || guardErr != nil || corrected {
			t.Fatal(runErr, guardErr, err, corrected)
		}
	})
	if allocations != 0 {
		t.Errorf("a step allocates %v times", allocations)
	}
}

func TestARestoredRunGoesOnAsTheSavedOne(t *testing.T) {
	boiler := parse(t, example(t, "boiler"))
	before, afterRestart, random := synthesize(t, boiler), synthesize(t, boiler), rand.New(rand.NewPCG(1, 1))
	run, restored := before.Start(), afterRestart.Start()
	for step := range 60 {
		saved, err := run.MarshalText()
		if restored = afterRestart.Start(); err != nil || restored.UnmarshalText(saved) != nil {
			t.Fatalf("%s is not restored: %v", saved, err)
		}
		inputs, got, want := []int{random.IntN(3), 0}, make([]int, 3), make([]int, 3)
		if step%7 == 0 || step == 50 {
			inputs[1] = 1
		}
		gotErr, wantErr := restored.StepValues(inputs, got), run.StepValues(inputs, want)
		if !slices.Equal(got, want) || fmt.Sprint(gotErr) != fmt.Sprint(wantErr) || (wantErr != nil) != (step >= 50) {
			t.Fatalf("step %d: got %v, %v, want %v, %v", step, got, gotErr, want, wantErr)
		}
	}
	saved, _ := run.MarshalText()
	other := synthesize(t, parse(t, strings.Replace(example(t, "boiler"), "level < 60", "level < 61", 1)))
	if err := other.Start().UnmarshalText(saved); err == nil {
		t.Error("another controller took the state")
	}
	for i := range len(saved) - 1 {
		damaged := slices.Clone(saved)
		if damaged[i] ^= 1; restored.UnmarshalText(damaged) == nil || restored.UnmarshalText(saved[:i]) == nil {
			t.Errorf("damage at byte %d of %s goes unseen", i, saved)
		}
	}
	if err := restored.UnmarshalText([]byte(strings.ReplaceAll(string(saved), "\n", "\r\n"))); err != nil {
		t.Error(err)
	}
}
