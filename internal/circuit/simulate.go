package circuit

// A Simulation runs a circuit step by step, without allocating.
type Simulation struct {
	circuit Circuit
	values  []uint8 // by node
	latches []int
	next    []uint8 // by latch
}

// Simulate returns a simulation of c with all latches false.
func (c Circuit) Simulate() *Simulation {
	s := &Simulation{circuit: c, values: make([]uint8, len(c))}
	for i, n := range c {
		if n.Kind == Latch {
			s.latches = append(s.latches, i)
		}
	}
	s.next = make([]uint8, len(s.latches))
	return s
}

func (s *Simulation) bit(w Wire) uint8 { return s.values[w>>1] ^ uint8(w&1) }

// Value returns the value of w: a gate's as of the last Evaluate, a latch's as
// of the last Advance.
func (s *Simulation) Value(w Wire) bool { return s.bit(w) == 1 }

// Evaluate computes every gate from the latches and the inputs, given by
// label. Inputs with a label beyond the slice are false.
func (s *Simulation) Evaluate(inputs []bool) {
	for i, n := range s.circuit {
		switch n.Kind {
		case Gate:
			s.values[i] = s.bit(n.A) & s.bit(n.B)
		case Input:
			s.values[i] = 0
			if n.Label() < len(inputs) && inputs[n.Label()] {
				s.values[i] = 1
			}
		}
	}
}

// Advance gives every latch the next value that Evaluate computed.
func (s *Simulation) Advance() {
	for k, i := range s.latches {
		s.next[k] = s.bit(s.circuit[i].A)
	}
	for k, i := range s.latches {
		s.values[i] = s.next[k]
	}
}

// Latches returns the value of each latch as 0 or 1.
func (s *Simulation) Latches() []uint8 {
	values := make([]uint8, len(s.latches))
	for k, i := range s.latches {
		values[k] = s.values[i]
	}
	return values
}

// SetLatches gives the latches, in the order of Latches, new values.
func (s *Simulation) SetLatches(value func(int) bool) {
	for k, i := range s.latches {
		s.values[i] = uint8(Constant(value(k)))
	}
}
