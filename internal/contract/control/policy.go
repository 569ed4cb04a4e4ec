package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A policy picks one move, by a list of decisions. Each is a small function of the state,
// the inputs and the decisions before it. One diagram for the whole move would be their product.
type policy []decision

// A decision gives a value to a variable: a wire of an output, or whether an output keeps its value.
type decision struct {
	v bdd.Var
	// The value must be true on on, and false on off. The rest does not matter.
	on, off, value bdd.Func
}

// A leaning says what a decision is where both values are allowed.
type leaning int

const (
	towardsFalse leaning = iota
	towardsTrue
	indifferent
)

// newPolicy returns the decisions on vars, in that order, that pick one of moves. They have no values yet.
func newPolicy(moves bdd.Func, vars []bdd.Var, lean func(bdd.Var) leaning) policy {
	m, p := moves.Manager(), make(policy, len(vars))
	moves.Keep()
	for i, v := range slices.Backward(vars) {
		m.Scope(func() {
			ifTrue, ifFalse := moves.Restrict(m.Var(v)), moves.Release().Restrict(m.Var(v).Not())
			on, off := ifTrue, ifFalse
			if lean(v) != towardsTrue {
				on = on.And(ifFalse.Not())
			}
			if lean(v) != towardsFalse {
				off = off.And(ifTrue.Not())
			}
			p[i] = decision{v: v, on: on.Keep(), off: off.Keep()}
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
	for i, d := range newPolicy(moves, vars, func(bdd.Var) leaning { return indifferent }) {
		p[i].on, p[i].off = p[i].on.Or(d.on), p[i].off.Or(d.off)
	}
}

// within returns p with no say outside care, nor where its own values never lead.
func (p policy) within(a *arena, care bdd.Func) policy {
	const anySize = 2000
	limit, narrower := anySize+2*care.Size(), slices.Clone(p)
	a.fold(care, len(p), func(care bdd.Func, i int) bdd.Func {
		narrower[i].on, narrower[i].off = care.And(p[i].on).Keep(), care.And(p[i].off).Keep()
		if decided := care.And(p[i].made()); decided.Size() <= limit {
			return decided
		}
		return care
	})
	return narrower
}

// made says that the variable of d has its value.
func (d decision) made() bdd.Func { return d.value.Xor(d.value.Manager().Var(d.v)).Not() }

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
