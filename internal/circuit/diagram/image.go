package diagram

import "github.com/ltlfplus/obligo/bdd"

// clusterSize bounds the nodes of one part of the transition relation.
const clusterSize = 2000

// An Image holds a transition relation in parts, each with the variables that
// no later part reads and that can therefore be quantified with it.
type Image struct {
	parts   []part
	unprime bdd.Substitution
}

type part struct {
	relation bdd.Func
	done     bdd.VarSet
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
	lastReader := map[bdd.Var]int{}
	for k, cluster := range clusters {
		for _, v := range cluster.Support() {
			lastReader[v] = k
		}
	}
	done := make([][]bdd.Var, len(clusters))
	for _, v := range append(latches[:len(latches):len(latches)], inputs...) {
		done[lastReader[v]] = append(done[lastReader[v]], v)
	}
	im := &Image{unprime: m.Substitution(renaming)}
	for k, cluster := range clusters {
		im.parts = append(im.parts, part{cluster, m.VarSet(done[k]...)})
	}
	return im
}

// Of returns the successors of states.
func (im *Image) Of(states bdd.Func) bdd.Func {
	for _, p := range im.parts {
		states = states.AndExists(p.relation, p.done)
	}
	return states.Compose(im.unprime)
}

// Zero returns the state in which all latches are false.
func Zero(m *bdd.Manager, latches []bdd.Var) bdd.Func {
	literals := make([]bdd.Literal, len(latches))
	for i, v := range latches {
		literals[i].Var = v
	}
	return m.Cube(literals...)
}
