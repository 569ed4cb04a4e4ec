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

// An extraction turns a strategy into gates, in several ways, and keeps the smallest.
type extraction struct {
	*Game
	moves   bdd.Func
	memory  []game.Latch
	wires   map[bdd.Var]circuit.Wire // of what the player knows
	outputs []bdd.Var
	given   []circuit.Wire // the drivers that are no moves

	best    circuit.Circuit
	drivers []circuit.Wire // of best
}

const (
	// workPerNode is about what the gates along paths cost for each node of a relation, in all
	// the passes that follow. So much may go into functions instead, which have far fewer gates.
	workPerNode = 400
	// bytesPerWork bounds what a step adds to the diagrams. A manager that runs out of memory
	// is of no more use, and the paths need it.
	bytesPerWork = 32
)

// strategy adds gates that pick a move to the circuit of the automaton. Plays stay in
// region. It takes the smallest of the ways that end within the given work.
func (g *Game) strategy(layers []layer, region game.Set, s *game.Strategy, registers *registers, player problem.Player, work int64) problem.Strategy {
	b, system := g.Builder, g.System
	x := &extraction{Game: g, moves: g.preferred(s.Moves), memory: s.Memory, wires: map[bdd.Var]circuit.Wire{}}
	var props []int
	for v, node := range system.Nodes {
		if n := b.Nodes[node]; n.Kind == circuit.Input && g.setting.Owner(n.Label()) == player {
			x.outputs, props = append(x.outputs, bdd.Var(v)), append(props, n.Label())
		} else {
			x.wires[bdd.Var(v)] = circuit.Of(node)
		}
	}
	if player == problem.System {
		props, x.given = append(props, registers.props...), registers.wires
	}
	for _, bit := range s.Memory {
		x.wires[bit.Var] = b.Latch()
	}
	var resolved resolution
	if layers == nil && work > 0 {
		allowance := min(work+workPerNode*int64(x.moves.Size()), b.Meter.Free()/bytesPerWork)
		b.Meter.Attempt(allowance, func() { resolved = x.within(region) })
	}
	if x.best == nil {
		x.alongPaths(layers)
	}
	if resolved.decoder != nil && player == problem.System && x.best.Cost() > 0 {
		b.Meter.Spare(work, func() { x.whereReachable(resolved) })
	}
	return problem.Finished(x.best, props, x.drivers)
}

// offer keeps the circuit of some drivers, as its latches are now, if it is the smallest so far.
func (x *extraction) offer(drivers []circuit.Wire) {
	c, roots := x.Builder.Nodes.Compact(x.Builder.Meter, slices.Concat(drivers, x.given))
	if x.best == nil || c.Cost() < x.best.Cost() {
		x.best, x.drivers = c, roots
	}
}

// alongPaths picks a move by following a path through its diagram, in linear time.
func (x *extraction) alongPaths(layers []layer) {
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
	var drivers []circuit.Wire
	for _, v := range x.outputs {
		drivers = append(drivers, chosen[v])
	}
	x.offer(drivers)
}

// A resolution has a function for each output, as gates.
type resolution struct {
	decoder *diagram.Decoder
	drivers []circuit.Wire
	// steps are those that the functions take from the states that they were made for.
	steps bdd.Func
}

// resolve picks among moves one output at a time, with all but some states as don't-cares.
func (x *extraction) resolve(moves bdd.Func, states game.Set) resolution {
	wires := maps.Clone(x.wires)
	functions, steps := diagram.Resolve(moves, states, x.outputs)
	r := resolution{decoder: diagram.NewDecoder(x.Builder, x.System.Manager, wires), steps: steps}
	for i, f := range functions {
		wires[x.outputs[i]] = r.decoder.Known(f)
		r.drivers = append(r.drivers, wires[x.outputs[i]])
	}
	return r
}

// within resolves the outputs and the memory for a region that no play leaves.
func (x *extraction) within(region game.Set) resolution {
	r := x.resolve(x.moves, region)
	for _, bit := range x.memory {
		x.Builder.SetNext(x.wires[bit.Var], r.decoder.Known(diagram.Smallest(bit.Next, bit.Next.Restrict(region))))
	}
	x.offer(r.drivers)
	return r
}

// whereReachable resolves the outputs again, with the states that the strategy never
// reaches as don't-cares, and then simplifies the latches too.
func (x *extraction) whereReachable(r resolution) {
	b, m, layout := x.Builder, x.System.Manager, x.Arena.Layout()
	var latches []bdd.Var
	var next []bdd.Func
	for _, l := range slices.Concat(layout.Latches, x.memory) {
		latches, next = append(latches, l.Var), append(next, l.Next)
	}
	image, initial := diagram.NewImage(m, latches, next, slices.Concat(layout.Inputs, layout.Outputs)), diagram.Zero(m, latches)
	r = x.resolve(r.steps, image.Reachable(initial, r.steps, m.True()))
	x.offer(r.drivers)

	// Simplify only the latches that are still read. Each that is done may free others.
	done := map[bdd.Var]bool{}
	for {
		needed := b.Nodes.Cone(b.Meter, r.drivers)
		i := slices.IndexFunc(latches, func(v bdd.Var) bool { return !done[v] && needed[x.wires[v].Node()] })
		if i < 0 {
			break
		}
		f := diagram.Between(r.steps.And(next[i]), r.steps.And(next[i].Not()), x.outputs)
		b.SetNext(x.wires[latches[i]], r.decoder.Known(f))
		done[latches[i]] = true
	}
	x.offer(r.drivers)
}
