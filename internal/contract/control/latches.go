package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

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
func (c *chooser) cone(fs []bdd.Func, except []bdd.Var) (latches []bdd.Var, values []bdd.Func) {
	next := c.nextValues()
	for _, v := range except {
		delete(next, v)
	}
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

// pastInputs returns the latches that repeat an input.
func (a *arena) pastInputs() (latches []bdd.Var) {
	for i, f := range a.system.Next {
		if read := f.Support(); len(read) == 1 && slices.Contains(a.inputs, read[0]) {
			latches = append(latches, a.system.Latches[i])
		}
	}
	return latches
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
