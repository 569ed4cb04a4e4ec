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

// sketch gives each decision a value that is quick to find.
func (p policy) sketch(a *arena) {
	for i, d := range p {
		p[i].value = a.only(func() bdd.Func { return diagram.Smallest(d.on.Restrict(d.on.Or(d.off)), d.on, d.off.Not()) })
	}
}

// simplify gives each decision a value that reads few variables, as far as the work goes.
func (p policy) simplify(a *arena, work int64) {
	var earlier []bdd.Var
	for i, d := range p {
		start := a.meter.Work()
		done := a.m.Attempt(2*work/int64(len(p)-i+1), func() {
			p[i].value = a.only(func() bdd.Func { return diagram.Between(d.on, d.off, earlier) })
		})
		if !done {
			p[i : i+1].sketch(a)
		}
		work, earlier = max(0, work-(a.meter.Work()-start)), append(earlier, d.v)
	}
}

func (p policy) values() (values []bdd.Func) {
	for _, d := range p {
		values = append(values, d.value)
	}
	return values
}
