package shrink

import (
	"math/rand/v2"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// lanes has one bit for each of 64 traces, which are simulated at once.
type lanes = uint64

// steps is the length of every trace. What happens in its second half is taken
// to happen for ever, which can err either way: that costs time, not correctness.
const steps = 48

// A machine simulates a circuit on all lanes.
type machine struct {
	values                 []lanes // by wire
	gates, latches, inputs []cell
	next                   []lanes
}

// A cell is a node with its operands; for an input, a is its label.
type cell struct{ wire, a, b circuit.Wire }

// load starts m on c, and reuses its memory.
func (m *machine) load(c circuit.Circuit) {
	m.values = slices.Grow(m.values[:0], 2*len(c))[:2*len(c)]
	m.gates, m.latches, m.inputs = m.gates[:0], m.latches[:0], m.inputs[:0]
	for i, n := range c {
		at := cell{circuit.Of(i), n.A, n.B}
		switch n.Kind {
		case circuit.Gate:
			m.gates = append(m.gates, at)
		case circuit.Latch:
			m.latches = append(m.latches, at)
		case circuit.Input:
			m.inputs = append(m.inputs, at)
		}
	}
	m.next = slices.Grow(m.next[:0], len(m.latches))[:len(m.latches)]
	m.reset()
}

func (m *machine) reset() {
	m.set(circuit.False, 0)
	for _, l := range m.latches {
		m.set(l.wire, 0)
	}
}

func (m *machine) set(w circuit.Wire, value lanes) { m.values[w], m.values[w^1] = value, ^value }

func (m *machine) evaluate(letter []lanes) {
	for _, in := range m.inputs {
		m.set(in.wire, letter[in.a])
	}
	for _, g := range m.gates {
		m.set(g.wire, m.values[g.a]&m.values[g.b])
	}
}

func (m *machine) advance() {
	for k, l := range m.latches {
		m.next[k] = m.values[l.a]
	}
	for k, l := range m.latches {
		m.set(l.wire, m.next[k])
	}
}

// traces are the inputs that a design must not lose on.
type traces struct {
	*search
	letters          [steps][]lanes // the inputs, and the outputs of the last design run
	added            int            // the number of counterexamples
	controller, spec machine
	// matters has the lanes on which the system can still lose, as of the last design run.
	matters [steps]lanes
	seen    []lanes // for each set, the lanes that visit it in their second half
}

const (
	// freeSteps are random on every lane. After them, each lane repeats its inputs with a
	// period of at most maxPeriod, so that its second half is like a loop.
	freeSteps, maxPeriod = 8, 4
	// retries is how often inputs that break an assumption are drawn again. A trace
	// that breaks one refutes nothing, but each try costs a simulated step.
	retries = 6

	// A quarter of the lanes have inputs that are mostly false, and a quarter mostly true.
	mostlyFalse lanes = 0xFFFF
	mostlyTrue  lanes = 0xFFFF0000
	everyFourth lanes = 0x1111111111111111
)

// newTraces starts with short cycles, bent where they would break an assumption.
func newTraces(s *search) *traces {
	t := &traces{search: s, seen: make([]lanes, len(s.sets))}
	random := rand.New(rand.NewPCG(1, 1))
	t.spec.load(s.automaton)
	t.controller.load(s.proven.nodes)
	var probe machine
	probe.load(s.automaton)
	for step := range t.letters {
		t.letters[step] = t.draw(step, random)
		t.bend(step, &probe, random)
		t.controller.advance()
		t.spec.advance()
	}
	return t
}

// draw returns a letter with random inputs for a step.
func (t *traces) draw(step int, random *rand.Rand) []lanes {
	letter := make([]lanes, t.inputs+len(t.proven.drivers))
	for i := range t.inputs {
		letter[i] = random.Uint64()&(random.Uint64()|^mostlyFalse) | random.Uint64()&mostlyTrue
		for period := 1; period <= maxPeriod && step >= freeSteps; period++ {
			repeating := everyFourth << (period - 1)
			letter[i] = letter[i]&^repeating | t.letters[step-period][i]&repeating
		}
	}
	return letter
}

// bend evaluates a step, and draws its inputs again on the lanes where the system then
// cannot lose. The probe is a second copy of the automaton, which looks a step ahead.
func (t *traces) bend(step int, probe *machine, random *rand.Rand) {
	letter := t.letters[step]
	for try := 0; ; try++ {
		t.drive(t.proven, letter)
		copy(probe.values, t.spec.values)
		probe.advance()
		probe.evaluate(letter)
		t.meter.Tick((len(t.automaton) + len(t.proven.nodes)) / 16)
		broken := probe.values[t.cannotLose()]
		if broken == 0 || try == retries {
			return
		}
		// Assumptions tend to allow inputs that stay as they are, or are false. Flip an eighth of those.
		for i := range t.inputs {
			base := lanes(0)
			if step > 0 && try%2 == 0 {
				base = t.letters[step-1][i]
			}
			flips := random.Uint64() & random.Uint64() & random.Uint64()
			letter[i] = letter[i]&^broken | (base^flips)&broken
		}
	}
}

// cannotLose returns the automaton's wire for the states from which the system cannot lose.
func (t *traces) cannotLose() circuit.Wire { return t.sets[len(t.sets)-1] }

// drive evaluates the controller on the inputs of letter, and the automaton on all of it.
func (t *traces) drive(d design, letter []lanes) {
	t.controller.evaluate(letter)
	for k, w := range d.drivers {
		letter[t.inputs+k] = t.controller.values[w]
	}
	t.spec.evaluate(letter)
}

// add puts a counterexample in place of the oldest trace.
func (t *traces) add(prefix, loop [][]bool) {
	const stride = 37 // odd, so that it visits every lane, and large, so that it takes from every kind
	lane := lanes(1) << (t.added * stride % 64)
	for step, letter := range t.letters {
		values := loop[max(0, step-len(prefix))%len(loop)]
		if step < len(prefix) {
			values = prefix[step]
		}
		for i, value := range values {
			letter[i] &^= lane
			if value {
				letter[i] |= lane
			}
		}
	}
	t.added++
}

// losses returns the traces that d seems to lose.
func (t *traces) losses(d design) lanes { return t.run(d, nil) }

// run is losses, and calls watch, if not nil, with the values of d's wires at each step.
func (t *traces) run(d design, watch func(step int, values []lanes)) lanes {
	t.meter.Tick(8 + (len(d.nodes)+len(t.automaton))*steps/gatesPerWork)
	t.controller.load(d.nodes)
	t.spec.reset()
	clear(t.seen)
	for step, letter := range t.letters {
		t.drive(d, letter)
		if watch != nil {
			watch(step, t.controller.values)
			t.matters[step] = ^t.spec.values[t.cannotLose()]
		}
		for k := 0; step >= steps/2 && k < len(t.sets); k++ {
			t.seen[k] |= t.spec.values[t.sets[k]]
		}
		if step < steps-1 {
			t.controller.advance()
			t.spec.advance()
		}
	}
	return t.accepted(t.failure)
}

// gatesPerWork is about how many gates can be simulated in the time of one step on a diagram.
const gatesPerWork = 48

// accepted returns the lanes of the last run that satisfy o.
func (t *traces) accepted(o latch.Operand) lanes {
	t.meter.Tick(1)
	all := ^lanes(0)
	switch {
	case o.Operands != nil:
		for _, operand := range o.Operands {
			all &= t.accepted(operand)
		}
	case o.Recurring:
		all = t.seen[o.Set]
	default:
		all = t.spec.values[t.sets[o.Set]]
	}
	if o.Negated {
		return ^all
	}
	return all
}
