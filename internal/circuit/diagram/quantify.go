package diagram

import (
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/bdd"
)

// A Quantifier quantifies some variables existentially, in functions that may
// read defined variables. It multiplies in what those stand for one part at a
// time, and drops each variable with the last part that reads it.
type Quantifier struct {
	m           *bdd.Manager
	vars        []bdd.Var
	definitions []definition
	// always are factors of every function, multiplied in last.
	always []bdd.Func
	// fleeting are those of vars that the functions seldom read.
	fleeting []bdd.Var
	products map[string]*product // by the choices that led to them
}

type definition struct {
	v        bdd.Var
	clusters []bdd.Func
}

// NewQuantifier returns the quantifier of vars, with no definitions yet.
func NewQuantifier(m *bdd.Manager, vars []bdd.Var) *Quantifier {
	return &Quantifier{m: m, vars: vars, products: map[string]*product{}}
}

// Define lets v stand for the conjunction of clusters, which must be kept. It
// should lie on top of the order.
func (q *Quantifier) Define(v bdd.Var, clusters []bdd.Func) {
	q.definitions = append(q.definitions, definition{v, clusters})
}

// NoteLatches tells q the next values of the latches. A variable that none of them
// copies seldom matters beyond its own step, and then only through the definitions.
func (q *Quantifier) NoteLatches(next []bdd.Func) {
	copied := map[bdd.Var]bool{}
	for _, f := range next {
		if v, lo, hi, ok := f.Branches(); ok && lo == hi.Not() && (lo.IsTrue() || lo.IsFalse()) {
			copied[v] = true
		}
	}
	q.fleeting = slices.DeleteFunc(slices.Clone(q.vars), func(v bdd.Var) bool { return copied[v] })
}

// Exists returns f with the definitions put in, and the variables quantified.
func (q *Quantifier) Exists(f bdd.Func) bdd.Func { return q.exists(f, 0, nil, "") }

// exists quantifies the conjunction of f and factors. Where f is monotone in a
// definition, the side that is implied needs no factor.
func (q *Quantifier) exists(f bdd.Func, next int, factors []bdd.Func, choices string) bdd.Func {
	if f.IsFalse() {
		return f
	}
	if next == len(q.definitions) {
		if q.products[choices] == nil {
			q.products[choices] = newProduct(q.m, slices.Concat(factors, q.always), q.vars, q.fleeting)
		}
		return q.products[choices].times(f)
	}
	d, factors := q.definitions[next], slices.Clip(factors)
	without, with := f.Restrict(q.m.Var(d.v).Not()), f.Restrict(q.m.Var(d.v))
	given := func(f bdd.Func, choice string, more ...bdd.Func) bdd.Func {
		return q.exists(f, next+1, append(factors, more...), choices+choice+",")
	}
	switch both := with.And(without); {
	case with == without:
		return given(with, "")
	case both == without:
		return given(without, "").Or(given(with, "all", d.clusters...))
	case both == with:
		with = given(with, "")
	default:
		with = given(with, "all", d.clusters...)
	}
	for i, cluster := range d.clusters {
		with = with.Or(given(without, strconv.Itoa(i), cluster.Not()))
	}
	return with
}
