package automaton

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

const props, letters = 2, 1 << 2

func newMeter() *budget.Meter { return budget.New(context.Background()) }

func next(a *Automaton, state, letter int) int {
	return a.Next(state, func(prop int) bool { return letter>>prop&1 == 1 })
}

// automata have several copies of each state, so that there is something to merge.
func automata() *rapid.Generator[*Automaton] {
	return rapid.Custom(func(t *rapid.T) *Automaton {
		n, copies := rapid.IntRange(1, 20).Draw(t, "states"), rapid.IntRange(1, 8).Draw(t, "copies")
		table := rapid.SliceOfN(rapid.IntRange(0, n-1), n*letters, n*letters).Draw(t, "table")
		marks := rapid.SliceOfN(rapid.Bool(), n, n).Draw(t, "marks")
		e := NewExplorer[int](newMeter())
		return e.Run(0, func(state int) (Ref, bool) {
			to := func(letter int) Ref { return e.Leaf(table[state%n*letters+letter] + n*((state/n+letter)%copies)) }
			return e.Node(0, e.Node(1, to(0), to(2)), e.Node(1, to(1), to(3))), marks[state%n]
		})
	})
}

// naiveSize counts the classes of Moore's refinement, letter by letter.
func naiveSize(a *Automaton) int {
	class := make([]int, len(a.Roots))
	for count := 0; ; {
		numbers, refined := map[string]int{}, make([]int, len(class))
		for state := range class {
			signature := fmt.Sprint(a.Accepting[state])
			for letter := range letters {
				signature += fmt.Sprint(" ", class[next(a, state, letter)])
			}
			if _, ok := numbers[signature]; !ok {
				numbers[signature] = len(numbers)
			}
			refined[state] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		class, count = refined, len(numbers)
	}
}

// together calls visit with each pair of states that one word leads to.
func together(a, b *Automaton, visit func(s, t int)) {
	seen := map[[2]int]bool{{}: true}
	for queue := [][2]int{{}}; len(queue) > 0; queue = queue[1:] {
		visit(queue[0][0], queue[0][1])
		for letter := range letters {
			if p := [2]int{next(a, queue[0][0], letter), next(b, queue[0][1], letter)}; !seen[p] {
				seen[p], queue = true, append(queue, p)
			}
		}
	}
}

func TestMinimizeAgreesWithNaiveRefinement(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		a := automata().Draw(t, "a")
		minimal := Minimize(newMeter(), a)
		if want := naiveSize(a); len(minimal.Roots) != want {
			t.Fatalf("%d states, want %d", len(minimal.Roots), want)
		}
		together(a, minimal, func(s, m int) {
			if a.Accepting[s] != minimal.Accepting[m] {
				t.Fatalf("state %d became %d, with another mark", s, m)
			}
		})
	})
}

// A chain splits one state off in each round, which makes Moore's refinement quadratic.
func TestMinimizeIsQuasilinearOnAChain(t *testing.T) {
	const n = 50_000
	e := NewExplorer[int](newMeter())
	chain := e.Run(0, func(state int) (Ref, bool) {
		return e.Node(0, e.Leaf(state), e.Leaf(min(state+1, n))), state >= n-1
	})
	meter := newMeter()
	if got := len(Minimize(meter, chain).Roots); got != n || meter.Work() > 40*n {
		t.Errorf("%d states after %d steps", got, meter.Work())
	}
}

func TestProductFollowsBothOperands(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		a, b := automata().Draw(t, "a"), automata().Draw(t, "b")
		word := rapid.SliceOfN(rapid.IntRange(0, letters-1), 30, 30).Draw(t, "word")
		for _, op := range []Operator{And, Or, Xor} {
			product := Product(newMeter(), a, b, op)
			var s, u, p int
			for _, letter := range word {
				s, u, p = next(a, s, letter), next(b, u, letter), next(product, p, letter)
				if product.Accepting[p] != op(a.Accepting[s], b.Accepting[u]) {
					t.Fatalf("state %d of the product disagrees with %d and %d", p, s, u)
				}
			}
			if n := len(product.Roots); ProductWithin(newMeter(), a, b, op, n) == nil || ProductWithin(newMeter(), a, b, op, n-1) != nil {
				t.Fatalf("the limit is not exact at %d states", n)
			}
		}
	})
}

func TestComponentsAgreeWithPaths(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		a := Minimize(newMeter(), automata().Draw(t, "a"))
		reaches := func(from, to int) bool {
			word, _ := a.Path(newMeter(), from, func(state int) bool { return state == to })
			for _, letter := range word {
				from = a.Next(from, func(prop int) bool { return slices.Contains(letter, prop) })
			}
			if word != nil && from != to {
				t.Fatalf("%v leads to %d, not to %d", word, from, to)
			}
			return word != nil
		}
		var earlier []int
		a.Components(newMeter(), func(c Component) {
			for _, state := range c.States {
				if reaches(state, c.States[0]) != c.Recurrent || slices.ContainsFunc(earlier, func(s int) bool { return reaches(s, state) }) {
					t.Fatalf("state %d does not belong in %+v", state, c)
				}
			}
			earlier = append(earlier, c.States...)
		})
		if len(earlier) != len(a.Roots) {
			t.Fatalf("the components have %d of %d states", len(earlier), len(a.Roots))
		}
	})
}

func TestReorderingKeepsTheAutomaton(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		a := Named{automata().Draw(t, "a"), []string{"p", "q"}}
		b := a.Over(newMeter(), []string{"q", "unused", "p"})
		var s, u int
		for _, letter := range rapid.SliceOfN(rapid.IntRange(0, 1<<props-1), 30, 30).Draw(t, "word") {
			named := map[string]bool{"p": letter&1 == 1, "q": letter&2 == 2}
			if s, u = a.Step(s, named), b.Step(u, named); a.Accepting[s] != b.Accepting[u] {
				t.Fatalf("states %d and %d differ", s, u)
			}
		}
		if !Isomorphic(a, b) || Isomorphic(a, Named{b.Flipped(), b.Props}) {
			t.Fatal("Isomorphic is wrong")
		}
	})
}
