package control

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
)

// A condition is the goals of one player, sorted by their forms.
type condition struct {
	// recurring are the sets to visit again and again, and lasting those to stay in from some step on.
	recurring []recurrence
	lasting   []bdd.Func
	// intricate says that some goal has neither form.
	intricate bool
}

type recurrence struct {
	states bdd.Func
	rule   *rule
}

func classify(rules []*rule) (c condition) {
	for _, r := range rules {
		for _, g := range r.goals {
			c.add(r, g.Operand, g.sets)
		}
	}
	return c
}

func (c *condition) add(r *rule, o latch.Operand, sets []bdd.Func) {
	switch {
	case o.Operands != nil && o.Negated:
		c.intricate = true
	case o.Operands != nil:
		for _, operand := range o.Operands {
			c.add(r, operand, sets)
		}
	case o.Negated && o.Recurring:
		c.lasting = append(c.lasting, sets[o.Set].Not())
	case o.Negated: // a set that is not recurring settles, so visiting it is staying
		c.recurring = append(c.recurring, recurrence{sets[o.Set].Not(), r})
	default:
		c.recurring = append(c.recurring, recurrence{sets[o.Set], r})
	}
}

// objective says that all goals of rules are met.
func (a *arena) objective(rules []*rule) game.Objective {
	all := game.Weak(a.m.True())
	for _, r := range rules {
		for _, g := range r.goals {
			all = all.And(symbolic.Objective(g.Operand, g.sets))
		}
	}
	return all
}
