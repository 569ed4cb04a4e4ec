package circuit

// walkCost is how many rows can be computed in turn for the time of one that is walked, where each load waits for the last.
const walkCost = 2

// A mux is a gate read as a multiplexer. A plain conjunction is "if a then b else false".
type mux struct{ test, then, otherwise Wire }

// A role says how a plan gets the value of a node.
type role uint8

const (
	unread     role = iota
	walkedGate      // on the way from a stored gate, if the tests lead there
	storedGate      // at every step, since it is a root or a test
	leaf
)

// A network is the part of a circuit that some roots need, as multiplexers.
type network struct {
	muxes []mux // by node
	roles []role
}

func (c Circuit) network(roots []Wire) network {
	n := network{make([]mux, len(c)), make([]role, len(c))}
	for i, node := range c {
		if node.Kind != Gate {
			n.roles[i] = leaf
		}
	}
	need := func(w Wire, r role) { n.roles[w.Node()] = max(n.roles[w.Node()], r) }
	for _, root := range roots {
		need(root, storedGate)
	}
	for i := len(c) - 1; i > 0; i-- {
		if n.isGate(i) {
			m := n.recognise(c, c[i])
			n.muxes[i] = m
			need(m.test, storedGate)
			need(m.then, walkedGate)
			need(m.otherwise, walkedGate)
		}
	}
	return n
}

func (n network) isGate(node int) bool {
	return n.roles[node] == walkedGate || n.roles[node] == storedGate
}

// recognise finds the three gates of Builder.If, if they are there.
func (n network) recognise(c Circuit, gate Node) mux {
	x, y := c[gate.A.Node()], c[gate.B.Node()]
	if gate.A.Negated() && gate.B.Negated() && x.Kind == Gate && y.Kind == Gate {
		test, then := n.testFirst(x)
		for range 2 {
			switch test.Not() {
			case y.A:
				return mux{test, then.Not(), y.B.Not()}
			case y.B:
				return mux{test, then.Not(), y.A.Not()}
			}
			test, then = then, test
		}
	}
	test, then := n.testFirst(gate)
	return mux{test, then, False}
}

// testFirst returns the operands of a gate. The better test is one that has a cell
// anyway, or else the earlier, since the variables of a diagram come before its nodes.
func (n network) testFirst(gate Node) (test, other Wire) {
	test, other = min(gate.A, gate.B), max(gate.A, gate.B)
	if n.roles[test.Node()] < storedGate && n.roles[other.Node()] >= storedGate {
		return other, test
	}
	return test, other
}

// storeSmallParts stores each connected part of the walked gates, unless all the walks into
// it cost less than that. So no plan does more work than evaluating every gate would.
func (n network) storeSmallParts() {
	parts := newPartition(len(n.roles))
	longest := make([]int, len(n.roles)) // the walk from each node
	for _, gate := range n.gates(walkedGate) {
		for _, branch := range n.muxes[gate].branches() {
			if n.roles[branch] == walkedGate {
				parts.join(gate, branch)
			}
			longest[gate] = max(longest[gate], 1+longest[branch])
		}
	}
	saving := make([]int, len(n.roles)) // of walking a part
	for _, gate := range n.gates(storedGate) {
		for _, branch := range n.muxes[gate].branches() {
			saving[parts.find(branch)] -= walkCost * longest[branch]
		}
	}
	walked := n.gates(walkedGate)
	for _, gate := range walked {
		saving[parts.find(gate)]++
	}
	for _, gate := range walked {
		if saving[parts.find(gate)] <= 0 {
			n.roles[gate] = storedGate
		}
	}
}

func (m mux) branches() [2]int { return [2]int{m.then.Node(), m.otherwise.Node()} }

func (n network) gates(r role) (gates []int) {
	for i := range n.roles {
		if n.roles[i] == r {
			gates = append(gates, i)
		}
	}
	return gates
}

// lastReaders returns for each node the last stored gate whose walk may read it.
func (n network) lastReaders() []int32 {
	last := make([]int32, len(n.roles))
	for i := len(last) - 1; i > 0; i-- {
		if !n.isGate(i) {
			continue
		}
		reader, m := int32(i), n.muxes[i]
		if n.roles[i] == walkedGate {
			reader = last[i]
		}
		for _, w := range [...]Wire{m.test, m.then, m.otherwise} {
			last[w.Node()] = max(last[w.Node()], reader)
		}
	}
	return last
}

// A partition has the parent of each element in a union-find forest.
type partition []int32

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p partition) find(i int) int {
	for int(p[i]) != i {
		p[i] = p[p[i]]
		i = int(p[i])
	}
	return i
}

func (p partition) join(a, b int) { p[p.find(a)] = int32(p.find(b)) }
