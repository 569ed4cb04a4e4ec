package game

import (
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// narrowing is the default for games that are not weak. Their solvers nest
// fixpoints, so it first takes away the states that cheaper means can decide.
type narrowing struct {
	written Objective // with its weak parts
}

func (n narrowing) Solve(g *Game) (Set, error) {
	sure, possible := bounds{}.of(n.written, g.arena)
	open := g.weakRegion(possible, nil)
	if g.initialOnly && !hasInitial(open) {
		return g.none(), nil
	}
	if _, _, ok := g.GR1(); ok {
		return GR1{}.solve(g, open)
	}
	won := g.weakRegion(sure, g.strategy)
	if g.Enough(won) {
		return won, nil
	}
	z, whole := newZielonka(g), subgame{open.And(won.Not()), won}
	if g.initialOnly {
		whole = z.reachablePart(whole)
	}
	return z.finish(whole), nil
}

// reachablePart returns s without the states that no play reaches, or s itself if
// that is solved first. Each can take exponentially longer than the other, so they take turns.
func (z *zielonka) reachablePart(s subgame) subgame {
	m := z.arena.m
	var image *diagram.Image
	reached := z.arena.Initial().And(s.open).Keep()
	defer func() { reached.Release() }()
	z.whole = s
	explore := func() {
		if image == nil {
			image = z.arena.newImage()
		}
		image.Explore(&reached, z.all(), s.open)
	}
	for work := int64(1 << 15); !m.Attempt(work, func() { z.solve(s) }); work *= 2 {
		if m.Attempt(2*work, func() { m.Scope(explore) }) {
			return subgame{reached, s.won}
		}
	}
	return s
}

// weakRegion solves a weak game on g's arena, and plays on r.
func (g *Game) weakRegion(accepting Set, r *recorder) Set {
	if accepting.IsFalse() || accepting.IsTrue() && r == nil {
		return accepting
	}
	region, _ := squeeze{headStart: 3}.Solve(&Game{arena: g.arena, objective: Weak(accepting), strategy: r})
	return region
}

// bounds finds the accepting states of a weak objective that implies a given
// one, and of one that follows from it.
type bounds map[*objectiveNode][2]Set

func (memo bounds) of(o Objective, a *Arena) (sure, possible Set) {
	b, ok := memo[o.node]
	switch {
	case ok:
	case o.node.kind == weakKind:
		b = [2]Set{o.node.states, o.node.states}
	case o.node.kind == infKind:
		b = [2]Set{a.m.False(), a.m.True()}
	default:
		b = [2]Set{a.m.True(), a.m.True()}
		for _, operand := range o.node.operands {
			sure, possible := memo.of(operand, a)
			b = [2]Set{b[0].And(sure), b[1].And(possible)}
		}
	}
	memo[o.node] = b
	if o.negated {
		return b[1].Not(), b[0].Not()
	}
	return b[0], b[1]
}
