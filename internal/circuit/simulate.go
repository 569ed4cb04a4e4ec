package circuit

// A Simulation runs a circuit step by step, without allocating. A long delay line
// costs it constant time a step.
type Simulation struct {
	circuit Circuit
	values  []uint8 // by node, except for those inside rings
	latches []int

	// These are the nodes outside rings.
	inputs, gates, registers []int32
	next                     []uint8 // by register

	rings    []ring
	places   []place // by node; nil if there is no ring
	advanced bool    // Advance came after the last Evaluate
}

// Simulate returns a simulation of c with all latches false.
func (c Circuit) Simulate() *Simulation {
	s := &Simulation{circuit: c, values: make([]uint8, len(c))}
	s.rings, s.places = c.rings()
	for i, n := range c {
		if n.Kind == Latch {
			s.latches = append(s.latches, i)
		}
		switch {
		case s.inRing(i):
		case n.Kind == Input:
			s.inputs = append(s.inputs, int32(i))
		case n.Kind == Gate:
			s.gates = append(s.gates, int32(i))
		case n.Kind == Latch:
			s.registers = append(s.registers, int32(i))
		}
	}
	s.next = make([]uint8, len(s.registers))
	return s
}

func (s *Simulation) inRing(node int) bool { return s.places != nil && s.places[node].age > 0 }

func (s *Simulation) bit(w Wire) uint8 { return s.values[w>>1] ^ uint8(w&1) }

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

// Evaluate computes every gate from the latches and the inputs, given by
// label. Inputs with a label beyond the slice are false.
func (s *Simulation) Evaluate(inputs []bool) {
	for _, i := range s.inputs {
		label := s.circuit[i].Label()
		s.values[i] = uint8(Constant(label < len(inputs) && inputs[label]))
	}
	for _, i := range s.gates {
		n := s.circuit[i]
		s.values[i] = s.bit(n.A) & s.bit(n.B)
	}
	s.advanced = false
}

// Advance gives every latch the next value that Evaluate computed.
func (s *Simulation) Advance() {
	for k, i := range s.registers {
		s.next[k] = s.bit(s.circuit[i].A)
	}
	for k := range s.rings {
		r := &s.rings[k]
		r.shift(s.values[r.source], s.bit(r.keep) == 1)
	}
	for k, i := range s.registers {
		s.values[i] = s.next[k]
	}
	s.showRingEnds()
	s.advanced = true
}

// showRingEnds copies out the one latch of each ring that the rest of the circuit reads.
func (s *Simulation) showRingEnds() {
	for k := range s.rings {
		r := &s.rings[k]
		s.values[r.end] = r.at(len(r.bits))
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
			s.values[i] = bit
			continue
		}
		r := &s.rings[s.places[i].ring]
		r.bits[r.index(int(s.places[i].age))] = bit
		r.filled = len(r.bits)
	}
	s.showRingEnds()
}
