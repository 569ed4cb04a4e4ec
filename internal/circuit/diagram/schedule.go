package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// NewScheduledImage is NewImage for the steps that have all of many small factors, in any order.
func NewScheduledImage(m *bdd.Manager, latches []bdd.Var, next []bdd.Func, inputs []bdd.Var, factors []bdd.Func) *Image {
	im := &Image{head: m.True().Keep(), quantifier: NewQuantifier(m, slices.Concat(latches, inputs))}
	// A latch that copies an input needs no factor: the input stays, and is renamed.
	renaming, stays := map[bdd.Var]bdd.Func{}, map[bdd.Var]bool{}
	var computed []bdd.Var
	var values []bdd.Func
	for i, latch := range latches {
		v, _, _, ok := next[i].Branches()
		if ok && next[i] == m.Var(v) && !stays[v] && slices.Contains(inputs, v) {
			renaming[v], stays[v] = m.Var(latch), true
		} else {
			computed, values = append(computed, latch), append(values, next[i])
		}
	}
	factors = slices.Clone(factors)
	for i, primed := range m.NewVarsAbove(computed...) {
		renaming[primed] = m.Var(computed[i])
		factors = append(factors, m.Var(primed).Xor(values[i]).Not())
	}
	q := im.quantifier
	q.vars = slices.DeleteFunc(q.vars, func(v bdd.Var) bool { return stays[v] })
	q.always, im.unprime = Scheduled(m, factors, q.vars, latches), m.Substitution(renaming)
	return im
}

// Scheduled returns kept clusters of factors, in an order that lets vars be quantified early.
func Scheduled(m *bdd.Manager, factors []bdd.Func, vars, given []bdd.Var) []bdd.Func {
	return Merged(m, arranged(factors, vars, given))
}

// arranged orders factors so that few variables are alive at a time: next comes the one that lets
// the most of vars be quantified, and brings in the fewest others. The given ones are alive from the start.
func arranged(factors []bdd.Func, vars, given []bdd.Var) (order []bdd.Func) {
	supports, readers, alive := make([][]bdd.Var, len(factors)), map[bdd.Var]int{}, map[bdd.Var]bool{}
	quantified := map[bdd.Var]bool{}
	for _, v := range vars {
		quantified[v] = true
	}
	for _, v := range given {
		alive[v] = true
	}
	var open []int
	for i, f := range factors {
		open, supports[i] = append(open, i), f.Support()
		for _, v := range supports[i] {
			readers[v]++
		}
	}
	for len(open) > 0 {
		best, bestGain := 0, 0.0
		for k, i := range open {
			gain := 0.0
			for _, v := range supports[i] {
				if quantified[v] {
					gain += 1 / float64(readers[v])
				}
				if !alive[v] {
					gain--
				}
			}
			if k == 0 || gain > bestGain {
				best, bestGain = k, gain
			}
		}
		for _, v := range supports[open[best]] {
			readers[v]--
			alive[v] = true
		}
		order, open = append(order, factors[open[best]]), slices.Delete(open, best, best+1)
	}
	return order
}

// Merged multiplies neighbours for as long as they stay small. The results are kept.
func Merged(m *bdd.Manager, factors []bdd.Func) (clusters []bdd.Func) {
	for _, f := range factors {
		m.Scope(func() {
			if last := len(clusters) - 1; last >= 0 && clusters[last].Size()+f.Size() <= clusterSize {
				if joined := clusters[last].And(f); joined.Size() <= clusterSize {
					clusters[last].Release()
					clusters[last] = joined.Keep()
					return
				}
			}
			clusters = append(clusters, f.Keep())
		})
	}
	return clusters
}
