package synth

import (
	"fmt"
	"hash/crc32"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// savedVersion is the version that MarshalText writes. Every one stays readable.
const savedVersion = 1

// MarshalText returns c as ASCII text of the size of its circuit, so that a
// controller or a [Result] can be saved as JSON, where it is a string. The text
// has a version and a checksum, and every later release reads it. The page
// docs/formats.md of the module describes it.
func (c Controller) MarshalText() ([]byte, error) {
	body := savedBody(c.machine())
	return fmt.Appendf(body, "check %d\n", crc32.ChecksumIEEE(body)), nil
}

// savedBody returns the text of m without its checksum. Names are escaped to
// ASCII, since what else counts as printable changes with the version of Unicode.
func savedBody(m *circuit.Machine) []byte {
	text := fmt.Appendf(nil, "obligo controller %d\n", savedVersion)
	for _, name := range m.Inputs {
		text = fmt.Appendf(text, "input %+q\n", name)
	}
	for i, n := range m.Circuit {
		switch n.Kind {
		case circuit.Input:
			text = fmt.Appendf(text, "%d read %d\n", circuit.Of(i), n.Label())
		case circuit.Latch:
			text = fmt.Appendf(text, "%d latch %d\n", circuit.Of(i), n.A)
		case circuit.Gate:
			text = fmt.Appendf(text, "%d and %d %d\n", circuit.Of(i), n.A, n.B)
		}
	}
	for i, name := range m.Outputs {
		text = fmt.Appendf(text, "output %+q %d\n", name, m.Drivers[i])
	}
	if m.Goal != circuit.False {
		text = fmt.Appendf(text, "goal %d\n", m.Goal)
	}
	return text
}
