package synth

import (
	"hash/crc32"
	"math"
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// UnmarshalText sets c to a controller that is [Controller.Equal] to the one
// that [Controller.MarshalText] saved, in linear time. It is the one method that
// changes a controller, so call it before c is shared.
//
// A text that is damaged, or of an unknown version, leaves c as it was. The
// error is a *[github.com/ltlfplus/obligo/ltlf.SyntaxError].
func (c *Controller) UnmarshalText(text []byte) (err error) {
	defer budget.Recover(&err)
	l := loader{
		Scanner: scan.NewScanner(string(text), &scan.Lexicon{}),
		machine: &circuit.Machine{Circuit: circuit.Circuit{{}}},
		named:   map[string]bool{}, read: map[circuit.Wire]bool{},
	}
	l.header()
	l.body()
	l.checksum()
	*c = Controller(*circuit.WrapMachine(l.machine))
	return nil
}

// maxLabel leaves room to number free choices after a specification's inputs in an int of 32 bits.
const maxLabel = 1<<30 - 1

// A loader checks all that the users of a machine rely on, since a checksum
// shows only that a text is as it was written.
type loader struct {
	scan.Scanner
	machine *circuit.Machine
	named   map[string]bool
	read    map[circuit.Wire]bool // by label

	// A latch may read a later node, so the furthest is checked when all are known.
	furthest   circuit.Wire
	furthestAt int
}

func (l *loader) header() {
	if !l.Accept("obligo") || !l.Accept("controller") || l.Token.Kind != scan.Number {
		l.Expected(`"obligo controller" and a version`)
	}
	if l.Token.Text != strconv.Itoa(savedVersion) {
		l.Failf(l.Token.Offset, "the controller was saved in version %v of the format, and this release reads version %d", l.Token, savedVersion)
	}
	l.Next()
}

func (l *loader) body() {
	m := l.machine
	for l.Accept("input") {
		m.Inputs = append(m.Inputs, l.name())
	}
	for l.Token.Kind == scan.Number {
		l.Expect(strconv.Itoa(2 * len(m.Circuit)))
		m.Circuit = append(m.Circuit, l.node())
	}
	if l.furthest.Node() >= len(m.Circuit) {
		l.Failf(l.furthestAt, "there is no wire %d", l.furthest)
	}
	for l.Accept("output") {
		m.Outputs = append(m.Outputs, l.name())
		m.Drivers = append(m.Drivers, l.earlierWire())
	}
	if l.Accept("goal") {
		at := l.Token.Offset
		if m.Goal = l.earlierWire(); m.Goal.Negated() || m.Circuit[m.Goal.Node()].Kind != circuit.Latch {
			l.Failf(at, "the goal %d is no latch", m.Goal)
		}
	}
}

func (l *loader) node() (n circuit.Node) {
	switch at := l.Peek().Offset; {
	case l.Accept("and"):
		n = circuit.Node{Kind: circuit.Gate, A: l.earlierWire(), B: l.earlierWire()}
	case l.Accept("latch"):
		if n = (circuit.Node{Kind: circuit.Latch, A: l.number("a wire", math.MaxUint32)}); n.A > l.furthest {
			l.furthest, l.furthestAt = n.A, at
		}
	case l.Accept("read"):
		if n = (circuit.Node{Kind: circuit.Input, A: l.number("the number of an input", maxLabel)}); l.read[n.A] {
			l.Failf(at, "input %d is read twice", n.A)
		}
		l.read[n.A] = true
	default:
		l.Expected(`"read", "latch" or "and"`)
	}
	return n
}

// checksum goes by the machine as it would be written, so that spacing and line ends do not count.
func (l *loader) checksum() {
	l.Expect("check")
	at := l.Token.Offset
	if uint32(l.number("a checksum", math.MaxUint32)) != crc32.ChecksumIEEE(savedBody(l.machine)) {
		l.Failf(at, "the checksum does not match: the controller has changed since it was saved")
	}
	if l.Token.Kind != scan.End {
		l.Expected("the end of the text")
	}
}

func (l *loader) name() string {
	if l.Token.Kind != scan.Quoted {
		l.Expected("a name in quotation marks")
	}
	name := l.Token.Name()
	if l.named[name] {
		l.Failf(l.Token.Offset, "the name %v is given twice", l.Token)
	}
	l.named[name] = true
	l.Next()
	return name
}

func (l *loader) earlierWire() circuit.Wire {
	return l.number("an earlier wire", circuit.Of(len(l.machine.Circuit))-1)
}

func (l *loader) number(what string, limit circuit.Wire) circuit.Wire {
	n, err := strconv.ParseUint(l.Token.Text, 10, 32)
	if err != nil || circuit.Wire(n) > limit {
		l.Expected(what)
	}
	l.Next()
	return circuit.Wire(n)
}
