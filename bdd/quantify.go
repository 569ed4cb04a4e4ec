package bdd

import "github.com/ltlfplus/obligo/internal/dd"

// A VarSet is a set of variables to quantify. Results are cached for each set,
// so make it once and reuse it.
type VarSet struct {
	m   *Manager
	set *dd.VarSet
}

// VarSet returns the set of vars.
func (m *Manager) VarSet(vars ...Var) VarSet {
	s := VarSet{m: m}
	m.guard(func() { s.set = m.store.NewVarSet(m.indices(vars)) })
	return s
}

// Exists returns the function that is true where some values of vars make f true.
func (f Func) Exists(vars VarSet) Func { return f.AndExists(f.m.True(), vars) }

// ForAll returns the function that is true where all values of vars make f true.
func (f Func) ForAll(vars VarSet) Func { return f.Not().Exists(vars).Not() }

// AndExists returns f.And(g).Exists(vars) without building the conjunction.
// Like all quantification, it can take time exponential in the number of vars.
func (f Func) AndExists(g Func, vars VarSet) Func {
	return f.m.compute(func() dd.Ref {
		f.m.checkOwner(vars.m)
		return f.m.store.AndExists(f.ref, g.ref, vars.set)
	}, g)
}

// A Substitution replaces variables by functions. It remembers its results,
// and it and its functions take memory for the manager's life, so make it once
// and reuse it.
type Substitution struct {
	m   *Manager
	sub *dd.Substitution
}

// Substitution returns the substitution of images[v] for each key v. Other
// variables stay as they are.
func (m *Manager) Substitution(images map[Var]Func) Substitution {
	s := Substitution{m: m}
	m.guard(func() {
		refs := make(map[uint32]dd.Ref, len(images))
		for v, f := range images {
			m.checkOwner(f.m)
			refs[m.index(v)] = f.Keep().ref
		}
		s.sub = m.store.NewSubstitution(func(v uint32) dd.Ref {
			if ref, ok := refs[v]; ok {
				return ref
			}
			return m.store.Var(v)
		})
	})
	return s
}

// Compose returns f with all variables of s replaced at once (vector
// composition). It takes one if-then-else for each node of f.
func (f Func) Compose(s Substitution) Func {
	return f.m.compute(func() dd.Ref {
		f.m.checkOwner(s.m)
		return f.m.store.Compose(f.ref, s.sub)
	})
}
