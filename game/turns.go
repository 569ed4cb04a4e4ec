package game

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// topRegister returns register with as many more bits as it needs to count
// turns. They lie on top of the order, where they cost one copy of the strategy
// for each value.
func topRegister(m *bdd.Manager, register []bdd.Var, turns int) []bdd.Var {
	if len(m.Order()) == 0 {
		m.NewVar() // something to lie above
	}
	if missing := widthOf(turns) - len(register); missing > 0 {
		register = append(register, m.NewVarsAbove(slices.Repeat(m.Order()[:1], missing)...)...)
	}
	return register
}

func widthOf(turns int) int { return bits.Len(uint(turns - 1)) }

// inTurn returns the plan that heads for one goal after another; the register says which.
func inTurn(register []bdd.Var, goals []Set, headFor func(goal Set) plan) plan {
	m := goals[0].Manager()
	return byTurn(m, register, len(goals), func(turn int) plan {
		p := headFor(goals[turn])
		next := choose(goals[turn], plan{p.moves, holding(m, register, (turn+1)%len(goals))}, plan{p.moves, holding(m, register, turn)})
		maps.Copy(next.memory, p.memory)
		return next
	})
}

// holding returns the values with which a register holds turn.
func holding(m *bdd.Manager, register []bdd.Var, turn int) map[bdd.Var]bdd.Func {
	values := map[bdd.Var]bdd.Func{}
	for i, v := range register {
		values[v] = notIf(m.False(), turn>>(len(register)-1-i)&1 == 1)
	}
	return values
}

func byTurn(m *bdd.Manager, register []bdd.Var, turns int, planOf func(turn int) plan) plan {
	return circuit.Select(register, turns, planOf, func(v bdd.Var, hi, lo plan) plan { return choose(m.Var(v), hi, lo) })
}
