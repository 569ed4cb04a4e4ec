package model_test

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

func expand(t rapid.TB, text string) *model.Model {
	t.Helper()
	m, err := budget.Run(context.Background(), func(meter *budget.Meter) *model.Model {
		return model.Expand(tree.Parse(meter, "", text), model.Settings{}, func(*model.Rule, func()) {})
	})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return m
}

func TestWiresAreNamedInOrder(t *testing.T) {
	m := expand(t, `output light: {red, amber, green}
		input cell[2][2], none[0]
		input fixed: 7..7, n[1]: -1..0
		var seen[i in 0..1] = false becomes cell[i][0]
		var last: 0..3 = 0 becomes next(n[0]) + 1`)
	inputs, outputs, memory := m.Wires()
	got := fmt.Sprint(inputs, outputs, memory, len(model.Declarations(m.Signals)))
	if got != "[cell[0][0] cell[0][1] cell[1][0] cell[1][1] n[0][0]] [light[0] light[1]] [seen[0] seen[1] prev(last)[0] prev(last)[1]] 4" {
		t.Errorf("got %s", got)
	}
}

func TestRulesComeByRoleWithTheSignalsBehindTheirVariables(t *testing.T) {
	m := expand(t, `type Side = {left, right}
		input a, b
		input n: 0..2
		output side: Side
		guarantee turns[s in Side]: G F(side = s & later)
		interlock G !b
		assume calm: G F a
		var safe: 0..2 = 0 becomes min(safe + 1, 2)
		var count: 0..3 = 0 becomes count + a
		var later = false becomes count > 1`)
	var got string
	for _, r := range m.Rules {
		got += fmt.Sprintf("%s %d %v; ", r.Name, r.Role, r.Signals)
	}
	if got != "range of n 0 []; calm 0 [0]; line 6 1 [1]; range of count 2 [0]; turns[left] 2 [0 3]; turns[right] 2 [0 3]; " {
		t.Errorf("got %s", got)
	}
}

func TestValuesAndWiresMapToEachOther(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		lo := rapid.IntRange(-1000, 1000).Draw(t, "lo")
		hi := lo + rapid.IntRange(0, 40).Draw(t, "span")
		s, letter := expand(t, fmt.Sprintf("input x: %d..%d", lo, hi)).Signals[0], syntax.Letter{}
		value := rapid.IntRange(lo-3, hi+3).Draw(t, "value")
		s.Put(letter, value)
		if got := s.In(letter); got != max(lo, min(value, hi)) {
			t.Fatalf("%d came back as %d", value, got)
		}

		for _, wire := range s.Wires {
			letter[wire] = rapid.Bool().Draw(t, wire)
		}
		held, trace := s.In(letter), []syntax.Letter{letter}
		var clamped []bool
		for _, bit := range s.Clamped() {
			clamped = append(clamped, syntax.Holds(bit, trace))
		}
		if nearest, _ := s.Decode(clamped); nearest != min(held, hi) || syntax.Holds(s.InRange(), trace) != (held <= hi) {
			t.Fatalf("the wires hold %d, and the circuits misread that", held)
		}
	})
}
