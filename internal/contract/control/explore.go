package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// explore returns the moves that choose gives the states that these very moves reach,
// whatever the inputs are. Wishes keep a controller to few of the states that a game has.
// Only the part of a state that the functions read depend on is followed. Any other part may have any value.
func (c *chooser) explore(read []bdd.Func, choose func(choices bdd.Func) bdd.Func) bdd.Func {
	m, defined := c.m, c.m.And(c.defined...)
	latches, next := c.cone(append(slices.Clone(read), defined))
	letters := slices.Concat(c.inputs, c.outputs, c.inHand)
	image := diagram.NewScheduledImage(m, latches, next, letters, nil)
	unread, forgotten := m.VarSet(unreadBy(read, latches)...), m.VarSet(unreadBy(next, m.Order())...)

	moves, settled, frontier := m.False().Keep(), m.False().Keep(), diagram.Zero(m, latches).Keep()
	m.Fixpoint(frontier, func(reached bdd.Func) bdd.Func {
		states := frontier.Release().And(defined)
		choices := states.Exists(unread)
		fresh := choose(choices.And(settled.Not()))
		moves, settled = moves.Release().Or(fresh).Keep(), settled.Release().Or(choices).Keep()
		frontier = beyond(image.Of(states.AndExists(moves, forgotten).And(c.inputRange)), reached).Keep()
		return reached.Or(frontier)
	})
	c.check()
	settled.Release()
	return moves.Release()
}

// beyond returns a small set that has all of states that are not reached, and otherwise only reached ones.
func beyond(states, reached bdd.Func) bdd.Func {
	return diagram.Smallest(states.And(reached.Not()), states.Restrict(reached.Not()))
}

// reachedBy returns the states that a policy reaches, whatever the inputs are.
func (c *chooser) reachedBy(p policy) bdd.Func {
	factors := append(slices.Clone(c.defined), c.inputRange)
	letters := slices.Concat(c.inputs, c.inHand)
	for _, d := range p {
		factors, letters = append(factors, d.made()), append(letters, d.v)
	}
	latches, next := c.cone(factors)
	image := diagram.NewScheduledImage(c.m, latches, next, letters, factors)
	return image.Reachable(diagram.Zero(c.m, latches), c.m.True(), c.m.True())
}

// unreadBy returns those of vars that none of fs reads.
func unreadBy(fs []bdd.Func, vars []bdd.Var) []bdd.Var {
	read := map[bdd.Var]bool{}
	for _, f := range fs {
		for _, v := range f.Support() {
			read[v] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(vars), func(v bdd.Var) bool { return read[v] })
}

// cone returns the latches of the controller that some functions read, now or through others, and their next values.
func (c *chooser) cone(fs []bdd.Func) (latches []bdd.Var, values []bdd.Func) {
	next := c.nextValues()
	for open := slices.Clone(fs); len(open) > 0; open = open[1:] {
		for _, v := range open[0].Support() {
			if value, ok := next[v]; ok {
				f := value()
				latches, values, open = append(latches, v), append(values, f), append(open, f)
				delete(next, v)
			}
		}
	}
	return latches, values
}

// nextValues can make the next value of each latch of the controller, in which broken rules start afresh.
func (c *chooser) nextValues() map[bdd.Var]func() bdd.Func {
	next := map[bdd.Var]func() bdd.Func{}
	for i, v := range c.system.Latches {
		next[v] = func() bdd.Func { return c.system.Next[i] }
	}
	for _, r := range c.rules() {
		for _, v := range r.pending {
			unbroken := next[v]
			next[v] = func() bdd.Func { return c.conjoin(unbroken(), r.afresh) }
		}
		if v, ok := c.vars[r.excused]; ok {
			next[v] = func() bdd.Func { return c.m.And(r.afresh...).Not() }
		}
	}
	for _, bit := range c.memory {
		next[bit.Var] = func() bdd.Func { return bit.Next }
	}
	return next
}

// reads returns functions that together read the part of a state that matters most to best.
func (c *chooser) reads() []bdd.Func {
	read := slices.Concat(c.good, c.written, []bdd.Func{c.staying, c.surelyStaying, c.escapes})
	if c.small {
		read = append(read, c.obliging...)
	}
	for _, r := range c.guarantees {
		if _, steered := c.splitByOutputs(r.afresh); steered != nil && !c.small {
			read = append(read, r.afresh...)
		}
	}
	for _, p := range c.pursuits {
		for _, r := range p.rings {
			read = append(read, r.moves)
		}
	}
	if c.strategy != nil {
		read = append(read, c.strategy.Moves)
	}
	return read
}
