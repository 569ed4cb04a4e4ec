package hoa_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

const choiceHeader = `HOA: v1 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t `

// refutes returns how Verify refutes a machine over i and o, or nil.
func refutes(t rapid.TB, file string, f ltlfplus.Formula, timing game.Timing) (refutation *synth.Refutation) {
	err := synth.Verify(ctx, synth.Spec{Formula: f, Inputs: []string{"i"}, Outputs: []string{"o"}, Timing: timing}, read(t, choiceHeader+file))
	if err != nil && !errors.As(err, &refutation) {
		t.Fatal(err)
	}
	return refutation
}

// A letter has the input in bit 0 and the output in bit 1.
func letterOver(letter int, i, o string) string {
	return fmt.Sprintf("%s%s & %s%s", "!"[letter&1:], i, "!"[letter>>1:], o)
}

func TestVerifySeesExactlyTheRunsOfTheFile(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		targets := make([][4][]int, rapid.IntRange(1, 6).Draw(t, "states"))
		states := rapid.IntRange(0, len(targets)-1)
		current, file := rapid.SliceOfN(states, 1, 3).Draw(t, "starts"), ""
		for _, start := range current {
			file += fmt.Sprintf("Start: %d ", start)
		}
		file += "--BODY--"
		for s := range targets {
			file += fmt.Sprintf(" State: %d", s)
			for input := range 2 {
				for _, output := range rapid.SliceOfN(rapid.IntRange(0, 1), 1, 3).Draw(t, "outputs") {
					letter, to := input+2*output, states.Draw(t, "to")
					targets[s][letter] = append(targets[s][letter], to)
					file += fmt.Sprintf(" [%s] %d", letterOver(letter, "0", "1"), to)
				}
			}
		}
		word := "true"
		for step, letter := range rapid.SliceOfN(rapid.IntRange(0, 3), 1, 5).Draw(t, "word") {
			var next []int
			for _, s := range current {
				next = append(next, targets[s][letter]...)
			}
			current = slices.Compact(slices.Sorted(slices.Values(next)))
			word += fmt.Sprintf(" & %s(%s)", strings.Repeat("X[!] ", step), letterOver(letter, "i", "o"))
		}
		avoided, err := ltlf.Parse("!(" + word + ")")
		if err != nil {
			t.Fatal(err)
		}
		if refuted := refutes(t, file+" --END--", ltlfplus.A(avoided), game.Mealy) != nil; refuted != (len(current) > 0) {
			t.Fatalf("%s ends in the states %v of %s, but refuted is %v", word, current, file, refuted)
		}
	})
}

func TestChoicesAndMooreTiming(t *testing.T) {
	for file, tooEarly := range map[string]bool{
		"Start: 0 --BODY-- State: 0 [0&1 | !0&!1] 0 [0&!1 | !0&1] 1 State: 1 [1] 1 [0&1] 0 --END--": false,
		"Start: 0 --BODY-- State: 0 [1] 0 [0&1] 1 State: 1 [0&1 | !0&!1] 1 --END--":                 true,
		"Start: 0 Start: 1 --BODY-- State: 0 [1] 0 State: 1 [!1] 1 --END--":                         false,
		"Start: 0 Start: 1 --BODY-- State: 0 [t] 0 State: 1 [0&1 | !0&!1] 0 --END--":                true,
	} {
		if r := refutes(t, file, ltlfplus.True(), game.Moore); (r != nil && r.TooEarly) != tooEarly {
			t.Errorf("%s: got %v", file, r)
		}
	}
}

func TestTheGoalFollowsTheChosenSuccessor(t *testing.T) {
	c := read(t, choiceHeader+`Start: 0 --BODY-- State: 0 [!1] 0 [0&1] 1 [!0&1] 0 State: 1 "obligo:goal" [t] 1 --END--`)
	d := read(t, choiceHeader+`Start: 0 --BODY-- State: 0 [0&1] 0 [0&!1] 1 [!0] 0 State: 1 "obligo:goal" [t] 1 --END--`)
	passing, reaching := c.Start(), d.Start()
	for _, run := range []*synth.Run{passing, reaching} {
		run.Step(map[string]bool{"i": true})
	}
	if passing.GoalReached() || !reaching.GoalReached() {
		t.Errorf("with the output false, the goals are %v and %v", passing.GoalReached(), reaching.GoalReached())
	}
}
