package game

import (
	"github.com/ltlfplus/obligo/internal/image"
)

// A forwardSearch looks for the reachable states, a slice of work at a time.
// Backward fixpoints can drown in states that no play visits, such as boards
// that break a game's rules; but the search can itself take exponentially many
// steps. So it runs only when single backward steps grow expensive, and never
// gets more than a share of the work.
type forwardSearch struct {
	image    *image.Image
	reached  Set
	complete bool
	spent    int64
}

const (
	expensiveStep = 1 << 17
	searchShare   = 4
)

// cpre is CPre, without the unreachable states once those are known.
func (g *Game) cpre(target Set) Set {
	a := g.arena
	start := a.m.Work()
	pre := a.CPre(g.reachableOnly(target))
	if g.initialOnly && !a.search.complete && a.m.Work()-start > expensiveStep {
		a.searchForward()
	}
	return g.reachableOnly(pre)
}

func (g *Game) reachableOnly(states Set) Set {
	if g.initialOnly && g.arena.search.complete {
		return states.And(g.arena.search.reached)
	}
	return states
}

func (a *Arena) searchForward() {
	m, s := a.m, &a.search
	for !s.complete && s.spent < m.Work()/searchShare && m.Err() == nil {
		start := m.Work()
		m.Scope(func() {
			if s.image == nil {
				s.image, s.reached = image.New(m, a.latches, a.next, a.letters), a.Initial().Keep()
			}
			wider := s.reached.Or(s.image.Of(s.reached))
			s.complete = wider == s.reached
			replace(&s.reached, wider)
		})
		s.spent += m.Work() - start
	}
}
