package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// clusterSize bounds the nodes of one part of the transition relation.
const clusterSize = 2000

// An Image holds a transition relation in parts, each with the variables that
// no later part reads and that can therefore be quantified with it.
type Image struct {
	// head is the part that reads defined variables.
	head       bdd.Func
	quantifier *Quantifier
	unprime    bdd.Substitution
}

// NewImage adds a copy of each latch to m, and returns the image under which latch i
// takes the value next[i], whatever the inputs are. It may read the variables of definitions.
func NewImage(m *bdd.Manager, latches []bdd.Var, next []bdd.Func, inputs []bdd.Var, definitions ...Cut) *Image {
	im := &Image{head: m.True().Keep(), quantifier: NewQuantifier(m, slices.Concat(latches, inputs))}
	var defined []bdd.Var
	for _, d := range definitions {
		defined = append(defined, d.Var)
		im.quantifier.Define(d.Var, d.Conjuncts)
	}
	primed := m.NewVarsAbove(latches...)
	renaming := make(map[bdd.Var]bdd.Func, len(latches))
	clusters := []bdd.Func{m.True().Keep()}
	for i := len(latches) - 1; i >= 0; i-- {
		renaming[primed[i]] = m.Var(latches[i])
		m.Scope(func() {
			step, last := m.Var(primed[i]).Xor(next[i]).Not(), &clusters[len(clusters)-1]
			switch {
			case len(defined) > 0 && SplitByReading(next[i:i+1], defined)[0] == nil:
				im.head = im.head.Release().And(step).Keep()
			case last.Size()+step.Size() > clusterSize:
				clusters = append(clusters, step.Keep())
			default:
				*last = last.Release().And(step).Keep()
			}
		})
	}
	im.quantifier.always, im.unprime = clusters, m.Substitution(renaming)
	return im
}

// Of returns the successors of states.
func (im *Image) Of(states bdd.Func) bdd.Func {
	return im.quantifier.Exists(states.And(im.head)).Compose(im.unprime)
}

// Zero returns the state in which all latches are false.
func Zero(m *bdd.Manager, latches []bdd.Var) bdd.Func {
	literals := make([]bdd.Literal, len(latches))
	for i, v := range latches {
		literals[i].Var = v
	}
	return m.Cube(literals...)
}

// Beyond returns a small set that has all of states that are not reached, and otherwise only reached ones.
func Beyond(states, reached bdd.Func) bdd.Func {
	return Smallest(states.And(reached.Not()), states.Restrict(reached.Not()))
}

// Reachable returns the states that runs from initial reach by allowed steps, without leaving within.
func (im *Image) Reachable(initial, allowed, within bdd.Func) bdd.Func {
	reached := initial.And(within).Keep()
	defer func() { reached.Release() }()
	im.Explore(&reached, allowed, within)
	return reached
}

// Explore is Reachable for a kept set, which it extends step by step. If it is
// stopped, another call goes on from there.
func (im *Image) Explore(reached *bdd.Func, allowed, within bdd.Func) {
	frontier := reached.Keep()
	defer func() { frontier.Release() }()
	reached.Manager().Fixpoint(*reached, func(before bdd.Func) bdd.Func {
		successors := im.Of(frontier.And(allowed)).And(within)
		fresh, all := successors.Restrict(before.Not()), before.Or(successors)
		frontier.Release()
		reached.Release()
		frontier, *reached = fresh.Keep(), all.Keep()
		return all
	})
}
