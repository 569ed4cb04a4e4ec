package diagram_test

import (
	"context"
	"testing"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

func TestInterleavedWordsKeepTheirMeaning(t *testing.T) {
	const width = 5
	meter := budget.New(context.Background())
	b, words, equal := circuit.NewBuilder(meter), make([]diagram.Word, 2), circuit.True
	for bit := range width {
		words[0], words[1] = append(words[0], bit), append(words[1], width+bit)
		equal = b.And(equal, b.Xor(b.Input(bit), b.Input(width+bit)).Not())
	}
	s := diagram.Encode(meter, b.Nodes, []circuit.Wire{equal}, diagram.Hints{Interleave: [][]diagram.Word{words}})
	for level, label := range s.Labels {
		if want := level%2*width + width - 1 - level/2; label != want {
			t.Fatalf("the order is %v", s.Labels)
		}
	}
	for both := range 1 << (2 * width) {
		if got := s.Roots[0].Eval(func(v bdd.Var) bool { return both>>s.Labels[v]&1 == 1 }); got != (both>>width == both%(1<<width)) {
			t.Fatalf("%b gives %v", both, got)
		}
	}
}
