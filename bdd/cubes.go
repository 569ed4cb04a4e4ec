package bdd

import (
	"cmp"
	"iter"
	"slices"

	"github.com/ltlfplus/obligo/internal/dd"
)

// A Literal is a variable with a value. A cube is a conjunction of literals.
type Literal struct {
	Var   Var
	Value bool
}

// Cube returns the conjunction of the literals.
func (m *Manager) Cube(literals ...Literal) Func {
	return m.compute(func() dd.Ref {
		m.store.Meter.Tick(len(literals))
		refs := make([]dd.Ref, len(literals))
		for i, l := range literals {
			refs[i] = m.store.Var(m.index(l.Var)).NotIf(!l.Value)
		}
		slices.SortFunc(refs, func(f, g dd.Ref) int { return cmp.Compare(m.store.Level(g), m.store.Level(f)) })
		cube := dd.True
		for _, ref := range refs {
			cube = m.store.And(ref, cube)
		}
		return cube
	})
}

// Cubes yields the paths of the diagram that lead to true: disjoint cubes whose
// union is f, false branches first. There can be exponentially many; each costs
// its length. The manager does not reorder by itself during the loop, and
// [Manager.Reorder] and [Manager.NewVarsAbove] must not be called in it.
func (f Func) Cubes() iter.Seq[[]Literal] {
	return func(yield func([]Literal) bool) {
		defer func(enabled bool) { f.m.reorder.enabled = enabled }(f.m.reorder.enabled)
		f.m.reorder.enabled = false
		f.paths(nil, yield)
	}
}

func (f Func) paths(prefix []Literal, yield func([]Literal) bool) bool {
	top, low, high, ok := f.Branches()
	if ok {
		return low.paths(append(prefix, Literal{top, false}), yield) && high.paths(append(prefix, Literal{top, true}), yield)
	}
	f.m.guard(func() { f.m.store.Meter.Tick(len(prefix)) })
	return f.m.err == nil && (f.IsFalse() || yield(slices.Clone(prefix)))
}

// Cover yields an irredundant sum of products for f: cubes whose union is f,
// none of which can be dropped or lose a literal. There can be exponentially many.
func (f Func) Cover() iter.Seq[[]Literal] {
	return func(yield func([]Literal) bool) {
		var cover *dd.Cover
		f.m.guard(func() { cover = f.m.store.NewCoverer().Between(f.ref, f.ref) })
		cover.Products(nil, func(product []dd.Literal) bool {
			cube := make([]Literal, len(product))
			for i, l := range product {
				cube[i] = Literal{Var(l.Var), l.Value}
			}
			f.m.guard(func() { f.m.store.Meter.Tick(len(cube)) })
			return f.m.err == nil && yield(cube)
		})
	}
}
