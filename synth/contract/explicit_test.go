package contract_test

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

func drawGame(t *rapid.T) (*contract.Contract, *explicit.Game) {
	drawn := explicit.Draw(t)
	return parse(t, drawn.Text), drawn.Solve()
}

func closed(t *rapid.T, g *explicit.Game, wires *synth.Controller) *explicit.Loop {
	loop, err := g.Close(wires)
	if err != nil {
		t.Fatalf("%s%v", g.Text, err)
	}
	return loop
}

// checkFaithful checks that a controller meets the contract of g, and is honest if any is.
func checkFaithful(t *rapid.T, g *explicit.Game, controller *contract.Controller) {
	checkVerified(t, controller.Contract(), controller)
	loop := closed(t, g, controller.Wires())
	err := loop.CheckInterlocks()
	if kindOf(g) == "honest" {
		err = errors.Join(err, loop.CheckHonesty())
	}
	if err != nil {
		t.Fatalf("%s%v", g.Text, err)
	}
}

// A tally counts the kinds of case that a property has met.
type tally map[string]int

func (seen tally) require(t *testing.T, least int, kinds ...string) {
	t.Helper()
	t.Log(seen)
	for _, kind := range kinds {
		if seen[kind] < least && !t.Failed() {
			t.Errorf("too few cases are %s: %v", kind, seen)
		}
	}
}

func kindOf(g *explicit.Game) string {
	switch {
	case !g.Winning[0]:
		return "unrealizable"
	case !g.Viable[0]:
		return "unsatisfiable"
	case !g.Honest[0]:
		return "vacuous"
	}
	return "honest"
}

func TestSmallContractsAgreeWithAnExplicitSolver(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 800, func(t *rapid.T) {
		c, g := drawGame(t)
		kind, warned := kindOf(g), false
		seen[kind]++
		controller, err := c.Synthesize(context.Background(), contract.WithWarnings(func(contract.Finding) { warned = true }))
		if errors.Is(err, contract.ErrUnrealizable) && kind == "unrealizable" {
			return
		}
		if err != nil || kind == "unrealizable" || kind != "unsatisfiable" && warned != (kind == "vacuous") {
			t.Fatalf("%sis %s, but the error is %v, and warned is %v", g.Text, kind, err, warned)
		}
		checkVerified(t, c, controller)
		loop := closed(t, g, controller.Wires())
		err = loop.CheckInterlocks()
		if kind == "honest" {
			err = errors.Join(err, loop.CheckHonesty(), loop.CheckMoves(), loop.CheckGoals(), loop.CheckReturn())
		}
		if err != nil {
			t.Fatalf("%s%v", g.Text, err)
		}
	})
	seen.require(t, 10, "unrealizable", "vacuous", "honest")
}

// Work that is counted on top gives a small contract the shortcuts of a large one.
func TestEveryKindOfControllerIsCorrectAndHonest(t *testing.T) {
	arbitrary.Check(t, 400, func(t *rapid.T) {
		c, g := drawGame(t)
		if !g.Winning[0] {
			return
		}
		effort := among[arbitrary.Effort](t, 0, 100_000, 3_000_000, 100_000_000)
		option := among(t, synth.Option{}, synth.Option{}, contract.WithSmallCircuit())
		controller, err := c.Synthesize(effort.Context(), option)
		if err != nil {
			t.Fatalf("%s%v", g.Text, err)
		}
		checkFaithful(t, g, controller)
	})
}

func TestCheckAgreesWithAnExplicitSolver(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 200, func(t *rapid.T) {
		c, g := drawGame(t)
		kind := kindOf(g)
		seen[kind]++
		report, err := c.Check(context.Background())
		if err != nil || report.Realizable != g.Winning[0] {
			t.Fatalf("%sis %s, but got %+v, %v", g.Text, kind, report, err)
		}
		isVacuous := slices.ContainsFunc(report.Findings, func(f contract.Finding) bool { return f.Kind == contract.Vacuous })
		if kind != "unsatisfiable" && isVacuous != (kind == "vacuous") {
			t.Fatalf("%sis %s, but got %+v", g.Text, kind, report)
		}
		if !report.Realizable {
			checkConflictIsMinimal(t, c, report)
		}
	})
	seen.require(t, 2, "unrealizable", "vacuous", "honest")
}

// checkConflictIsMinimal checks that the rules blamed are unrealizable, and not without any one.
func checkConflictIsMinimal(t *rapid.T, c *contract.Contract, report *contract.Report) {
	if report.Play == nil || len(report.Play.Broken) == 0 {
		t.Fatalf("%v\nno play breaks a rule in %+v", c, report)
	}
	var blamed []int
	for _, f := range report.Findings {
		if f.Kind == contract.Conflict && !strings.HasPrefix(f.Name, "range of") {
			blamed = append(blamed, f.Line)
		}
	}
	for _, spared := range append(blamed, 0) {
		lines := strings.Split(c.String(), "\n")
		for i, line := range lines {
			isPromise := strings.HasPrefix(line, "guarantee") || strings.HasPrefix(line, "interlock")
			if isPromise && (i+1 == spared || !slices.Contains(blamed, i+1)) {
				lines[i] = ""
			}
		}
		if realizable(t, parse(t, strings.Join(lines, "\n"))) != (spared != 0) {
			t.Fatalf("%v\nthe lines %v are no minimal conflict", c, blamed)
		}
	}
}

// The controllers of package synth know nothing of honesty, so some of them cheat.
func TestCheatsAreFoundAndNoOthers(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 300, func(t *rapid.T) {
		c, g := drawGame(t)
		result, err := synth.Synthesize(context.Background(), c.Spec())
		if err != nil || result.Realizable != g.Winning[0] {
			t.Fatalf("%sgot %+v, %v", g.Text, result, err)
		}
		if !result.Realizable {
			return
		}
		controller, err := c.Bind(context.Background(), result.Controller)
		if err != nil {
			t.Fatal(err)
		}
		play, err := controller.Cheats(context.Background())
		dishonesty := closed(t, g, result.Controller).CheckHonesty()
		if err != nil || (play != nil) != (dishonesty != nil) {
			t.Fatalf("%sgot %v, %v\nwant %v", g.Text, play, err, dishonesty)
		}
		if play == nil {
			seen["honest"]++
			return
		}
		seen["cheats"]++
		checkIsARunOf(t, controller, play)
	})
	seen.require(t, 10, "honest", "cheats")
}

func checkIsARunOf(t *rapid.T, controller *contract.Controller, play *contract.Play) {
	run := controller.Start()
	i, _ := controller.Contract().Signal("i")
	for step, row := range play.Steps {
		inputs, shown := contract.Values{"i": i.Min}, contract.Values{}
		for k, s := range play.Signals {
			if s.Input {
				inputs[s.Name] = row[k]
			} else {
				shown[s.Name] = row[k]
			}
		}
		outputs, err := run.Step(inputs)
		maps.DeleteFunc(shown, func(name string, value int) bool { return name == "v" || outputs[name] == value })
		if len(shown) > 0 || err != nil && step < len(play.Steps)-1 || len(play.Broken) == 0 {
			t.Fatalf("%v\nstep %d gives %v, %v, in\n%v", controller.Contract(), step, outputs, err, play)
		}
	}
}

// A controller that takes the interlocks for guarantees is correct in all else.
func TestVerifyRefutesExactlyTheControllersThatBreakAnInterlock(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 500, func(t *rapid.T) {
		drawn := explicit.Draw(t)
		if drawn.Interlocks == 0 || drawn.Assumptions == 0 {
			return
		}
		lax, err := synth.Synthesize(context.Background(), parse(t, strings.ReplaceAll(drawn.Text, "interlock", "guarantee")).Spec())
		if err != nil {
			t.Fatal(err)
		}
		if !lax.Realizable {
			return
		}
		want := closed(t, drawn.Solve(), lax.Controller).CheckInterlocks()
		got := synth.Verify(context.Background(), parse(t, drawn.Text).Spec(), lax.Controller)
		if errors.As(got, new(*synth.Refutation)) != (want != nil) || want == nil && got != nil {
			t.Fatalf("%sgot %v\nwant %v", drawn.Text, got, want)
		}
		seen[map[bool]string{true: "verified", false: "refuted"}[got == nil]]++
	})
	seen.require(t, 5, "verified", "refuted")
}
