package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// Projection returns the function that multiplies its argument by some factors,
// which must stay valid, and quantifies vars existentially while it does.
func Projection(m *bdd.Manager, factors []bdd.Func, vars []bdd.Var) func(bdd.Func) bdd.Func {
	parts := schedule(m, factors, vars)
	return func(f bdd.Func) bdd.Func { return multiply(f, parts) }
}

// NewConstrainedImage is NewImage for the steps that have all of some factors, which must stay valid.
func NewConstrainedImage(m *bdd.Manager, latches []bdd.Var, next []bdd.Func, inputs []bdd.Var, factors []bdd.Func) *Image {
	im := NewImage(m, latches, next, inputs)
	im.quantifier.always = slices.Concat(factors, im.quantifier.always)
	return im
}
