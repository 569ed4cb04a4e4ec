package circuit

// A Simulation runs a circuit step by step, without allocating. A long delay line
// costs it constant time a step.
type Simulation struct {
	circuit Circuit
	latches []int

	// The leaves of the plan are the registers, which are the latches outside rings, then the inputs, and then
	// the ends of the rings. Its first roots are the next values of the registers.
	plan                    *Plan
	cells                   []uint8
	registers, inputs, next []uint8 // parts of cells
	labels                  []int   // of inputs

	rings    []ring
	places   []place // by node; nil if there is no ring
	advanced bool    // Advance came after the last Evaluate
}

// Simulate returns a simulation of c with all latches false.
func (c Circuit) Simulate() *Simulation {
	all := make([]Wire, len(c))
	for i := range all {
		all[i] = Of(i)
	}
	return c.SimulateOnly(all)
}

// SimulateOnly is Simulate for a user who reads no gates but those of shown. It can skip most of a decision diagram.
func (c Circuit) SimulateOnly(shown []Wire) *Simulation {
	s := &Simulation{circuit: c}
	s.rings, s.places = c.rings()
	var leaves, inputs []int
	var roots []Wire
	for i, n := range c {
		if n.Kind == Latch {
			s.latches = append(s.latches, i)
		}
		if n.Kind == Latch && !s.inRing(i) {
			leaves, roots = append(leaves, i), append(roots, n.A)
		}
		if n.Kind == Input {
			inputs, s.labels = append(inputs, i), append(s.labels, n.Label())
		}
	}
	registers := len(leaves)
	leaves = append(leaves, inputs...)
	for _, r := range s.rings {
		leaves, roots = append(leaves, r.end), append(roots, r.keep)
	}
	for _, w := range shown {
		if c[w.Node()].Kind == Gate && !s.inRing(w.Node()) {
			roots = append(roots, w)
		}
	}
	s.plan = c.Plan(leaves, roots)
	s.cells = make([]uint8, s.plan.Cells)
	s.registers, s.inputs, s.next = s.cells[1:][:registers], s.cells[1+registers:][:len(inputs)], s.cells[1+len(leaves):][:registers]
	return s
}

func (s *Simulation) inRing(node int) bool { return s.places != nil && s.places[node].age > 0 }

func (s *Simulation) bit(w Wire) uint8 {
	literal := s.plan.Literal(w)
	return s.cells[literal.Node()] ^ uint8(literal&1)
}

func (s *Simulation) cellOf(latch int) *uint8 { return &s.cells[s.plan.Literal(Of(latch)).Node()] }

// Value returns the value of w: a gate's as of the last Evaluate, a latch's as
// of the last Advance.
func (s *Simulation) Value(w Wire) bool {
	if !s.inRing(w.Node()) {
		return s.bit(w) == 1
	}
	n, at := s.circuit[w.Node()], s.places[w.Node()]
	if n.Kind == Gate && !s.advanced {
		return (s.Value(n.A) && s.Value(n.B)) != w.Negated()
	}
	// After Advance, a gate's value is in the latch that it feeds.
	return (s.rings[at.ring].at(int(at.age)) == 1) != w.Negated()
}

// Evaluate computes the gates from the latches and the inputs, given by
// label. Inputs with a label beyond the slice are false.
func (s *Simulation) Evaluate(inputs []bool) {
	for i, label := range s.labels {
		s.inputs[i] = uint8(Constant(label < len(inputs) && inputs[label]))
	}
	s.plan.Run(s.cells)
	s.advanced = false
}

// Advance gives every latch the next value that Evaluate computed.
func (s *Simulation) Advance() {
	for k := range s.rings {
		r := &s.rings[k]
		r.shift(*s.cellOf(r.source), s.bit(r.keep) == 1)
	}
	copy(s.registers, s.next)
	s.showRingEnds()
	s.advanced = true
}

// showRingEnds copies out the one latch of each ring that the rest of the circuit reads.
func (s *Simulation) showRingEnds() {
	for k := range s.rings {
		r := &s.rings[k]
		*s.cellOf(r.end) = r.at(len(r.bits))
	}
}

// Latches returns the value of each latch as 0 or 1.
func (s *Simulation) Latches() []uint8 {
	values := make([]uint8, len(s.latches))
	for k, i := range s.latches {
		values[k] = uint8(Constant(s.Value(Of(i))))
	}
	return values
}

// SetLatches gives the latches, in the order of Latches, new values.
func (s *Simulation) SetLatches(value func(int) bool) {
	for k, i := range s.latches {
		bit := uint8(Constant(value(k)))
		if !s.inRing(i) {
			*s.cellOf(i) = bit
			continue
		}
		r := &s.rings[s.places[i].ring]
		r.bits[r.index(int(s.places[i].age))] = bit
		r.filled = len(r.bits)
	}
	s.showRingEnds()
}
