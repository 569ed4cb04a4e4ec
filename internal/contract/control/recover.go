package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A recovery has what the moves after a bad step need. It is filled in when the first is asked for.
type recovery struct {
	// breakable says of each guarantee in which a move has a say that the move keeps it.
	breakable []bdd.Func
	// unforgiving says to plan as if a broken rule did not start afresh. That is far cheaper over all
	// states, and can cost a guarantee only at the step after another was broken.
	unforgiving bool
	// wayBack has rings around the region.
	wayBack pursuit
}

// recovering returns the moves for some choices that have no winning one. They keep the
// interlocks, break as few guarantees as they can, and lead back towards the region.
func (c *chooser) recovering(choices bdd.Func) bdd.Func {
	if choices.IsFalse() {
		return choices
	}
	if c.breakable == nil {
		c.findBreakable()
	}
	moves := c.only(func() bdd.Func { return c.prefer(c.breakingLeast(c.lawful(choices)), c.proper) })
	if c.forced && c.leavesNoChoice(moves) {
		return moves
	}
	if c.wayBack.rings == nil {
		c.meter.Atomically(c.findWayBack)
	}
	return c.nearest(moves, c.m.True(), c.wayBack)
}

// recoveringAlways is recovering for all choices.
func (c *chooser) recoveringAlways() (moves bdd.Func) {
	c.unforgiving = !c.m.Attempt(anyContract/4, func() { moves = c.recovering(c.m.True()) })
	if c.unforgiving {
		moves = c.recovering(c.m.True())
	}
	return moves
}

// lawful returns the moves of some choices that keep the interlocks, and escape if they can.
func (c *chooser) lawful(choices bdd.Func) bdd.Func {
	return c.prefer(c.conjoin(choices, c.interlocked), c.escapes)
}

// breakingLeast narrows lawful moves to those that break the fewest guarantees, and of those the last.
// Outputs that no rule links are chosen apart, each by what its own rules read.
func (c *chooser) breakingLeast(moves bdd.Func) bdd.Func {
	contested := c.contested(moves)
	parts := diagram.Linked(slices.Concat(contested, c.interlocked, []bdd.Func{c.escapes}), c.outputs)
	return c.fold(moves, len(parts), func(least bdd.Func, i int) bdd.Func {
		own := slices.DeleteFunc(slices.Clone(contested), func(f bdd.Func) bool { return !slices.Contains(parts[i], f) })
		if len(own) == 0 {
			return least
		}
		part := moves.Exists(c.m.VarSet(unreadBy(parts[i], c.m.Order())...))
		return least.And(c.prefer(c.fewest(part, own), own...))
	})
}

// contested returns, for each guarantee that one of moves breaks, the moves that keep it or have no way to.
func (c *chooser) contested(moves bdd.Func) (contested []bdd.Func) {
	for _, kept := range c.breakable {
		if c.unforgiving {
			kept = kept.Restrict(c.unbroken)
		}
		if !c.only(func() bdd.Func { return moves.And(kept.Not()) }).IsFalse() {
			contested = append(contested, kept.Or(kept.Exists(c.outputSet).Not()))
		}
	}
	return contested
}

// fewest narrows moves to those that lack the fewest of some properties.
func (a *arena) fewest(moves bdd.Func, properties []bdd.Func) bdd.Func {
	// row[i] has the moves that lack no more than so many of the first i.
	row := slices.Repeat([]bdd.Func{a.m.False()}, len(properties)+1)
	least, open := a.m.False(), moves.Exists(a.outputSet)
	for !open.IsFalse() {
		fewer := row[0]
		row[0] = moves.And(open)
		for i, f := range properties {
			fewer, row[i+1] = row[i+1], row[i].And(f).Or(fewer.And(open))
		}
		least = least.Or(row[len(properties)])
		open = open.And(row[len(properties)].Exists(a.outputSet).Not())
	}
	a.check()
	return least
}

func (c *chooser) findBreakable() {
	var kept []bdd.Func
	for _, r := range c.guarantees {
		kept = append(kept, c.surely(c.m.And(r.afresh...)))
	}
	_, c.breakable = c.splitByOutputs(kept)
	for _, f := range c.breakable {
		f.Keep()
	}
}

func (c *chooser) findWayBack() {
	var kept []bdd.Func
	for _, f := range c.breakable {
		kept = append(kept, f.Restrict(c.unbroken))
	}
	home := c.region.And(c.viable)
	c.wayBack.add(home, c.into(home))
	// Beyond the last ring a controller is lost for good, so this search gets more work than the others.
	const allowances = 5
	c.m.Attempt(allowances*c.allowance, func() { c.widenWayBack(home, kept) })
}

// widenWayBack adds the states that surely lead to the last ring, or else those that may. It counts
// on moves that keep all guarantees, and on any move where none does.
func (c *chooser) widenWayBack(home bdd.Func, kept []bdd.Func) {
	canKeep := c.projection(slices.Concat(c.interlocked, kept), c.outputs)
	canMove := diagram.Projection(c.m, c.interlocked, c.outputs)
	mustBreak := canKeep(c.m.True()).Not()
	c.m.Fixpoint(home, func(near bdd.Func) bdd.Func {
		nearer := c.into(near)
		c.wayBack.add(near, nearer)
		able := canKeep(nearer).Or(mustBreak.And(canMove(nearer)))
		if sure := near.Or(c.someChoice(able.Not()).Not().And(c.viable)); sure != near {
			return sure
		}
		return near.Or(c.someChoice(able))
	})
}
