package circuit

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
)

// randomLines returns a circuit of delay lines, some cleared, tapped or closed into loops.
func randomLines(random *rand.Rand) Circuit {
	b := NewBuilder(budget.New(context.Background()))
	wires := []Wire{b.Input(0), b.Input(1), b.Input(2)}
	pick := func() Wire { return wires[random.IntN(len(wires))].NotIf(random.IntN(2) == 0) }
	for range 1 + random.IntN(4) {
		head, keep := b.Latch(), True
		w := head
		for range random.IntN(40) {
			switch random.IntN(30) {
			case 0:
				keep = b.Or(pick(), b.Or(pick(), pick()))
			case 1:
				wires = append(wires, w)
			case 2:
				w = w.Not()
			}
			w = b.Delay(b.And(w, keep))
		}
		wires = append(wires, w)
		b.SetNext(head, pick())
	}
	return b.Nodes
}

func TestRingsAgreeWithRunningEveryLatch(t *testing.T) {
	random, plain, cleared := rand.New(rand.NewPCG(1, 2)), 0, 0
	for range 300 {
		c := randomLines(random)
		s, values := c.Simulate(), make([]bool, len(c))
		for _, r := range s.rings {
			if r.keep == True {
				plain++
			} else {
				cleared++
			}
		}
		value := func(w Wire) bool { return values[w.Node()] != w.Negated() }
		compare := func() {
			for i := range c {
				if s.Value(Of(i)) != values[i] || s.Value(Of(i).Not()) == values[i] {
					t.Fatalf("node %d of %v should be %v", i, c, values[i])
				}
			}
		}
		for step := range 80 {
			if step%30 == 29 {
				want := make([]uint8, len(s.latches))
				for k, i := range s.latches {
					want[k] = uint8(random.IntN(2))
					values[i] = want[k] == 1
				}
				s.SetLatches(func(k int) bool { return want[k] == 1 })
				if got := s.Latches(); !slices.Equal(got, want) {
					t.Fatalf("the latches are %v, but were set to %v", got, want)
				}
			}
			inputs := []bool{random.IntN(2) == 0, random.IntN(2) == 0, random.IntN(8) == 0}
			for i, n := range c {
				switch n.Kind {
				case Input:
					values[i] = inputs[n.Label()]
				case Gate:
					values[i] = value(n.A) && value(n.B)
				}
			}
			s.Evaluate(inputs)
			compare()
			next := slices.Clone(values)
			for _, i := range s.latches {
				next[i] = value(c[i].A)
			}
			values = next
			s.Advance()
			compare()
		}
	}
	if plain < 50 || cleared < 50 {
		t.Errorf("only %d plain and %d cleared lines became rings", plain, cleared)
	}
}
