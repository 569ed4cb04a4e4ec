package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// A choice is a state, and under Mealy timing this step's inputs too: all that the
// controller knows when it moves. A move is a choice with outputs.

// moves says which choices the controller must answer, and with which moves it may.
type moves struct {
	*arena
	// exploited are the assumptions that the controller may make fail. An honest one has none.
	exploited []*rule

	// interlocked are factors of the moves after which the interlocks can be kept for ever.
	interlocked []bdd.Func
	// proper are the moves that do not break an assumption, where there are any.
	// Escapes are the moves that break an exploited one, and so win.
	proper, escapes bdd.Func
	// viable has the states from which the assumptions can still be met.
	viable bdd.Func
	// good are factors of the moves that keep all safety rules and leave the assumptions viable.
	good []bdd.Func

	// obliging are factors of the choices that are not the environment's fault, and have no escape.
	obliging []bdd.Func
	// canMove says of choices whether a good move has a property, and someChoice
	// of states whether an obliging choice has one.
	canMove, someChoice func(bdd.Func) bdd.Func
	// someInput says, under Moore timing, whether inputs that keep the assumptions give a step a property.
	someInput func(bdd.Func) bdd.Func
}

// keepInterlocks returns the factors of moves.interlocked, or false if the interlocks cannot be kept.
func (a *arena) keepInterlocks() (factors []bdd.Func, ok bool) {
	always := func(f bdd.Func) bdd.Func {
		if a.moore {
			return a.inputRange.AndExists(f.Not(), a.inputSet).Not()
		}
		return f
	}
	factors = slices.Clone(a.outputRanges)
	for _, f := range conjunctsOf(a.interlocks) {
		factors = append(factors, always(f))
	}
	canMove := diagram.Projection(a.m, diagram.Cluster(a.m, factors), a.outputs)
	region := a.m.Fixpoint(a.m.True(), func(x bdd.Func) bdd.Func {
		return a.inputRange.AndExists(canMove(always(a.next(x))).Not(), a.inputSet).Not()
	})
	a.check()
	return append(factors, always(a.next(region))), hasInitial(region)
}

func (a *arena) newMoves(interlocked []bdd.Func, exploited []*rule) *moves {
	v := &moves{arena: a, exploited: exploited, interlocked: interlocked}
	respected := slices.DeleteFunc(slices.Clone(a.assumptions), func(r *rule) bool { return slices.Contains(exploited, r) })
	keeping, respecting := v.keeping(a.assumptions), v.keeping(respected)
	v.obliging = []bdd.Func{a.outputRange.AndExists(keeping, a.outputSet)}
	v.proper = keeping.Or(v.obliging[0].Not())
	v.escapes = a.m.False()
	if keeping != respecting {
		v.escapes = a.m.And(interlocked...).And(keeping.Not()).And(respecting)
		v.obliging = append(v.obliging, v.escapes.Exists(a.outputSet).Not())
	}
	v.good = append(slices.Clone(interlocked), v.proper)
	if a.moore {
		v.someInput = v.projection(append(conjunctsOf(a.assumptions), a.inputRange), a.inputs)
	} else {
		given, _ := a.splitByOutputs(conjunctsOf(a.assumptions))
		v.obliging = slices.Concat(v.obliging, given, []bdd.Func{a.inputRange})
	}
	v.good = append(v.good, v.keepingGuarantees()...)
	v.viable = a.m.True()
	if slices.ContainsFunc(respected, a.isInReach) {
		v.viable = v.viableStates(respected)
		hopeful := keeping.And(v.possibly(a.next(v.viable)))
		v.good = append(v.good, hopeful.Or(a.outputRange.AndExists(hopeful, a.outputSet).Not()))
	}
	v.good = diagram.Scheduled(a.m, v.good, a.outputs, slices.Concat(a.inputs, a.outputs))
	v.obliging = diagram.Cluster(a.m, v.obliging)
	v.canMove = diagram.Projection(a.m, v.good, a.outputs)
	v.someChoice = diagram.Projection(a.m, v.obliging, a.inputs)
	a.check()
	return v
}

func (a *arena) projection(factors []bdd.Func, vars []bdd.Var) func(bdd.Func) bdd.Func {
	return diagram.Projection(a.m, diagram.Cluster(a.m, factors), vars)
}

// isInReach reports whether the controller has a hand in an assumption.
func (a *arena) isInReach(r *rule) bool {
	return slices.ContainsFunc(r.Signals, func(signal int) bool { return signal >= a.contract.Inputs })
}

// keeping returns the moves that do their part to keep the safety conjuncts of some assumptions.
func (a *arena) keeping(assumptions []*rule) bdd.Func {
	if a.moore {
		return a.projection(append(conjunctsOf(assumptions), a.inputRange), a.inputs)(a.m.True())
	}
	_, upToOutputs := a.splitByOutputs(conjunctsOf(assumptions))
	return a.m.And(upToOutputs...)
}

// keepingGuarantees returns factors of the moves that keep the safety guarantees.
func (v *moves) keepingGuarantees() (factors []bdd.Func) {
	for _, f := range conjunctsOf(v.guarantees) {
		factors = append(factors, v.surely(f))
	}
	return factors
}

// possibly returns the moves whose step can have a property, and surely those
// whose step has it unless the environment is at fault. Under Mealy timing a move is a whole step.
func (v *moves) possibly(property bdd.Func) bdd.Func {
	if v.moore {
		return v.someInput(property)
	}
	return property
}

func (v *moves) surely(property bdd.Func) bdd.Func { return v.possibly(property.Not()).Not() }

// into returns the moves that lead into states.
func (v *moves) into(states bdd.Func) bdd.Func { return v.surely(v.next(states)) }

// forcing returns the states in which each obliging choice has a good move among wanted.
func (v *moves) forcing(wanted bdd.Func) bdd.Func { return v.someChoice(v.canMove(wanted).Not()).Not() }

// cpre returns the controllable predecessors of states.
func (v *moves) cpre(states bdd.Func) bdd.Func { return v.forcing(v.into(states)) }

// viableStates returns those from which some run meets the assumptions, if both
// players help. Of goals it knows those of the forms G F and F G.
func (a *arena) viableStates(assumptions []*rule) bdd.Func {
	someStep := a.projection(append(conjunctsOf(assumptions), a.inputRange, a.outputRange), slices.Concat(a.inputs, a.outputs))
	return a.viableBy(assumptions, someStep, a.m.True())
}

// viableBy is viableStates for runs within some states, whose steps someStep knows.
func (a *arena) viableBy(assumptions []*rule, someStep func(bdd.Func) bdd.Func, within bdd.Func) bdd.Func {
	c := classify(assumptions)
	reaching := func(target, within bdd.Func) bdd.Func {
		return a.m.Fixpoint(target, func(y bdd.Func) bdd.Func { return y.Or(within.And(someStep(a.next(y)))) })
	}
	fair := a.m.Fixpoint(a.m.And(c.lasting...).And(within), func(z bdd.Func) bdd.Func {
		for _, set := range c.recurring {
			z = reaching(z.And(set.states), z)
		}
		return z.And(someStep(a.next(z)))
	})
	return reaching(fair, within)
}
