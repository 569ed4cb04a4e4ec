package weak_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func imported(f ltlfplus.Formula, props []string) (*term.Store, term.Term) {
	return term.Import(budget.New(context.Background()), syntax.PlusHandle(f).Node(), props, true)
}

func TestReferenceSizes(t *testing.T) {
	for _, p := range corpus.Problems(t) {
		if p.States == 0 {
			continue
		}
		if got := len(weak.Translate(imported(p.Formula, p.Formula.Props())).Roots); got != p.States {
			t.Errorf("%s has %d states, want %d", p.Text, got, p.States)
		}
	}
}

// finalValue returns the value that w settles on. No automaton of these tests needs more rounds.
func finalValue(c circuit.Circuit, w circuit.Wire, props []string, l ltlfplus.Lasso) bool {
	const rounds = 40
	s := c.Simulate()
	for _, letter := range slices.Concat(l.Prefix, slices.Repeat(l.Loop, rounds)) {
		bits := make([]bool, len(props))
		for i, name := range props {
			bits[i] = letter[name]
		}
		s.Evaluate(bits)
		s.Advance()
	}
	s.Evaluate(nil)
	return s.Value(w)
}

func TestBothConstructionsAgreeWithEvaluation(t *testing.T) {
	props := []string{"a", "b", "c"}
	body := rapid.OneOf(arbitrary.Future(props...), arbitrary.Mixed(props...), arbitrary.PurePast(props...))
	arbitrary.Check(t, 100, func(t *rapid.T) {
		f := arbitrary.Obligation(body).Draw(t, "f")
		lassos := rapid.SliceOfN(arbitrary.Lasso(props...), 8, 8).Draw(t, "lassos")
		for _, threshold := range []int{0, 3, 256} {
			terms, root := imported(f, props)
			b := circuit.NewBuilder(terms.Meter)
			accepting := weak.Build(terms, root, b, b.Input, threshold)
			for _, l := range lassos {
				if got := finalValue(b.Nodes, accepting, props, l); got != f.Holds(l) {
					t.Fatalf("threshold %d: %v on %v gives %t", threshold, f, l, got)
				}
			}
		}
	})
}

// The two goals are equivalent, so minimizing their product saves a latch.
func TestThresholdDecidesWhatIsMinimized(t *testing.T) {
	f, err := ltlfplus.Parse("E(F a) & E(F(a | X[!] a))")
	if err != nil {
		t.Fatal(err)
	}
	for threshold, want := range map[int]int{0: 2, 1: 2, 2: 1, 256: 1} {
		terms, root := imported(f, f.Props())
		b := circuit.NewBuilder(terms.Meter)
		weak.Build(terms, root, b, b.Input, threshold)
		latches := slices.DeleteFunc(b.Nodes, func(n circuit.Node) bool { return n.Kind != circuit.Latch })
		if len(latches) != want {
			t.Errorf("threshold %d gives %d latches, want %d", threshold, len(latches), want)
		}
	}
}
