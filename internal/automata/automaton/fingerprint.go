package automaton

import "github.com/ltlfplus/obligo/internal/budget"

// fingerprints sorts the states into classes, numbered from 0, that respect
// their marks and never separate equivalent states.
//
// It runs a few rounds of Moore's refinement on hashes, each a plain sweep over
// the nodes. A collision only leaves more to the exact algorithm, which in the
// common case of a minimal automaton then has nothing to do.
func fingerprints(meter *budget.Meter, a *Automaton) (classOf []int32, classes int) {
	const maxRounds = 16
	defer meter.Mark()()
	n := len(a.Roots)
	hashes := budget.Resize[uint64](meter, nil, a.vertices())
	next := budget.Resize[uint64](meter, nil, n)
	numbers := pairTable{meter: meter}
	classOf = make([]int32, n)
	for round := 0; ; round++ {
		before := classes
		clear(numbers.entries)
		numbers.used, classes = 0, 0
		for state, h := range next {
			meter.Tick(1)
			if h &^= 1; a.Accepting[state] {
				h |= 1
			}
			key := pair{Ref(h >> 32), Ref(h)}
			class, ok := numbers.get(key)
			if !ok {
				class, classes = Ref(classes), classes+1
				numbers.put(key, class)
			}
			hashes[state], classOf[state] = h, int32(class)
		}
		slow := classes < n/2 && classes < before+before/4 // as on a long chain
		if classes == n || classes == before || slow || round == maxRounds {
			return classOf, classes
		}
		for i, node := range a.Nodes {
			if i%256 == 0 {
				meter.Tick(32)
			}
			lo, hi := hashes[a.vertex(node.Lo)], hashes[a.vertex(node.Hi)]
			if hashes[n+i] = lo; lo != hi {
				hashes[n+i] = mix(mix(lo, uint64(node.Prop)), hi)
			}
		}
		for state, root := range a.Roots {
			next[state] = mix(mix(hashes[state], 0), hashes[a.vertex(root)])
		}
	}
}

func mix(a, b uint64) uint64 {
	h := (a+1)*0x9E3779B97F4A7C15 + b
	h = (h ^ h>>32) * 0xD6E8FEB86659FD93
	return h ^ h>>32
}
