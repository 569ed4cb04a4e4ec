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
	schedules   map[string][]part // by the choices that led to them
}

type definition struct {
	v        bdd.Var
	clusters []bdd.Func
}

// NewQuantifier returns the quantifier of vars, with no definitions yet.
func NewQuantifier(m *bdd.Manager, vars []bdd.Var) *Quantifier {
	return &Quantifier{m: m, vars: vars, schedules: map[string][]part{}}
}

// Define lets v stand for the conjunction of clusters, which must be kept. It
// should lie on top of the order.
func (q *Quantifier) Define(v bdd.Var, clusters []bdd.Func) {
	q.definitions = append(q.definitions, definition{v, clusters})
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
		if q.schedules[choices] == nil {
			q.schedules[choices] = schedule(q.m, factors, q.vars)
		}
		return multiply(f, q.schedules[choices])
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

// A part is a factor, with the variables that no later one reads.
type part struct {
	relation bdd.Func
	done     bdd.VarSet
}

func multiply(f bdd.Func, parts []part) bdd.Func {
	for _, p := range parts {
		f = f.AndExists(p.relation, p.done)
	}
	return f
}

// schedule gives each of vars to the last of factors that reads it, or to the first.
func schedule(m *bdd.Manager, factors []bdd.Func, vars []bdd.Var) (parts []part) {
	if len(factors) == 0 {
		factors = []bdd.Func{m.True()}
	}
	lastReader := map[bdd.Var]int{}
	for k, factor := range factors {
		for _, v := range factor.Support() {
			lastReader[v] = k
		}
	}
	done := make([][]bdd.Var, len(factors))
	for _, v := range vars {
		done[lastReader[v]] = append(done[lastReader[v]], v)
	}
	for k, factor := range factors {
		parts = append(parts, part{factor, m.VarSet(done[k]...)})
	}
	return parts
}
