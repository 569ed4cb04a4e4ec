package game

import "github.com/ltlfplus/obligo/bdd"

// EmersonLei solves games with any objective, by Zielonka's recursion over the
// tree of the acceptance condition. Its strategies have finite memory.
//
// The cost is exponential in the depth of that tree, and linear in its size.
// Weak parts of the objective add nothing to it, and a GR(1) objective gives a
// tree of depth three. It adds variables to the arena's manager.
type EmersonLei struct{}

// Solve implements [Solver].
func (EmersonLei) Solve(g *Game) (Set, error) {
	return newZielonka(g).finish(subgame{g.all(), g.none()}), nil
}

func newZielonka(g *Game) *zielonka {
	return &zielonka{
		Game: g, tree: newZielonkaTree(g.arena.m, g.objective),
		regions: map[subgame]Set{}, plans: map[planKey]plan{},
	}
}

// finish solves the whole game, and plays its strategy.
func (z *zielonka) finish(whole subgame) Set {
	z.whole = whole
	won := z.solve(whole)
	if !z.initialOnly || hasInitial(won) {
		z.strategy.follow(won, func() plan { return z.plan(whole, 0) })
	} else {
		won = z.none()
	}
	z.forget()
	return won
}

// In a subgame, a play that leaves open ends, and is won if it arrives in won.
type subgame struct{ open, won Set }

type planKey struct {
	subgame
	depth int
}

type zielonka struct {
	*Game
	tree *zielonkaTree
	// whole is the subgame that the caller asked about, whose fixpoint may end once the initial state is decided.
	whole     subgame
	regions   map[subgame]Set
	plans     map[planKey]plan
	registers [][]bdd.Var // by depth
}

func (z *zielonka) forget() {
	for s, region := range z.regions {
		s.open.Release()
		s.won.Release()
		region.Release()
	}
	for _, p := range z.plans {
		p.release()
	}
}

// solve returns s.won and the open states that the system wins.
func (z *zielonka) solve(s subgame) Set {
	if s.open.IsFalse() || z.arena.m.Err() != nil {
		return s.won
	}
	region, ok := z.regions[s]
	if !ok {
		z.arena.m.Scope(func() {
			if node := z.tree.node(s.open); z.tree.systemWins(node) {
				region = z.shrink(s, z.tree.exits(node)).Keep()
			} else {
				region = z.grow(s, z.tree.exits(node), nil, 0).Keep()
			}
		})
		z.regions[subgame{s.open.Keep(), s.won.Keep()}] = region
	}
	return region
}

// shrink solves a node that the system wins. For every child, the system must
// either reach one of its exits or win the subgame without them.
func (z *zielonka) shrink(s subgame, exits []Set) Set {
	return z.fixpoint(s.open.Or(s.won), func(x Set) Set {
		x = z.safe(x, s.won)
		for _, exit := range exits {
			if s == z.whole && z.initialOnly && !hasInitial(x) {
				return s.won
			}
			x = z.solve(z.avoiding(x, s.won.Or(x.And(exit)), nil))
		}
		return x
	})
}

// avoiding returns the subgame of x in which the environment keeps the system from target.
func (z *zielonka) avoiding(x, target Set, r *recorder) subgame {
	attracted := z.attract(x, target, r, never)
	return subgame{x.And(attracted.Not()), attracted}
}

// grow solves a node that the environment wins. The system must reach what it
// has won already, or win the subgame of some child.
func (z *zielonka) grow(s subgame, exits []Set, r *recorder, depth int) Set {
	enough := func(y Set) bool { return s == z.whole && z.Enough(y) }
	return z.fixpoint(s.won, func(y Set) Set {
		y = z.attract(s.open, y, r, enough)
		for _, exit := range exits {
			if enough(y) {
				break
			}
			inner := subgame{s.open.And(y.Or(exit).Not()), y}
			y = z.solve(inner)
			r.follow(y, func() plan { return z.plan(inner, depth) })
		}
		return y
	})
}

// plan returns a strategy that wins what solve won of s, from any value of the
// registers at depth and below, which are the only ones that it uses.
func (z *zielonka) plan(s subgame, depth int) plan {
	if z.arena.m.Err() != nil {
		return plan{moves: z.none()}
	}
	p, ok := z.plans[planKey{s, depth}]
	if !ok {
		z.arena.m.Scope(func() {
			if node := z.tree.node(s.open); z.tree.systemWins(node) {
				p = z.inTurn(s, z.tree.exits(node), depth).keep()
			} else {
				r := z.recorderFor(s)
				z.grow(s, z.tree.exits(node), r, depth)
				p = r.close().keep()
			}
		})
		z.plans[planKey{s, depth}] = p
	}
	return p
}

func (z *zielonka) recorderFor(s subgame) *recorder {
	r := newRecorder(z.arena)
	replace(&r.covered, s.won)
	return r
}

// inTurn heads for the exits of one child after another; a register says which.
func (z *zielonka) inTurn(s subgame, exits []Set, depth int) plan {
	m, region := z.arena.m, z.solve(s)
	if len(exits) == 0 {
		return plan{moves: z.arena.Moves(region)}
	}
	for len(z.registers) <= depth {
		z.registers = append(z.registers, nil)
	}
	z.registers[depth] = topRegister(m, z.registers[depth], len(exits))
	register := z.registers[depth][:widthOf(len(exits))]
	if len(register) > 0 {
		depth++
	}
	return inTurn(register, exits, func(exit Set) plan {
		r, exit := z.recorderFor(s), region.And(exit)
		r.play(exit, region)
		inner := z.avoiding(region, s.won.Or(exit), r)
		r.follow(region, func() plan { return z.plan(inner, depth) })
		return r.close()
	})
}
