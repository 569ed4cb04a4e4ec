package aiger

import (
	"encoding/binary"
	"strings"
)

// Binary AIGER numbers its variables in the order of their definitions, and so
// leaves out the literals that are defined. A gate is two varints: how far its
// first operand lies below it, and how far the second lies below the first.

const mangledMessage = "this binary AIGER file has been converted as if it were text; copy it again, byte for byte"

// isBinary looks at the header before any decoding, which would damage the gates.
func isBinary(raw string) bool {
	for _, verdict := range []string{"REALIZABLE", "UNREALIZABLE"} {
		raw = strings.TrimLeft(strings.TrimPrefix(raw, verdict), " \t\r\n")
	}
	header, _, _ := strings.Cut(raw, "\n")
	return strings.HasPrefix(header, "aig ") && !strings.Contains(header, "\r")
}

func (f *file) parseBinaryGate(index int) {
	d := &f.definitions[index]
	d.a = f.below(uint32(2 * index))
	d.b = f.below(d.a.literal)
}

// below reads a distance, and returns the literal that lies so far below another.
func (f *file) below(literal uint32) use {
	f.meter.Tick(1)
	at := f.at
	distance, size := binary.Uvarint([]byte(f.source[at:min(at+binary.MaxVarintLen32, len(f.source))]))
	if size <= 0 {
		f.failAt(at, "a binary gate is cut short")
	}
	if distance > uint64(literal) {
		f.failAt(at, "an operand of a binary gate lies %d below literal %d", distance, literal)
	}
	f.at += size
	return use{literal - uint32(distance), uint32(at)}
}

func (p *printer) binaryGate(gate, a, b int) {
	p.print(binary.AppendUvarint(binary.AppendUvarint(p.out.AvailableBuffer(), uint64(gate-a)), uint64(a-b)))
}
