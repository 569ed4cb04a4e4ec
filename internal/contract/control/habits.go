package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// habits are the wishes of meaning.Contract.Habits, which leave no choice.
type habits struct {
	// still says of each integer and enumeration output that it keeps its value.
	still []bdd.Func
	// low are the wires of the outputs, in the order in which they would rather be false.
	low []bdd.Var
}

// newHabits takes the diagram of each stillness, or none.
func (a *arena) newHabits(still []bdd.Func) (h habits) {
	h.still = still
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
	}
	h.low = append(h.low, bits...)
	return h
}

// follow narrows moves to one for each choice.
func (h habits) follow(a *arena, moves bdd.Func) bdd.Func {
	return a.only(func() bdd.Func { return a.lowest(a.prefer(moves, h.still...), h.low) })
}

// lowest narrows moves to those in which each of wires in turn is false if it can be.
func (a *arena) lowest(moves bdd.Func, wires []bdd.Var) bdd.Func {
	if front, back, ok := halves(moves, wires); ok {
		return a.lowest(front, wires[:len(wires)/2]).And(a.lowest(back, wires[len(wires)/2:]))
	}
	// Each relation is the next with one more wire quantified.
	relations := make([]bdd.Func, len(wires))
	for i, v := range slices.Backward(wires) {
		relations[i], moves = moves, moves.Exists(a.m.VarSet(v))
	}
	return a.fold(moves, len(wires), func(decided bdd.Func, i int) bdd.Func {
		wire := a.m.Var(wires[i])
		return decided.And(wire.Xor(relations[i].Restrict(wire.Not())))
	})
}

// halves returns what moves say of each half of many wires, if the two have nothing to do with each
// other. Taken apart, many independent outputs cost their sum and not its square.
func halves(moves bdd.Func, wires []bdd.Var) (front, back bdd.Func, ok bool) {
	const many = 32
	if len(wires) < many {
		return front, back, false
	}
	m, middle := moves.Manager(), len(wires)/2
	front, back = moves.Exists(m.VarSet(wires[middle:]...)), moves.Exists(m.VarSet(wires[:middle]...))
	return front, back, front.And(back) == moves
}
