package diagram

import (
	"cmp"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// SplitByReading separates the functions that read none of vars from those that read some.
func SplitByReading(fs []bdd.Func, vars []bdd.Var) (split [2][]bdd.Func) {
	listed := make(map[bdd.Var]bool, len(vars))
	for _, v := range vars {
		listed[v] = true
	}
	for _, f := range fs {
		if slices.ContainsFunc(f.Support(), func(v bdd.Var) bool { return listed[v] }) {
			split[1] = append(split[1], f)
		} else {
			split[0] = append(split[0], f)
		}
	}
	return split
}

// Linked groups the functions that read some of vars, so that no two groups read the same one.
func Linked(fs []bdd.Func, vars []bdd.Var) (groups [][]bdd.Func) {
	leader, groupOf := map[bdd.Var]bdd.Var{}, map[bdd.Var]int{}
	for _, v := range vars {
		leader[v] = v
	}
	find := func(v bdd.Var) bdd.Var {
		for leader[v] != v {
			v, leader[v] = leader[v], leader[leader[v]]
		}
		return v
	}
	read := make([][]bdd.Var, len(fs))
	for i, f := range fs {
		read[i] = slices.DeleteFunc(f.Support(), func(v bdd.Var) bool { _, listed := leader[v]; return !listed })
		for _, v := range read[i] {
			leader[find(v)] = find(read[i][0])
		}
	}
	for i, f := range fs {
		if len(read[i]) == 0 {
			continue
		}
		first := find(read[i][0])
		if _, ok := groupOf[first]; !ok {
			groupOf[first], groups = len(groups), append(groups, nil)
		}
		groups[groupOf[first]] = append(groups[groupOf[first]], f)
	}
	return groups
}

// Cluster returns a few functions with the conjunction of conjuncts. That is one,
// if it is cheap to build and not far larger than the parts: rules that prune
// each other are best taken together, and rules about different things apart.
func Cluster(m *bdd.Manager, conjuncts []bdd.Func) []bdd.Func {
	start := m.Work()
	parts := greedyClusters(m, conjuncts)
	if len(parts) < 2 {
		return parts
	}
	var whole bdd.Func
	if m.Attempt(1<<16+4*(m.Work()-start), func() { whole = m.And(conjuncts...) }) && isCompact(whole, parts) {
		return []bdd.Func{whole}
	}
	return parts
}

// isCompact reports whether whole is not far larger than the parts that it would replace.
func isCompact(whole bdd.Func, parts []bdd.Func) bool {
	size := 0
	for _, part := range parts {
		size += part.Size()
	}
	return whole.Size() <= 12*size
}

// greedyClusters works from the bottom of the order upwards, and starts anew when a cluster gets large.
func greedyClusters(m *bdd.Manager, conjuncts []bdd.Func) (clusters []bdd.Func) {
	level, deepest := map[bdd.Var]int{}, map[bdd.Func]int{}
	for i, v := range m.Order() {
		level[v] = i
	}
	for _, f := range conjuncts {
		for _, v := range f.Support() {
			deepest[f] = max(deepest[f], level[v])
		}
	}
	conjuncts = slices.Clone(conjuncts)
	slices.SortStableFunc(conjuncts, func(f, g bdd.Func) int { return cmp.Compare(deepest[g], deepest[f]) })
	// Measuring costs as much as the cluster has nodes, so many small conjuncts go in at once.
	for size := 0; len(conjuncts) > 0 && m.Err() == nil; {
		count, added := 1, conjuncts[0].Size()
		for ; count < len(conjuncts) && added < size/32; count++ {
			added += conjuncts[count].Size()
		}
		m.Scope(func() {
			batch := m.And(conjuncts[:count]...)
			if last := len(clusters) - 1; last >= 0 {
				joined := clusters[last].And(batch)
				if grown := joined.Size(); grown <= max(clusterSize, size+added) {
					clusters[last].Release()
					clusters[last], size = joined.Keep(), grown
					return
				}
			}
			clusters, size = append(clusters, batch.Keep()), batch.Size()
		})
		conjuncts = conjuncts[count:]
	}
	for _, cluster := range clusters {
		cluster.Release()
	}
	return clusters
}
