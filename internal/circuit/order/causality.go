package order

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// noteDelay takes the last step's value of a to be a cause of this step's value of b.
func (g *graph) noteDelay(a, b int32) {
	if g.delayed[a] && g.circuit[b].Kind == circuit.Input {
		g.causes[b] = append(g.causes[b], g.vertexOf[a])
	}
}

// noteImplication takes a and b to be causes of c in a conjunction a & b & !c,
// which is how a rule a & b -> c is broken. Reads are those of the conjunction.
func (g *graph) noteImplication(operands []circuit.Wire, reads []int32) {
	negated := slices.IndexFunc(operands, circuit.Wire.Negated)
	if len(reads) < 3 || negated < 0 || slices.ContainsFunc(operands[negated+1:], circuit.Wire.Negated) {
		return
	}
	effect := int32(operands[negated].Node())
	for _, node := range reads {
		if cause := g.vertexOf[node]; g.circuit[cause].Kind == circuit.Input && g.circuit[effect].Kind == circuit.Input {
			g.causes[effect] = append(g.causes[effect], cause)
		}
	}
}

// longestCausalChain returns its two ends, or zeros if it is too short to matter.
func (g *graph) longestCausalChain() (cause, effect int32) {
	type chain struct{ length, start int32 }
	const tooShort = 4
	chains := map[int32]chain{}
	var to func(v int32) chain
	to = func(v int32) chain {
		longest, ok := chains[v]
		if ok {
			return longest
		}
		g.meter.Tick(1 + len(g.causes[v]))
		chains[v], longest = chain{}, chain{1, v} // a cycle back to v adds nothing
		for _, w := range g.causes[v] {
			if c := to(w); c.length >= longest.length {
				longest = chain{c.length + 1, c.start}
			}
		}
		chains[v] = longest
		return longest
	}
	length := int32(tooShort)
	for v := range int32(len(g.vertices)) {
		if g.causes[v] != nil {
			if c := to(v); c.length > length {
				length, cause, effect = c.length, c.start, v
			}
		}
	}
	return cause, effect
}
