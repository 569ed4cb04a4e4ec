package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// Resolve returns a function for each of outputs, in turn, such that together they
// satisfy relation wherever care holds. Each reads few variables, among which may
// be the outputs before it. It also returns the part of care where each output has its function's value.
func Resolve(relation, care bdd.Func, outputs []bdd.Var) (functions []bdd.Func, chosen bdd.Func) {
	m, functions := relation.Manager(), make([]bdd.Func, len(outputs))
	// Each relation is the next with one more output quantified.
	relations := make([]bdd.Func, len(outputs))
	for i, v := range slices.Backward(outputs) {
		relations[i] = relation
		relation = relation.Exists(m.VarSet(v))
	}
	for i, v := range outputs {
		ifTrue, ifFalse := relations[i].Restrict(m.Var(v)), relations[i].Restrict(m.Var(v).Not())
		functions[i] = Between(care.And(ifTrue.And(ifFalse.Not())), care.And(ifFalse.And(ifTrue.Not())), outputs[:i])
		care = care.And(m.Var(v).Xor(functions[i]).Not())
	}
	return functions, care
}

// Between returns a small function that is true on on and false on off. It does
// without as many variables as it can, and without the favourites last.
func Between(on, off bdd.Func, favourites []bdd.Var) bdd.Func {
	m := on.Manager()
	if on.IsFalse() || off.IsFalse() {
		return on.Restrict(on)
	}
	vars := slices.Concat(on.Support(), off.Support())
	slices.Sort(vars)
	vars = slices.Compact(vars)
	all := m.VarSet(vars...)
	vars = slices.DeleteFunc(vars, func(v bdd.Var) bool { return slices.Contains(favourites, v) })
	// Most variables can go, so it pays to try many at once.
	clashes := newClashSearch(m)
	var drop func(vars []bdd.Var)
	drop = func(vars []bdd.Var) {
		if !clashes.finds(on, off, vars) {
			set := m.VarSet(vars...)
			if wider := on.Exists(set); wider.AndExists(off, all).IsFalse() {
				on, off = wider, off.Exists(set)
				return
			}
		}
		if len(vars) > 1 {
			drop(vars[:len(vars)/2])
			drop(vars[len(vars)/2:])
		}
	}
	drop(vars)
	drop(favourites)
	return Smallest(on.Restrict(on.Or(off)), on, off.Not())
}

// Smallest returns the first of the functions with the fewest nodes.
func Smallest(fs ...bdd.Func) bdd.Func {
	best, fewest := fs[0], fs[0].Size()
	for _, f := range fs[1:] {
		if size := f.Size(); size < fewest {
			best, fewest = f, size
		}
	}
	return best
}
