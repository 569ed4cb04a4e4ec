package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A policy picks one move, by a list of decisions. Each is a small function of the state,
// the inputs and the decisions before it. One diagram for the whole move would be their product.
type policy []decision

// A decision gives a value to a wire of an output.
type decision struct {
	v bdd.Var
	// The value must be true on on, and false on off. The rest does not matter.
	on, off, value bdd.Func
}

// newPolicy returns the decisions on vars, in that order, that pick one of moves. They have no values yet.
func newPolicy(moves bdd.Func, vars []bdd.Var) policy {
	if front, back, ok := halves(moves, vars); ok {
		return slices.Concat(newPolicy(front, vars[:len(vars)/2]), newPolicy(back, vars[len(vars)/2:]))
	}
	m, p := moves.Manager(), make(policy, len(vars))
	moves.Keep()
	for i, v := range slices.Backward(vars) {
		m.Scope(func() {
			ifTrue, ifFalse := moves.Restrict(m.Var(v)), moves.Release().Restrict(m.Var(v).Not())
			p[i] = decision{v: v, on: ifTrue.And(ifFalse.Not()).Keep(), off: ifFalse.And(ifTrue.Not()).Keep()}
			moves = ifTrue.Or(ifFalse).Keep()
		})
	}
	moves.Release()
	return p
}

// insist makes p keep to some moves also where it had no say. Those that it picks must be among them.
func (p policy) insist(moves bdd.Func) {
	var vars []bdd.Var
	for _, d := range p {
		vars = append(vars, d.v)
	}
	for i, d := range newPolicy(moves, vars) {
		p[i].on, p[i].off = p[i].on.Or(d.on), p[i].off.Or(d.off)
	}
}

// simplify gives each decision a value that reads few variables.
func (p policy) simplify(a *arena) {
	var earlier []bdd.Var
	neighbours := a.neighbours()
	for i, d := range p {
		p[i].value = a.only(func() bdd.Func {
			// Often the rules that mention an output say all there is to it, and that saves a long search.
			read := append(d.on.Support(), d.off.Support()...)
			others := a.m.VarSet(slices.DeleteFunc(read, func(v bdd.Var) bool { return neighbours[[2]bdd.Var{d.v, v}] })...)
			if on := d.on.Exists(others); on.And(d.off).IsFalse() {
				d.on, d.off = on, d.off.Exists(others)
			}
			return diagram.Between(d.on, d.off, earlier)
		})
		earlier = append(earlier, d.v)
	}
}

// neighbours has the pairs of an output and a variable that some safety rule reads together.
func (a *arena) neighbours() map[[2]bdd.Var]bool {
	pairs := map[[2]bdd.Var]bool{}
	for _, f := range conjunctsOf(slices.Concat(a.interlocks, a.guarantees)) {
		read := f.Support()
		for _, output := range read {
			if !slices.Contains(a.outputs, output) {
				continue
			}
			for _, v := range read {
				pairs[[2]bdd.Var{output, v}] = true
			}
		}
	}
	return pairs
}

func (p policy) values() (values []bdd.Func) {
	for _, d := range p {
		values = append(values, d.value)
	}
	return values
}
