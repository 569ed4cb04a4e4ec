package shrink

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// A cursor says which changes to a design have been tried. The coarse ones come
// first, since each saves much of the work on the fine ones.
type cursor struct {
	phase, done int  // done counts the places of this phase
	gained      bool // since the first phase
}

// The phases, by what they replace.
const (
	wholesale = iota // all outputs or all inputs at once
	sources          // one input, latch or output
	gates
	phases // their number
)

// A change replaces the nodes or the drivers that it picks by a wire, or by the conjunction of two.
type change struct {
	picks func(node int) bool
	// driver is the index of the one driver to replace, or one of the constants below.
	driver int
	a, b   circuit.Wire
	negate bool
}

const (
	noDriver = -1 - iota
	allDrivers
)

// improve returns the next smaller design that loses no more traces than at, and advances its cursor.
func (s *search) improve(at *step) (step, bool) {
	v := s.survey(at.design)
	c := &at.cursor
	for {
		changes, ok := v.changes(c.phase, c.done)
		if !ok {
			more := c.nextPhase()
			if !more {
				return step{}, false
			}
			continue
		}
		for _, each := range changes {
			d, ok := s.applied(at.design, each)
			if ok && d.smallerThan(at.design) && !s.refuted[d.fingerprint()] && s.traces.losses(d)&^v.lost == 0 {
				return step{d, cursor{c.phase, c.done, true}}, true
			}
		}
		c.done++
	}
}

// nextPhase goes on to the next phase, and after the last to the first. It reports
// false if a whole round has gained nothing.
func (c *cursor) nextPhase() bool {
	c.phase, c.done = c.phase+1, 0
	if c.phase < phases {
		return true
	}
	if !c.gained {
		return false
	}
	*c = cursor{}
	return true
}

func (d design) smallerThan(e design) bool {
	return cmp.Or(d.nodes.Cost()-e.nodes.Cost(), len(d.nodes)-len(e.nodes)) < 0
}

// applied returns d after a change, without what that leaves unused. It declines
// a change that makes a cycle of gates, or has a Moore controller answer an input.
func (s *search) applied(d design, c change) (design, bool) {
	defer s.meter.Mark()()
	b, copies := circuit.NewBuilder(s.meter), slices.Repeat([]circuit.Wire{unseen}, len(d.nodes))
	var latches []int
	ok := true
	var of func(circuit.Wire) circuit.Wire
	replacement := func() circuit.Wire { return b.And(of(c.a), of(c.b)).NotIf(c.negate) }
	of = func(w circuit.Wire) circuit.Wire {
		i := w.Node()
		switch n := d.nodes[i]; {
		case i == 0:
			return w
		case copies[i] == copying:
			ok = false
			return circuit.False
		case copies[i] != unseen:
		case c.picks != nil && c.picks(i):
			copies[i] = copying
			copies[i] = replacement()
		case n.Kind == circuit.Input:
			copies[i] = b.Input(n.Label())
		case n.Kind == circuit.Latch:
			copies[i], latches = b.Latch(), append(latches, i)
		default:
			copies[i] = copying
			copies[i] = b.And(of(n.A), of(n.B))
		}
		return copies[i].NotIf(w.Negated())
	}
	drivers := make([]circuit.Wire, len(d.drivers))
	for k, w := range d.drivers {
		if c.driver == k || c.driver == allDrivers {
			drivers[k] = replacement()
		} else {
			drivers[k] = of(w)
		}
	}
	for k := 0; k < len(latches); k++ {
		b.SetNext(copies[latches[k]], of(d.nodes[latches[k]].A))
	}
	d.nodes, d.drivers = b.Nodes.Swept(s.meter, drivers)
	return d, ok && (!s.moore || !d.nodes.Answers(d.drivers))
}

// These stand for a node that has no copy yet.
const (
	unseen  = ^circuit.Wire(0)
	copying = unseen - 1 // to meet such a node again is to have found a cycle
)

// A survey is a design with what its wires do on the traces.
type survey struct {
	*search
	design
	lost       lanes
	signatures [][steps]lanes // the values of each node
	matters    [steps]lanes   // see traces
	readers    []int32        // how many read each node
	byKind     [circuit.Gate + 1][]int
}

func (s *search) survey(d design) *survey {
	v := &survey{search: s, design: d, signatures: make([][steps]lanes, len(d.nodes)), readers: make([]int32, len(d.nodes))}
	v.lost = s.traces.run(d, func(step int, values []lanes) {
		for i := range d.nodes {
			v.signatures[i][step] = values[circuit.Of(i)]
		}
	})
	v.matters = s.traces.matters
	for i, n := range d.nodes {
		v.byKind[n.Kind] = append(v.byKind[n.Kind], i)
		if n.Kind >= circuit.Latch {
			v.readers[n.A.Node()]++
			v.readers[n.B.Node()]++
		}
	}
	for _, w := range d.drivers {
		v.readers[w.Node()]++
	}
	s.meter.Tick(2 * len(d.nodes))
	return v
}

// Trying more replacements finds more gains at one place, and reaches fewer places within the allowance.
const (
	nearestToSource = 3  // similar wires to try for a latch or an output
	nearestToGate   = 2  // and for a gate
	maxPairs        = 3  // conjunctions of two wires to try for a gate
	maxDivisors     = 48 // wires to pick those two from
)

// changes returns the changes at one place of a phase, if there is such a place.
func (v *survey) changes(phase, place int) (changes []change, ok bool) {
	to := func(c change, wires ...circuit.Wire) {
		for _, w := range wires {
			c.a, c.b = w, circuit.True
			changes = append(changes, c)
		}
	}
	node := func(i int) change { return change{picks: func(j int) bool { return i == j }, driver: noDriver} }
	kind := func(k circuit.Kind) change {
		return change{picks: func(i int) bool { return v.nodes[i].Kind == k }, driver: noDriver}
	}
	inputs, latches, conjunctions := v.byKind[circuit.Input], v.byKind[circuit.Latch], v.byKind[circuit.Gate]
	driver := place - len(inputs) - len(latches) // the sources are the latches, the inputs, and then the drivers
	switch {
	case phase == wholesale && place == 0:
		for _, c := range []change{{driver: allDrivers}, kind(circuit.Latch), kind(circuit.Input)} {
			to(c, circuit.False, circuit.True)
		}
	case phase == sources && place < len(latches):
		to(node(latches[place]), append(v.nearest(circuit.Of(latches[place]), nearestToSource), circuit.False, circuit.True)...)
	case phase == sources && driver < 0:
		to(node(inputs[place-len(latches)]), circuit.True, circuit.False)
	case phase == sources && driver < len(v.drivers):
		if w := v.drivers[driver]; v.nodes[w.Node()].Kind != circuit.Zero {
			to(change{driver: driver}, append([]circuit.Wire{circuit.False, circuit.True}, v.nearest(w, nearestToSource)...)...)
		}
	case phase == gates && place < len(conjunctions):
		i := conjunctions[len(conjunctions)-1-place] // from the outputs down
		to(node(i), append([]circuit.Wire{circuit.False, circuit.True, v.nodes[i].A, v.nodes[i].B}, v.nearest(circuit.Of(i), nearestToGate)...)...)
		changes = append(changes, v.pairs(node(i), i)...)
	default:
		return nil, false
	}
	return changes, true
}

// at returns the values of w at a step.
func (v *survey) at(w circuit.Wire, step int) lanes {
	return v.signatures[w.Node()][step] ^ -lanes(w&1)
}

// nearest returns the wires, other than its operands, that differ least often from w.
func (v *survey) nearest(w circuit.Wire, count int) (wires []circuit.Wire) {
	type candidate struct {
		wire     circuit.Wire
		distance int
	}
	var best []candidate
	v.meter.Tick(len(v.nodes))
	total, n := 0, v.nodes[w.Node()]
	for _, mask := range v.matters {
		total += bits.OnesCount64(mask)
	}
	for i := 1; i < len(v.nodes); i++ {
		if i == w.Node() || v.nodes[i].Kind == circuit.Gate && i > w.Node() && n.Kind == circuit.Gate {
			continue
		}
		c := candidate{wire: circuit.Of(i)}
		for step, mask := range v.matters {
			c.distance += bits.OnesCount64((v.signatures[i][step] ^ v.at(w, step)) & mask)
		}
		if 2*c.distance > total {
			c = candidate{c.wire.Not(), total - c.distance}
		}
		if n.Kind != circuit.Gate || c.wire != n.A && c.wire != n.B {
			at, _ := slices.BinarySearchFunc(best, c.distance+1, func(c candidate, distance int) int { return c.distance - distance })
			best = slices.Insert(best, at, c)[:min(len(best)+1, count)]
		}
	}
	for _, c := range best {
		wires = append(wires, c.wire)
	}
	return wires
}

// pairs returns changes that make gate i from two other wires, where that could free more than itself.
func (v *survey) pairs(c change, i int) (changes []change) {
	alone := func(w circuit.Wire) bool { return v.nodes[w.Node()].Kind >= circuit.Latch && v.readers[w.Node()] == 1 }
	n := v.nodes[i]
	if !alone(n.A) && !alone(n.B) {
		return nil
	}
	// within reports whether a & b implies w wherever that matters.
	within := func(a, b, w circuit.Wire) bool {
		for step, mask := range v.matters {
			if v.at(a, step)&v.at(b, step)&^v.at(w, step)&mask != 0 {
				return false
			}
		}
		return true
	}
	for _, target := range []circuit.Wire{circuit.Of(i), circuit.Of(i).Not()} {
		var divisors []circuit.Wire // those that target implies, and so may be its conjuncts
		v.meter.Tick(len(v.nodes) / 4)
		for w := circuit.Of(1); w.Node() < len(v.nodes) && len(divisors) < maxDivisors; w++ {
			if w.Node() != i && (w.Node() < i || v.nodes[w.Node()].Kind != circuit.Gate) && within(target, target, w) {
				divisors = append(divisors, w)
			}
		}
		v.meter.Tick(len(divisors) * len(divisors) / 16)
		for k, a := range divisors {
			for _, b := range divisors[:k] {
				if len(changes) < maxPairs && (b != n.A || a != n.B) && within(a, b, target) {
					c.a, c.b, c.negate = a, b, target.Negated()
					changes = append(changes, c)
				}
			}
		}
	}
	return changes
}
