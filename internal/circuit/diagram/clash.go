package diagram

import "github.com/ltlfplus/obligo/bdd"

// A clashSearch looks for a point of one function and a point of another that differ only in
// some variables. It builds no diagram, and where there are such points it tends to find them at once.
type clashSearch struct {
	level  map[bdd.Var]int
	free   map[bdd.Var]bool
	barren map[[2]bdd.Func]bool
}

// mostPairs ends a search, since showing that there is no clash is cheaper with diagrams.
const mostPairs = 10_000

func newClashSearch(m *bdd.Manager) *clashSearch {
	s := &clashSearch{level: map[bdd.Var]int{}, free: map[bdd.Var]bool{}, barren: map[[2]bdd.Func]bool{}}
	for i, v := range m.Order() {
		s.level[v] = i
	}
	return s
}

// finds reports true only if f and g have points that differ in nothing but vars.
func (s *clashSearch) finds(f, g bdd.Func, vars []bdd.Var) bool {
	clear(s.free)
	clear(s.barren)
	for _, v := range vars {
		s.free[v] = true
	}
	return s.below(f, g)
}

func (s *clashSearch) below(f, g bdd.Func) bool {
	switch {
	case f.IsFalse(), g.IsFalse():
		return false
	case f.IsTrue(), g.IsTrue(), f == g:
		return true
	case len(s.barren) >= mostPairs, s.barren[[2]bdd.Func{f, g}]:
		return false
	}
	s.barren[[2]bdd.Func{f, g}] = true
	if s.top(g) < s.top(f) {
		f, g = g, f
	}
	v, f0, f1, _ := f.Branches()
	w, g0, g1, _ := g.Branches()
	if v != w {
		return s.below(f0, g) || s.below(f1, g)
	}
	return s.free[v] && (s.below(f0, g1) || s.below(f1, g0)) || s.below(f0, g0) || s.below(f1, g1)
}

func (s *clashSearch) top(f bdd.Func) int {
	v, _, _, _ := f.Branches()
	return s.level[v]
}
