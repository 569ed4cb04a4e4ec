package contract_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// suspect returns a controller for the signals of a contract, which may well be wrong for it.
func suspect(t *rapid.T, text string) *synth.Controller {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		isRule := strings.HasPrefix(line, "guarantee") || strings.HasPrefix(line, "interlock")
		switch rapid.IntRange(0, 7).Draw(t, "change") {
		case 0:
			lines[i] = strings.Replace(line, "interlock", "guarantee", 1)
		case 1:
			lines[i] = strings.TrimPrefix(line, "timing moore")
		case 2:
			if isRule {
				lines[i] = ""
			}
		}
	}
	controller, err := parse(t, strings.Join(lines, "\n")).Synthesize(context.Background())
	if err != nil {
		return nil
	}
	m := *runtime.MachineOf(controller.Wires())
	m.Circuit, m.Drivers = slices.Clone(m.Circuit), slices.Clone(m.Drivers)
	switch at := rapid.IntRange(0, 2*len(m.Circuit)).Draw(t, "mutant"); {
	case at == len(m.Circuit):
		m.Drivers[at%len(m.Drivers)] ^= 1
	case at < len(m.Circuit) && m.Circuit[at].Kind >= circuit.Latch:
		m.Circuit[at].A ^= 1
	}
	return runtime.Public(&m)
}

// checkIsARun fails unless wires answer the inputs of a lasso with its outputs, twice round the loop.
func checkIsARun(t *rapid.T, wires *synth.Controller, lasso ltlfplus.Lasso) {
	run, inputs, outputs := wires.Start(), make([]bool, len(wires.Inputs())), make([]bool, len(wires.Outputs()))
	for _, letter := range slices.Concat(lasso.Prefix, lasso.Loop, lasso.Loop) {
		for i, name := range wires.Inputs() {
			inputs[i] = letter[name]
		}
		run.StepBits(inputs, outputs)
		for i, name := range wires.Outputs() {
			if outputs[i] != letter[name] {
				t.Fatalf("%v is no run of the controller", lasso)
			}
		}
	}
}

func TestVerifyingRuleByRuleAgreesWithTheFormula(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 500, func(t *rapid.T) {
		text := explicit.Draw(t).Text
		c, wires := parse(t, text), suspect(t, text)
		if wires == nil {
			return
		}
		controller, err := c.Bind(context.Background(), wires)
		if err != nil {
			t.Fatal(err)
		}
		got, want := controller.Verify(context.Background()), synth.Verify(context.Background(), c.Spec(), wires)
		if got == nil && want == nil {
			seen["verified"]++
			return
		}
		var refutation *synth.Refutation
		if want == nil || !errors.As(got, &refutation) {
			t.Fatalf("%sgot %v, want %v", text, got, want)
		}
		seen["refuted"]++
		checkIsARun(t, wires, refutation.Lasso)
		if !refutation.TooEarly && c.Spec().Formula.Holds(refutation.Lasso) {
			t.Fatalf("%sis not violated by %v", text, refutation.Lasso)
		}
	})
	seen.require(t, 20, "verified", "refuted")
}

func TestSmallCircuitsAreCorrectAndHonest(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 250, func(t *rapid.T) {
		c, g := drawGame(t)
		controller, err := c.Synthesize(context.Background(), contract.WithSmallCircuit())
		if seen[kindOf(g)]++; (err == nil) != g.Winning[0] {
			t.Fatalf("%sis %s, but got %v", g.Text, kindOf(g), err)
		}
		if err != nil {
			return
		}
		checkFaithful(t, g, controller)
	})
	seen.require(t, 2, "vacuous", "honest")
}

func TestAWallSaysWhereItIs(t *testing.T) {
	c := parse(t, `input door
input a, b: 0..4095
output lamp
output area: 0..16777215
guarantee lit: G(door -> X lamp)
guarantee product: G(area = a * b)`)
	for _, opts := range [][]synth.Option{nil, {synth.WithoutStrategy(), synth.WithoutPreprocessing()}} {
		_, err := c.Synthesize(bdd.WithMemoryLimit(context.Background(), 2<<20), opts...)
		var wall *contract.BudgetError
		if !errors.Is(err, bdd.ErrMemory) || !errors.As(err, &wall) {
			t.Fatalf("got %v", err)
		}
		if wall.Phase != contract.Deciding || !slices.Equal(wall.Rules, []string{"product"}) ||
			!slices.Equal(wall.Signals, []string{"area", "a", "b"}) || !strings.Contains(wall.Advice, "arithmetic in product") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAWallAfterTheVerdictGivesIt(t *testing.T) {
	c, decided := parse(t, example(t, "lift")), false
	for limit := int64(1 << 14); ; limit += limit / 8 {
		_, err := c.Synthesize(bdd.WithMemoryLimit(context.Background(), limit))
		if err == nil {
			break
		}
		var wall *contract.BudgetError
		if !errors.As(err, &wall) {
			t.Fatalf("got %v", err)
		}
		decided = decided || wall.Phase == contract.Building && strings.Contains(err.Error(), "is realizable")
	}
	if !decided {
		t.Error("no budget ran out between the verdict and the controller")
	}
}
