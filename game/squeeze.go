package game

// squeeze is the default for weak games. It closes in on the region from below
// with the steps of [SafeReach], and from above with the rounds of [Buchi], and
// gives the next turn to the side that has worked less. Either can need many turns
// where the other needs two, and each can tell early only one of the verdicts.
type squeeze struct {
	headStart int // the turns from below that come first
}

func (s squeeze) Solve(g *Game) (Set, error) {
	m := g.arena.m
	accepting, _ := g.Weak()
	won, possible := g.none().Keep(), g.all().Keep()
	steps := 0
	fromBelow := func() (done bool) {
		before := won
		steps++
		if steps%2 == 1 {
			replace(&won, g.Safe(accepting.And(possible), won))
		} else {
			replace(&won, g.Reach(possible, won))
		}
		return won == before || g.Enough(won)
	}
	fromAbove := func() (done bool) {
		before, again := possible, accepting.And(possible).And(g.arena.CPre(possible))
		replace(&possible, g.attract(before, again, nil, never))
		if possible == before {
			g.Play(again, possible)
			replace(&won, g.attract(possible, again, g.strategy, never))
		}
		return possible == before || g.initialOnly && !hasInitial(possible)
	}
	var lead int64
	for done := false; !done && m.Err() == nil; {
		start := m.Work()
		if steps < s.headStart || lead <= 0 {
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
