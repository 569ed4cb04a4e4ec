package diagram

import "github.com/ltlfplus/obligo/bdd"

// Transfer copies functions into a manager, which gets a new variable for each that they read,
// in the same order. It also returns the old variable of each new one.
func Transfer(to *bdd.Manager, fs []bdd.Func) (copies []bdd.Func, origins map[bdd.Var]bdd.Var) {
	if len(fs) == 0 {
		return nil, nil
	}
	from, read := fs[0].Manager(), map[bdd.Var]bool{}
	for _, f := range fs {
		for _, v := range f.Support() {
			read[v] = true
		}
	}
	vars := map[bdd.Var]bdd.Var{}
	origins = map[bdd.Var]bdd.Var{}
	for _, v := range from.Order() {
		if read[v] {
			vars[v] = to.NewVar()
			origins[vars[v]] = v
		}
	}
	made := map[bdd.Func]bdd.Func{from.False(): to.False(), from.True(): to.True()}
	var copyOf func(bdd.Func) bdd.Func
	copyOf = func(f bdd.Func) bdd.Func {
		if _, done := made[f]; !done {
			v, lo, hi, ok := f.Branches()
			if !ok { // the manager has failed
				return to.False()
			}
			made[f] = to.Var(vars[v]).IfElse(copyOf(hi), copyOf(lo))
		}
		return made[f]
	}
	to.Scope(func() {
		for _, f := range fs {
			copies = append(copies, copyOf(f).Keep())
		}
	})
	return copies, origins
}
