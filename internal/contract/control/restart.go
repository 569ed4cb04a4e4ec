package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// foreseeRestarts makes the chooser exact at bad steps, which the game has no need of. A broken rule
// forgets what it was waiting for, so after an assumption the environment may do more. That is worth
// the work if one of rules looks ahead. A large contract does without, and counts on the forgotten part once more.
func (c *chooser) foreseeRestarts(rules []*rule) {
	looksAhead := func(r *rule) bool { return r.pending != nil || !slices.Equal(r.kept, r.afresh) }
	if c.exploited != nil || !slices.ContainsFunc(rules, looksAhead) && c.proper.IsTrue() {
		return
	}
	const smallContract = anyContract / 100
	c.m.Attempt(smallContract, func() {
		v := c.restarting().newMoves(c.interlocked, nil)
		winnable := c.unbroken.IfElse(c.region, v.cpre(c.region))
		staying, surelyStaying := c.staying.Or(v.into(c.region)), v.into(winnable)
		// At a bad step, it may take breaking one more assumption to stay. Recovery then has that for the proper move.
		rescues := c.conjoin(surelyStaying.And(c.m.And(v.obliging...).Not()), slices.Concat(c.interlocked, v.keepingGuarantees()))
		needed := rescues.Exists(c.outputSet).And(v.canMove(surelyStaying).Not())
		staying, v.proper = staying.And(needed.Not()), needed.IfElse(rescues, v.proper)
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
