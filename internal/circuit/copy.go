package circuit

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
)

// Cone marks the nodes that the roots depend on, now or through latches.
func (c Circuit) Cone(meter *budget.Meter, roots []Wire) []bool {
	inside := make([]bool, len(c))
	for stack := append([]Wire(nil), roots...); len(stack) > 0; {
		meter.Tick(1)
		i := stack[len(stack)-1].Node()
		stack = stack[:len(stack)-1]
		if inside[i] {
			continue
		}
		inside[i] = true
		switch n := c[i]; n.Kind {
		case Gate:
			stack = append(stack, n.A, n.B)
		case Latch:
			stack = append(stack, n.A)
		}
	}
	return inside
}

// A wiring maps the nodes of one circuit to wires of another.
type wiring []Wire

func (m wiring) of(w Wire) Wire { return m[w.Node()] ^ w&1 }

func (m wiring) all(wires []Wire) []Wire {
	mapped := make([]Wire, len(wires))
	for i, w := range wires {
		mapped[i] = m.of(w)
	}
	return mapped
}

// Include copies into b what the roots of c depend on, with each input
// replaced by input(label), and returns the copies of the roots.
func (b *Builder) Include(c Circuit, roots []Wire, input func(label int) Wire) []Wire {
	inside := c.Cone(b.Meter, roots)
	copies := b.copyNodes(c, inside, input, func(int) Wire { return b.Latch() })
	for i, n := range c {
		if inside[i] && n.Kind == Latch {
			b.SetNext(copies[i], copies.of(n.A))
		}
	}
	return copies.all(roots)
}

func (b *Builder) copyNodes(c Circuit, inside []bool, input, latch func(int) Wire) wiring {
	copies := make(wiring, len(c))
	for i, n := range c {
		switch b.Meter.Tick(1); {
		case !inside[i]:
		case n.Kind == Input:
			copies[i] = input(n.Label())
		case n.Kind == Latch:
			copies[i] = latch(i)
		case n.Kind == Gate:
			copies[i] = b.And(copies.of(n.A), copies.of(n.B))
		}
	}
	return copies
}

// Compact returns an equivalent circuit for the roots without unused nodes,
// and without latches that are plainly constant or copies of each other.
func (c Circuit) Compact(meter *budget.Meter, roots []Wire) (Circuit, []Wire) {
	// A shift register splits one latch a round; giving up keeps the cost linear.
	const maxRounds = 12
	return c.compact(meter, roots, maxRounds)
}

// CompactPatiently is Compact with the rounds that long counters need.
func (c Circuit) CompactPatiently(meter *budget.Meter, roots []Wire) (Circuit, []Wire) {
	const maxRounds = 100
	return c.compact(meter, roots, maxRounds)
}

func (c Circuit) compact(meter *budget.Meter, roots []Wire, maxRounds int) (Circuit, []Wire) {
	c, roots = c.mergeLatches(meter, roots, maxRounds)
	b := NewBuilder(meter)
	roots = b.Include(c, roots, b.Input)
	return b.Nodes, roots
}

// mergeLatches assumes that all latches equal the constant false, as they do
// at the start, and splits their classes until the assumption is inductive.
func (c Circuit) mergeLatches(meter *budget.Meter, roots []Wire, maxRounds int) (Circuit, []Wire) {
	inside := c.Cone(meter, roots)
	class := make([]int, len(c))
	for round, classes := 0, 1; round < maxRounds; round++ {
		release := meter.Mark()
		b := NewBuilder(meter)
		merged := make([]Wire, classes)
		copies := b.copyNodes(c, inside, b.Input, func(i int) Wire {
			if class[i] != 0 && merged[class[i]] == False {
				merged[class[i]] = b.Latch()
			}
			return merged[class[i]]
		})
		type signature struct {
			class int
			next  Wire
		}
		refined := map[signature]int{{0, False}: 0}
		for i, n := range c {
			if !inside[i] || n.Kind != Latch {
				continue
			}
			s := signature{class[i], copies.of(n.A)}
			if _, ok := refined[s]; !ok {
				refined[s] = len(refined)
			}
			if class[i] != 0 {
				b.SetNext(copies[i], s.next)
			}
			class[i] = refined[s]
		}
		if len(refined) == classes {
			return b.Nodes, copies.all(roots)
		}
		classes = len(refined)
		release()
	}
	return c, roots
}

// Close copies c into b with a loop closed: each input whose label has a driver
// is fed by it. Drivers may read only latches and the other inputs. It returns
// the copies of the drivers.
func (b *Builder) Close(c Circuit, drivers map[int]Wire) map[int]Wire {
	everything := slices.Repeat([]bool{true}, len(c))
	open := b.copyNodes(c, everything, b.Input, func(int) Wire { return b.Latch() })
	closed := make(map[int]Wire, len(drivers))
	for label, w := range drivers {
		closed[label] = open.of(w)
	}
	fed := b.copyNodes(c, everything, func(label int) Wire {
		if w, ok := closed[label]; ok {
			return w
		}
		return b.Input(label)
	}, func(i int) Wire { return open[i] })
	for i, n := range c {
		if n.Kind == Latch {
			b.SetNext(open[i], fed.of(n.A))
		}
	}
	return closed
}

// Opened undoes Close. It returns c with an input in place of the gate behind each of drivers, whose
// labels count from first, and the values that the drivers had. Those may read each other's inputs.
func (c Circuit) Opened(drivers []Wire, first int) (opened Circuit, values []Wire) {
	opened, values = slices.Clone(c), slices.Clone(drivers)
	for k, w := range drivers {
		if gate := opened[w.Node()]; gate.Kind == Gate && gate.A.Node() != 0 {
			values[k], opened = Of(len(opened)).NotIf(w.Negated()), append(opened, gate)
			opened[w.Node()] = Node{Kind: Input, A: Wire(first + k)}
		}
	}
	return opened, values
}
