package symbolic

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/problem"
)

// A layer has the moves of some states. It goes before the layers that follow it,
// and before the strategy's own relation.
type layer struct {
	where game.Set
	moves bdd.Func
}

// An extraction turns a strategy into gates, in several ways.
type extraction struct {
	*Game
	moves   bdd.Func
	memory  []game.Latch
	wires   map[bdd.Var]circuit.Wire // of what the player knows
	outputs []bdd.Var
}

// strategy adds gates that pick a move to the circuit of the automaton. It takes
// the smallest of the ways that end within the given work.
func (g *Game) strategy(layers []layer, s *game.Strategy, registers *registers, player problem.Player, work int64) problem.Strategy {
	b, system := g.Builder, g.System
	x := extraction{Game: g, moves: g.preferred(s.Moves), memory: s.Memory, wires: map[bdd.Var]circuit.Wire{}}
	var props []int
	for v, node := range system.Nodes {
		if n := b.Nodes[node]; n.Kind == circuit.Input && g.setting.Owner(n.Label()) == player {
			x.outputs, props = append(x.outputs, bdd.Var(v)), append(props, n.Label())
		} else {
			x.wires[bdd.Var(v)] = circuit.Of(node)
		}
	}
	var given []circuit.Wire // the drivers that are no moves
	if player == problem.System {
		props, given = append(props, registers.props...), registers.wires
	}
	for _, bit := range s.Memory {
		x.wires[bit.Var] = b.Latch()
	}
	best, drivers := b.Nodes.Compact(b.Meter, nil)
	consider := func(wires []circuit.Wire, first bool) {
		c, roots := b.Nodes.Compact(b.Meter, slices.Concat(wires, given))
		if first || c.Cost() < best.Cost() {
			best, drivers = c, roots
		}
	}
	consider(x.alongPaths(layers), true)
	if player == problem.System && best.Cost() > 0 && work > 0 && layers == nil {
		b.Meter.Spare(work, func() { x.whereReachable(func(wires []circuit.Wire) { consider(wires, false) }) })
	}
	return problem.Finished(best, props, drivers)
}

// alongPaths picks a move by following a path through its diagram, in linear time.
func (x extraction) alongPaths(layers []layer) (drivers []circuit.Wire) {
	decoder := diagram.NewDecoder(x.Builder, x.System.Manager, x.wires)
	chosen := decoder.Choose(x.moves, nil)
	for _, l := range slices.Backward(layers) {
		where, there := decoder.Wire(l.where), decoder.Choose(x.preferred(l.moves), nil)
		for _, v := range x.outputs {
			chosen[v] = x.Builder.If(where, there[v], chosen[v])
		}
	}
	for _, bit := range x.memory {
		x.Builder.SetNext(x.wires[bit.Var], decoder.Wire(bit.Next))
	}
	for _, v := range x.outputs {
		drivers = append(drivers, chosen[v])
	}
	return drivers
}

// whereReachable resolves one output at a time, with the states that the strategy
// never reaches as don't-cares. The functions reach fewer states than the
// relation, so it goes on with those, and then simplifies the latches too.
func (x extraction) whereReachable(offer func(drivers []circuit.Wire)) {
	b, m, layout := x.Builder, x.System.Manager, x.Arena.Layout()
	var latches []bdd.Var
	var next []bdd.Func
	for _, l := range slices.Concat(layout.Latches, x.memory) {
		latches, next = append(latches, l.Var), append(next, l.Next)
	}
	image, initial := diagram.NewImage(m, latches, next, slices.Concat(layout.Inputs, layout.Outputs)), diagram.Zero(m, latches)
	var decoder *diagram.Decoder
	var drivers []circuit.Wire
	var care bdd.Func
	moves := x.moves
	for range 2 { // from the relation, and then from the functions
		reachable := image.Reachable(initial, moves, m.True())
		wires := maps.Clone(x.wires)
		decoder, drivers, care = diagram.NewDecoder(b, m, wires), nil, reachable
		for i, f := range diagram.Resolve(moves, reachable, x.outputs) {
			wires[x.outputs[i]] = decoder.Wire(f)
			drivers, care = append(drivers, wires[x.outputs[i]]), care.And(m.Var(x.outputs[i]).Xor(f).Not())
		}
		moves = care
		offer(drivers)
	}

	// Simplify only the latches that are still read. Each that is done may free others.
	done := map[bdd.Var]bool{}
	for {
		needed := b.Nodes.Cone(b.Meter, drivers)
		i := slices.IndexFunc(latches, func(v bdd.Var) bool { return !done[v] && needed[x.wires[v].Node()] })
		if i < 0 {
			break
		}
		f := diagram.Between(care.And(next[i]), care.And(next[i].Not()), x.outputs)
		b.SetNext(x.wires[latches[i]], decoder.Wire(f))
		done[latches[i]] = true
	}
	offer(drivers)
}
