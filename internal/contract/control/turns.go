package control

import (
	"math/bits"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// turns is the memory of a strategy. The goal in hand is the first, from the last
// one on and round the list, that the present state does not meet. Every goal
// passed over is met in that very state, so each is still met again and again.
type turns struct {
	*solution
	// inHand are the variables that give its number, most significant first, or the number of goals if all are met.
	inHand []bdd.Var
	// memory has the latches, and defined says what inHand is for each value of all latches.
	memory  []game.Latch
	defined []bdd.Func
	// wires has the wire in the circuit of each variable.
	wires map[bdd.Var]circuit.Wire
	// moved is true when the goal that was in hand has been met.
	moved circuit.Wire
}

// newTurns adds the memory to the circuit, and its variables to the top of the order.
func (s *solution) newTurns() *turns {
	t := &turns{solution: s, wires: map[bdd.Var]circuit.Wire{}}
	b := s.circuit.Builder
	for v, node := range s.system.Nodes {
		t.wires[bdd.Var(v)] = circuit.Of(node)
	}
	if s.strategy == nil {
		t.count()
		return t
	}
	t.memory = s.strategy.Memory
	for _, bit := range t.memory {
		t.wires[bit.Var] = b.Latch()
	}
	decoder := diagram.NewDecoder(b, s.m, t.wires)
	for _, bit := range t.memory {
		b.SetNext(t.wires[bit.Var], decoder.Wire(bit.Next))
	}
	t.moved = decoder.Wire(s.arrived)
	return t
}

// A logic is what Boolean functions of one kind can do.
type logic[B any] struct {
	no     B
	not    func(B) B
	choose func(condition, then, otherwise B) B
}

// scan returns the number of the goal in hand, given which are met and the number of the last one.
func scan[B any](l logic[B], met, last []B) []B {
	n, width := len(met), bits.Len(uint(len(met)))
	number := func(j int) (number []B) {
		for bit := width - 1; bit >= 0; bit-- {
			number = append(number, []B{l.no, l.not(l.no)}[j>>bit&1])
		}
		return number
	}
	either := func(condition B, then, otherwise []B) (chosen []B) {
		for i := range then {
			chosen = append(chosen, l.choose(condition, then[i], otherwise[i]))
		}
		return chosen
	}
	from, first := make([][]B, n), number(n)
	for range 2 { // the second round has the first behind it
		for j := n - 1; j >= 0; j-- {
			first = either(met[j], first, number(j))
			from[j] = first
		}
	}
	return circuit.Select(last, n, func(j int) []B { return from[j] }, either)
}

// count makes the goal in hand both as gates, which are few, and as diagrams.
func (t *turns) count() {
	n, m, b := len(t.pursuits), t.m, t.circuit.Builder
	if n == 0 {
		t.moved = circuit.True
		return
	}
	if len(m.Order()) == 0 {
		m.NewVar() // something to lie above
	}
	width, stored := bits.Len(uint(n)), bits.Len(uint(n-1))
	vars := m.NewVarsAbove(slices.Repeat(m.Order()[:1], width+stored)...)
	t.inHand = vars[:width]
	decoder := diagram.NewDecoder(b, m, t.wires)
	var metSets, lastSets []bdd.Func
	var met, last []circuit.Wire
	for _, p := range t.pursuits {
		metSets, met = append(metSets, p.goal), append(met, decoder.Known(p.goal))
	}
	for _, v := range vars[width:] {
		t.wires[v] = b.Latch()
		lastSets, last = append(lastSets, m.Var(v)), append(last, t.wires[v])
	}
	inHand := scan(logic[circuit.Wire]{circuit.False, circuit.Wire.Not, b.If}, met, last)
	for i, f := range scan(logic[bdd.Func]{m.False(), bdd.Func.Not, bdd.Func.IfElse}, metSets, lastSets) {
		t.wires[t.inHand[i]], t.defined = inHand[i], append(t.defined, f.Xor(m.Var(t.inHand[i])).Not())
	}
	// With all goals met, the list starts again.
	busy, isBusy := b.All(met...).Not(), t.holding(n).Not()
	for i, v := range vars[width:] {
		bit := width - stored + i
		b.SetNext(last[i], b.And(busy, inHand[bit]))
		t.memory = append(t.memory, game.Latch{Var: v, Next: isBusy.And(m.Var(t.inHand[bit]))})
	}
	t.moved = b.Select(last, n, func(j int) circuit.Wire { return met[j] })
}

// holding returns the states in which a goal is in hand, or with the number of goals those in which none is.
func (t *turns) holding(goal int) bdd.Func {
	literals := make([]bdd.Literal, len(t.inHand))
	for i, v := range t.inHand {
		literals[i] = bdd.Literal{Var: v, Value: goal>>(len(t.inHand)-1-i)&1 == 1}
	}
	return t.m.Cube(literals...)
}
