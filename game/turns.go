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
	return circuit.Select(register, len(goals), func(turn int) plan {
		p := headFor(goals[turn])
		memory := map[bdd.Var]bdd.Func{}
		maps.Copy(memory, p.memory)
		for i, v := range register {
			bit := func(n int) bdd.Func { return notIf(m.False(), n>>(len(register)-1-i)&1 == 1) }
			memory[v] = goals[turn].IfElse(bit((turn+1)%len(goals)), bit(turn))
		}
		return plan{p.moves, memory}
	}, func(v bdd.Var, hi, lo plan) plan { return choose(m.Var(v), hi, lo) })
}
