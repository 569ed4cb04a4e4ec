package tabulate

import "github.com/ltlfplus/obligo/internal/budget"

// bits is a packed vector of truth values that can be a map key.
type bits string

func (b bits) has(i int) bool { return b[i/8]>>(i%8)&1 == 1 }

// A numbering gives each vector a number, counting from 0.
type numbering struct {
	meter   *budget.Meter
	vectors []bits
	numbers map[bits]int32
	packed  []byte
}

func newNumbering(meter *budget.Meter) *numbering {
	return &numbering{meter: meter, numbers: map[bits]int32{}}
}

func (n *numbering) of(values []bool) int32 {
	n.packed = append(n.packed[:0], make([]byte, (len(values)+7)/8)...)
	for i, value := range values {
		if value {
			n.packed[i/8] |= 1 << (i % 8)
		}
	}
	number, ok := n.numbers[bits(n.packed)]
	if !ok {
		n.meter.Hold(64 + int64(len(n.packed)))
		vector := bits(n.packed)
		number = int32(len(n.vectors))
		n.numbers[vector], n.vectors = number, append(n.vectors, vector)
	}
	return number
}
