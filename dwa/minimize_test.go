package dwa_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/dwa"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
)

// A table is a weak automaton over the letters !a and a.
type table struct {
	next      [][2]int
	accepting []bool
}

// tables puts states in layers of two, with one mark each and no edge to an earlier layer.
func tables() *rapid.Generator[table] {
	return rapid.Custom(func(t *rapid.T) (tb table) {
		layers := rapid.IntRange(1, 5).Draw(t, "layers")
		for layer := range layers {
			mark, to := rapid.Bool().Draw(t, "mark"), rapid.IntRange(2*layer, 2*layers-1)
			for range 2 {
				tb.next = append(tb.next, [2]int{to.Draw(t, "to"), to.Draw(t, "to")})
				tb.accepting = append(tb.accepting, mark)
			}
		}
		return tb
	})
}

// after returns the pairs of states that non-empty words lead to from p.
func (tb table) after(p [2]int) map[[2]int]bool {
	seen := map[[2]int]bool{}
	for queue := [][2]int{p}; len(queue) > 0; queue = queue[1:] {
		for letter := range 2 {
			if q := [2]int{tb.next[queue[0][0]][letter], tb.next[queue[0][1]][letter]}; !seen[q] {
				seen[q], queue = true, append(queue, q)
			}
		}
	}
	return seen
}

func (tb table) equivalent(s, t int) bool {
	for p := range tb.after([2]int{s, t}) {
		if tb.accepting[p[0]] != tb.accepting[p[1]] && tb.after(p)[p] {
			return false
		}
	}
	return true
}

// languages counts the different languages of the states that can be reached.
func (tb table) languages() int {
	distinct := []int{0}
	for p := range tb.after([2]int{}) {
		if !slices.ContainsFunc(distinct, func(s int) bool { return tb.equivalent(s, p[0]) }) {
			distinct = append(distinct, p[0])
		}
	}
	return len(distinct)
}

func TestMinimizeLeavesOneStateForEachLanguage(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		tb, a := tables().Draw(t, "table"), ltlf.Prop("a")
		var states []dwa.State
		for i, next := range tb.next {
			states = append(states, dwa.State{Accepting: tb.accepting[i], Edges: []dwa.Edge{{ltlf.Not(a), next[0]}, {a, next[1]}}})
		}
		minimal := must(dwa.Minimize(ctx, states))
		if minimal.States() != tb.languages() {
			t.Fatalf("%d states, want %d", minimal.States(), tb.languages())
		}
		l, ranks := arbitrary.Lasso("a").Draw(t, "lasso"), must(minimal.Ranks(ctx))
		var s, m int
		for _, letter := range slices.Concat(l.Prefix, slices.Repeat(l.Loop, len(states))) {
			before := m
			s, m = tb.next[s][map[bool]int{true: 1}[letter["a"]]], minimal.Next(m, letter)
			if ranks[m] > ranks[before] || minimal.Accepting(m) != (ranks[m]%2 == 0) {
				t.Fatalf("ranks %v are wrong on the edge from %d to %d", ranks, before, m)
			}
		}
		if minimal.Accepts(l) != tb.accepting[s] {
			t.Fatalf("the language changed on %v", l)
		}
	})
}

func TestMinimizeRefuses(t *testing.T) {
	a := ltlf.Prop("a")
	for want, states := range map[string][]dwa.State{
		"no state":                  nil,
		"state 3, which does not":   {{Edges: []dwa.Edge{{To: 3}}}},
		"temporal operator":         {{Edges: []dwa.Edge{{Guard: ltlf.Once(a)}}}},
		"state 0 to both 0 and 1":   {{Edges: []dwa.Edge{{Guard: a}, {To: 1}}}, {}},
		"state 1 and rejecting sta": {{Edges: []dwa.Edge{{To: 1}}}, {Accepting: true, Edges: []dwa.Edge{{To: 0}}}},
	} {
		if _, err := dwa.Minimize(ctx, states); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestHOADescribesTheAutomaton(t *testing.T) {
	atom := regexp.MustCompile(`\d+|t`)
	arbitrary.Check(t, 100, func(t *rapid.T) {
		a := translate(obligations("a", "b", "c", "d").Draw(t, "f"))
		var file strings.Builder
		if err := a.WriteHOA(ctx, &file); err != nil {
			t.Fatal(err)
		}
		var states []dwa.State
		for _, line := range strings.Split(file.String(), "\n") {
			if strings.HasPrefix(line, "State:") {
				states = append(states, dwa.State{Accepting: strings.HasSuffix(line, "{0}")})
			} else if label, to, ok := strings.Cut(line, "] "); ok {
				guard := must(ltlf.Parse(atom.ReplaceAllStringFunc(label[1:], func(s string) string {
					if s == "t" {
						return "true"
					}
					return a.Props()[must(strconv.Atoi(s))]
				})))
				last := &states[len(states)-1]
				last.Edges = append(last.Edges, dwa.Edge{Guard: guard, To: must(strconv.Atoi(to))})
			}
		}
		if len(states) != a.States() || !must(dwa.Minimize(ctx, states)).Equal(a) {
			t.Fatal(file.String())
		}
	})
}
