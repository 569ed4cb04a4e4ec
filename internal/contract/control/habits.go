package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// habits are the wishes of meaning.Contract.Habits, which leave no choice.
type habits struct {
	// still says of each integer and enumeration output that it keeps its value.
	still []stillness
	// low are the wires of the outputs, in the order in which they would rather be false.
	low []bdd.Var
}

type stillness struct {
	holds bdd.Func
	wires []bdd.Var
}

// newHabits takes the diagram of each stillness, or none.
func (a *arena) newHabits(still []bdd.Func) (h habits) {
	var bits []bdd.Var
	label := len(model.WiresOf(a.contract.Signals[:a.contract.Inputs]))
	for _, signal := range a.contract.Signals[a.contract.Inputs:] {
		var wires []bdd.Var
		for range signal.Wires {
			if v, ok := a.vars[a.circuit.Input(label)]; ok {
				wires = slices.Insert(wires, 0, v)
			}
			label++
		}
		if signal.Boolean {
			h.low = append(h.low, wires...)
			continue
		}
		bits = append(bits, wires...)
		if len(still) > 0 {
			h.still, still = append(h.still, stillness{still[0], wires}), still[1:]
		}
	}
	h.low = append(h.low, bits...)
	return h
}

func (h habits) wishes(m *bdd.Manager) (wishes []bdd.Func) {
	for _, s := range h.still {
		wishes = append(wishes, s.holds)
	}
	for _, v := range h.low {
		wishes = append(wishes, m.Var(v).Not())
	}
	return wishes
}

// policy returns the one that follows the habits among moves. An output's stillness narrows the
// moves while that keeps them small, and is otherwise a decision of its own.
func (h habits) policy(a *arena, moves bdd.Func) policy {
	const anySize = 20_000
	limit := anySize + moves.Size()*3/2
	var keeps []bdd.Var
	moves = a.fold(moves, len(h.still), func(moves bdd.Func, i int) bdd.Func {
		s := h.still[i]
		if keeps == nil {
			if narrower := a.prefer(moves, s.holds); narrower.Size() <= limit {
				return narrower
			}
		}
		if s.wires == nil {
			return moves
		}
		keeps = append(keeps, a.m.NewVarsAbove(s.wires[0])...)
		return moves.And(s.holds.Or(a.m.Var(keeps[len(keeps)-1]).Not()))
	})
	return newPolicy(moves, slices.Concat(keeps, h.low), func(v bdd.Var) leaning {
		if slices.Contains(keeps, v) {
			return towardsTrue
		}
		return towardsFalse
	})
}
