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
	parts   []part
	unprime bdd.Substitution
}

// NewImage adds a copy of each latch to m, and returns the image under which latch i
// takes the value next[i], whatever the inputs are.
func NewImage(m *bdd.Manager, latches []bdd.Var, next []bdd.Func, inputs []bdd.Var) *Image {
	primed := m.NewVarsAbove(latches...)
	renaming := make(map[bdd.Var]bdd.Func, len(latches))
	clusters := []bdd.Func{m.True().Keep()}
	for i := len(latches) - 1; i >= 0; i-- {
		renaming[primed[i]] = m.Var(latches[i])
		m.Scope(func() {
			step, last := m.Var(primed[i]).Xor(next[i]).Not(), &clusters[len(clusters)-1]
			if last.Size()+step.Size() > clusterSize {
				clusters = append(clusters, step.Keep())
			} else {
				*last = last.Release().And(step).Keep()
			}
		})
	}
	return &Image{schedule(m, clusters, slices.Concat(latches, inputs)), m.Substitution(renaming)}
}

// Of returns the successors of states.
func (im *Image) Of(states bdd.Func) bdd.Func {
	return multiply(states, im.parts).Compose(im.unprime)
}

// Zero returns the state in which all latches are false.
func Zero(m *bdd.Manager, latches []bdd.Var) bdd.Func {
	literals := make([]bdd.Literal, len(latches))
	for i, v := range latches {
		literals[i].Var = v
	}
	return m.Cube(literals...)
}
