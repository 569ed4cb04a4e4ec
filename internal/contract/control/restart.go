package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// foreseeRestarts tells the chooser that a broken rule forgets what it was waiting for, if
// that can happen to one of rules. After an assumption, the environment may then do more.
// The game has no need of this, and a large contract does without: it counts on the forgotten part once more.
func (c *chooser) foreseeRestarts(rules []*rule) {
	looksAhead := func(r *rule) bool { return r.pending != nil || !slices.Equal(r.kept, r.afresh) }
	if c.exploited != nil || !slices.ContainsFunc(rules, looksAhead) {
		return
	}
	const smallContract = anyContract / 100
	c.m.Attempt(smallContract, func() {
		v := c.restarting().newMoves(c.interlocked, nil)
		winnable := c.unbroken.IfElse(c.region, v.cpre(c.region))
		staying, surelyStaying := c.staying.Or(v.into(c.region)), v.into(winnable)
		// At a bad step, recovery may break one more assumption in order to stay.
		v.proper = v.proper.Or(surelyStaying.And(c.m.And(v.obliging...).Not()))
		c.check()
		c.moves, c.staying, c.surelyStaying = v, staying, surelyStaying
	})
}

// restarting returns the arena in which it is part of a state which rules the last step broke.
func (c *chooser) restarting() *arena {
	afresh := func(rules []*rule) (copies []*rule) {
		for _, r := range rules {
			restarted := *r
			restarted.kept = r.afresh
			copies = append(copies, &restarted)
		}
		return copies
	}
	a := *c.arena
	a.assumptions, a.guarantees = afresh(a.assumptions), afresh(a.guarantees)
	values, next := c.nextValues(), map[bdd.Var]bdd.Func{}
	for _, v := range slices.Concat(c.system.Latches, c.system.Inputs) {
		if value, isState := values[v]; isState {
			next[v] = value()
		}
	}
	a.step = a.m.Substitution(next)
	return &a
}
