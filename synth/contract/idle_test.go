package contract_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
	"github.com/ltlfplus/obligo/synth/contract"
)

// leadingTo returns the positions from which a step that keeps some rules does what is wanted, now or after others within a set.
func leadingTo(g *explicit.Game, keep explicit.Rules, within []bool, wanted func(explicit.Step) bool) []bool {
	set := make([]bool, len(g.Steps))
	for changed := true; changed; {
		changed = false
		for p := range set {
			leads := func(s explicit.Step) bool { return s.Broken&keep == 0 && (wanted(s) || set[s.To]) }
			if !set[p] && (within == nil || within[p]) && slices.ContainsFunc(slices.Concat(g.Steps[p]...), leads) {
				set[p], changed = true, true
			}
		}
	}
	return set
}

// fairStates returns the positions from which a run meets some rules, and in the end leaves the missed goals open for ever.
func fairStates(g *explicit.Game, keep, missed explicit.Rules) []bool {
	fair := make([]bool, len(g.Steps))
	for p := range fair {
		fair[p] = g.Open[p]&missed == missed
	}
	for before := []bool(nil); !slices.Equal(before, fair); {
		before = fair
		for k := range 8 {
			fair = leadingTo(g, keep, fair, func(s explicit.Step) bool { return fair[s.To] && g.Open[s.To]&keep>>k&1 == 0 })
		}
	}
	return leadingTo(g, keep, nil, func(s explicit.Step) bool { return fair[s.To] })
}

// follows reports whether every run that meets the premises meets the rule.
func follows(g *explicit.Game, premises, rule explicit.Rules) bool {
	fair := fairStates(g, premises, 0)
	breaks := func(s explicit.Step) bool { return s.Broken&rule != 0 && fair[s.To] }
	return !leadingTo(g, premises, nil, breaks)[0] && (g.Goals&rule == 0 || !fairStates(g, premises, rule)[0])
}

func isNamed(report *contract.Report, kind contract.Kind, k int) bool {
	return slices.ContainsFunc(report.Findings, func(f contract.Finding) bool { return f.Kind == kind && f.Name == fmt.Sprint("r", k) })
}

func TestRedundantRulesAgreeWithAnExplicitSolver(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 250, func(t *rapid.T) {
		c, g := drawGame(t)
		if kindOf(g) != "honest" {
			return
		}
		report := examined(t, c)
		for k := range 8 {
			rule := explicit.Rules(1) << k
			want := g.Guarantees&rule != 0 && !isNamed(report, contract.Dead, k) && follows(g, (g.Guarantees|g.Interlocks)&^rule, rule)
			if seen[fmt.Sprint(want)]++; isNamed(report, contract.Redundant, k) != want {
				t.Fatalf("%sr%d is redundant: %v, but got %v", g.Text, k, want, report.Findings)
			}
		}
	})
	seen.require(t, 5, "true")
}

// drawImplications returns rules over three Booleans, and a game in which the rule k+4 says that the premise of rule k never holds.
func drawImplications(t *rapid.T) (string, *explicit.Game) {
	type literal struct{ signal, value int }
	type rule struct {
		premise    [2]literal
		tense      string
		conclusion literal
	}
	holds := func(l literal, letter int) bool { return letter>>l.signal&1 == l.value }
	draw := func(signals ...int) (literal, string) {
		l := literal{among(t, signals...), among(t, 0, 1)}
		return l, "!"[l.value:] + "axy"[l.signal:l.signal+1]
	}
	text, g := "input a\noutput x, y\n", &explicit.Game{Contract: &explicit.Contract{}}
	rules := make([]rule, 4)
	for k := range rules {
		keyword, signals := "guarantee", []int{1, 2}
		if among(t, false, false, false, true) {
			keyword, signals = "assume", []int{0}
		}
		var words [3]string
		r := &rules[k]
		r.premise[0], words[0] = draw(0, 1, 2)
		r.premise[1], words[1] = draw(0, 1, 2)
		r.conclusion, words[2] = draw(signals...)
		r.tense = among(t, "", "X ", "F ")
		text += fmt.Sprintf("%s r%d: G(%s & %s -> %s%s)\n", keyword, k, words[0], words[1], r.tense, words[2])
	}
	for owed := range 1 << len(rules) { // a position has the rules whose conclusions are owed
		var steps []explicit.Step
		var open explicit.Rules
		for letter := range 8 {
			var s explicit.Step
			for k, r := range rules {
				triggered, met, due := holds(r.premise[0], letter) && holds(r.premise[1], letter), holds(r.conclusion, letter), owed>>k&1 == 1
				if triggered {
					s.Broken |= 1 << (k + 4)
				}
				if !met && (r.tense == "" && triggered || r.tense == "X " && due) {
					s.Broken |= 1 << k
				}
				if r.tense == "X " && triggered || r.tense == "F " && (triggered || due) && !met {
					s.To |= 1 << k
				}
				if r.tense == "F " && due {
					open |= 1 << k
				}
			}
			steps = append(steps, s)
		}
		g.Steps, g.Open = append(g.Steps, [][]explicit.Step{steps}), append(g.Open, open)
	}
	return text, g
}

func TestDeadRulesAgreeWithAnExplicitSolver(t *testing.T) {
	seen := tally{}
	arbitrary.Check(t, 150, func(t *rapid.T) {
		text, g := drawImplications(t)
		c := parse(t, text)
		if !realizable(t, c) {
			return
		}
		report := examined(t, c)
		if textsOf(report, contract.Vacuous) != nil || textsOf(report, contract.Unsatisfiable) != nil {
			return
		}
		for k := range 4 {
			want := follows(g, 0b1111, 1<<(k+4))
			if seen[fmt.Sprint(want)]++; isNamed(report, contract.Dead, k) != want {
				t.Fatalf("%sr%d is dead: %v, but got %v", text, k, want, report.Findings)
			}
		}
	})
	seen.require(t, 20, "true", "false")
}
