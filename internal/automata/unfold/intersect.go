package unfold

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A factor is an operand of an intersection.
type factor struct {
	*automaton.Automaton
	props []int32 // those that it tests
	used  bool
}

// A schedule chooses the order of the products of an intersection. Factors that
// share propositions constrain each other, and their product tends to be small.
// Independent ones only multiply, so they come last, if nothing is empty by then.
type schedule struct {
	meter   *budget.Meter
	queue   []*factor // smallest first; may hold used ones
	readers map[int32][]*factor
}

func (tr *translator) intersect(conjuncts []term.Term) *automaton.Automaton {
	s := schedule{meter: tr.meter, readers: map[int32][]*factor{}}
	for _, c := range conjuncts {
		a := tr.translate(c)
		if isEmpty(a) {
			return a
		}
		s.add(a)
	}
	var independent schedule
	for f := s.smallest(); f != nil; f = s.smallest() {
		g := s.partner(f)
		if g == nil {
			independent.enqueue(&factor{Automaton: f.Automaton})
		} else if a := tr.product(f.Automaton, g.Automaton, automaton.And); isEmpty(a) {
			return a
		} else {
			s.add(a)
		}
	}
	for {
		f, g := independent.smallest(), independent.smallest()
		if g == nil {
			return f.Automaton
		}
		independent.enqueue(&factor{Automaton: tr.product(f.Automaton, g.Automaton, automaton.And)})
	}
}

// isEmpty reports whether a, which is minimal, rejects every non-empty trace.
func isEmpty(a *automaton.Automaton) bool {
	root := a.Roots[0]
	return root.IsLeaf() && a.IsSink(root.State()) && !a.Accepting[root.State()]
}

func (s *schedule) add(a *automaton.Automaton) {
	f := &factor{Automaton: a}
	for _, n := range a.Nodes {
		s.meter.Tick(1)
		if readers := s.readers[n.Prop]; len(readers) == 0 || readers[len(readers)-1] != f {
			f.props, s.readers[n.Prop] = append(f.props, n.Prop), append(readers, f)
		}
	}
	s.enqueue(f)
}

func (s *schedule) enqueue(f *factor) {
	at, _ := slices.BinarySearchFunc(s.queue, len(f.Nodes)+1, func(g *factor, size int) int { return cmp.Compare(len(g.Nodes), size) })
	s.queue = slices.Insert(s.queue, at, f)
}

// smallest takes the smallest factor, or returns nil.
func (s *schedule) smallest() *factor {
	for len(s.queue) > 0 {
		f := s.queue[0]
		if s.queue = s.queue[1:]; !f.used {
			f.used = true
			return f
		}
	}
	return nil
}

// partner takes the factor whose propositions overlap most with f's, or returns nil.
func (s *schedule) partner(f *factor) (best *factor) {
	shared, bestScore := map[*factor]int{}, 0.0
	for _, prop := range f.props {
		for _, g := range s.candidates(prop) {
			s.meter.Tick(1)
			shared[g]++
			score := float64(shared[g]) / float64(len(f.props)+len(g.props)-shared[g])
			if score > bestScore || score == bestScore && len(g.Nodes) < len(best.Nodes) {
				best, bestScore = g, score
			}
		}
	}
	if best != nil {
		best.used = true
	}
	return best
}

// candidates returns the oldest unused readers of prop. Looking at all would
// take quadratic time where every factor reads it.
func (s *schedule) candidates(prop int32) []*factor {
	const enough = 32
	readers := s.readers[prop]
	live, end := 0, 0
	for ; end < len(readers) && live < enough; end++ {
		if !readers[end].used {
			readers[live] = readers[end]
			live++
		}
	}
	copy(readers[end-live:], readers[:live])
	s.readers[prop] = readers[end-live:]
	return readers[end-live : end]
}
