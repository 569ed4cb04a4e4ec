package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// A product multiplies functions by the same factors, and quantifies. Variables
// that only the factors read can be quantified once and for all, which it tries
// again whenever the work so far would have paid for it.
type product struct {
	m              *bdd.Manager
	factors        []bdd.Func
	vars, fleeting []bdd.Var
	parts          []part
	// shortcut, if not nil, is parts without the fleeting variables.
	shortcut    []part
	fleetingSet bdd.VarSet
	spent, due  int64
}

func newProduct(m *bdd.Manager, factors []bdd.Func, vars, fleeting []bdd.Var) *product {
	read := map[bdd.Var]bool{}
	for _, f := range factors {
		for _, v := range f.Support() {
			read[v] = true
		}
	}
	fleeting = slices.DeleteFunc(slices.Clone(fleeting), func(v bdd.Var) bool { return !read[v] })
	return &product{m: m, factors: factors, vars: vars, fleeting: fleeting, parts: schedule(m, factors, vars)}
}

func (p *product) times(f bdd.Func) bdd.Func {
	if len(p.fleeting) > 0 && p.spent >= p.due {
		p.tryShortcut()
	}
	if p.shortcut != nil {
		regardless := f.ForAll(p.fleetingSet)
		return multiply(regardless, p.shortcut).Or(multiply(f.And(regardless.Not()), p.parts))
	}
	start := p.m.Work()
	f = multiply(f, p.parts)
	p.spent += p.m.Work() - start
	return f
}

func (p *product) tryShortcut() {
	const anyGame = 1 << 20
	allowance := anyGame + 2*p.spent
	p.due = 2 * allowance
	p.m.Attempt(allowance, func() {
		p.m.Scope(func() {
			if whole := multiply(p.m.True(), schedule(p.m, p.factors, p.fleeting)); isCompact(whole, p.factors) {
				p.fleetingSet, p.shortcut = p.m.VarSet(p.fleeting...), schedule(p.m, []bdd.Func{whole.Keep()}, p.vars)
			}
			p.fleeting = nil
		})
	})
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

// Projection returns the function that multiplies its argument by some factors,
// which must stay valid, and quantifies vars existentially while it does.
func Projection(m *bdd.Manager, factors []bdd.Func, vars []bdd.Var) func(bdd.Func) bdd.Func {
	parts := schedule(m, factors, vars)
	return func(f bdd.Func) bdd.Func { return multiply(f, parts) }
}
