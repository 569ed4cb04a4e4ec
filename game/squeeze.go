package game

// squeeze is the default for weak games. It closes in on the region from below
// with the rounds of [SafeReach], and from above with those of [Buchi], and gives
// the next round to the side that has worked less. Either can need many rounds
// where the other needs two, and each can tell early only one of the verdicts.
type squeeze struct {
	headStart int // the rounds from below that come first
}

func (s squeeze) Solve(g *Game) (Set, error) {
	m := g.arena.m
	accepting, _ := g.Weak()
	won, possible := g.none().Keep(), g.all().Keep()
	fromBelow := func() (done bool) {
		before := won
		replace(&won, g.Reach(possible, g.Safe(accepting.And(possible), won)))
		return won == before || g.Enough(won)
	}
	fromAbove := func() (done bool) {
		before, again := possible, won.Or(accepting.And(g.cpre(possible)))
		replace(&possible, g.attract(before, again.And(before), nil, never))
		if possible == before {
			g.Play(again, possible)
			replace(&won, g.attract(possible, again, g.strategy, never))
		}
		return possible == before || g.initialOnly && !hasInitial(possible)
	}
	var lead int64
	for round, done := 0, false; !done && m.Err() == nil; round++ {
		start := m.Work()
		if round < s.headStart || lead <= 0 {
			m.Scope(func() { done = fromBelow() })
			lead += m.Work() - start + 1
		} else {
			m.Scope(func() { done = fromAbove() })
			lead -= m.Work() - start + 1
		}
	}
	possible.Release()
	return won.Release(), nil
}
