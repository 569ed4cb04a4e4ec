package shield

import (
	"math/big"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Place says of a proposition which output it is a bit of, and which bit. The
// output of an input is negative.
type Place struct{ Output, Bit, Width int }

// A Guard is a shield at work on one run. A letter has a value for each proposition.
type Guard struct {
	*Shield
	simulation *circuit.Simulation
	places     []Place
	patience   int // negative for no bound
	putOff     int // the steps without progress since a goal was last met
}

// Start returns a guard that insists on progress once it has been put off for patience steps.
func (s *Shield) Start(places []Place, patience int) *Guard {
	return &Guard{Shield: s, simulation: s.circuit.Simulate(), places: places, patience: patience}
}

// moves returns the diagram of the moves that are allowed in this step.
func (g *Guard) moves() int32 {
	if g.patience < 0 {
		return g.winning
	}
	if g.simulation.Evaluate(nil); g.simulation.Value(g.met) {
		g.putOff = 0
	}
	if g.putOff >= g.patience {
		return g.progress
	}
	return g.winning
}

// known follows the diagram from i for as long as it tests what is not free.
func (g *Guard) known(i int32, letter []bool, free func(prop int) bool) int32 {
	for i > 1 {
		n := g.nodes[i]
		switch {
		case n.prop >= 0 && free != nil && free(n.prop):
			return i
		case n.prop >= 0 && letter[n.prop], n.prop < 0 && g.simulation.Value(n.latch):
			i = n.hi
		default:
			i = n.lo
		}
	}
	return i
}

// Step corrects the outputs of letter if it must, reports whether it did, and takes the step.
func (g *Guard) Step(letter []bool) (corrected bool) {
	moves := g.moves()
	if corrected = g.known(moves, letter, nil) == 0; corrected {
		g.correct(moves, letter)
	}
	if g.patience >= 0 && g.known(g.progress, letter, nil) == 0 {
		g.putOff++
	}
	g.simulation.Evaluate(letter)
	g.simulation.Advance()
	return corrected
}

// A repair is a path to true: the bits that it flips, and at what cost.
type repair struct {
	outputs int
	weight  int64 // of the bits, so that of two values the nearer tends to win
	prop    int
	rest    *repair
}

func (r *repair) beats(other *repair) bool {
	return r != nil && (other == nil || r.outputs < other.outputs || r.outputs == other.outputs && r.weight < other.weight)
}

// correct changes the fewest outputs, and then each of them in turn the least. The bits of
// different outputs interleave, so the search remembers which wide ones it has already paid for.
func (g *Guard) correct(moves int32, letter []bool) {
	type visit struct {
		node    int32
		changed string
	}
	memo, isOutput := map[visit]*repair{}, func(prop int) bool { return g.places[prop].Output >= 0 }
	var cheapest func(i int32, changed *big.Int, allowance int) *repair
	cheapest = func(i int32, changed *big.Int, allowance int) *repair {
		if i = g.known(i, letter, isOutput); i <= 1 {
			return []*repair{nil, {prop: -1}}[i]
		}
		key := visit{i, string(changed.Bytes())}
		if best, ok := memo[key]; ok {
			return best
		}
		n := g.nodes[i]
		same, other, place := n.lo, n.hi, g.places[n.prop]
		if letter[n.prop] {
			same, other = other, same
		}
		best, price := cheapest(same, changed, allowance), 1-int(changed.Bit(place.Output))
		if place.Width > 1 {
			changed, allowance = new(big.Int).SetBit(changed, place.Output, 1), allowance-price
		}
		if allowance >= 0 {
			if rest := cheapest(other, changed, allowance); rest != nil {
				if flipped := (&repair{rest.outputs + price, rest.weight + 1<<place.Bit, n.prop, rest}); flipped.beats(best) {
					best = flipped
				}
			}
		}
		memo[key] = best
		return best
	}
	// Allowing more and more wide outputs keeps their sets small. No repair with
	// more of them can beat one that changes no more outputs in all.
	var best *repair
	for allowance := 1; allowance <= len(g.places) && (best == nil || best.outputs > allowance); allowance++ {
		clear(memo)
		best = cheapest(moves, new(big.Int), allowance)
	}
	proposal := slices.Clone(letter)
	for ; best != nil && best.prop >= 0; best = best.rest {
		letter[best.prop] = !letter[best.prop]
	}
	for first, place := range g.places {
		if end := first + place.Width; place.Output >= 0 && place.Bit == 0 && !slices.Equal(letter[first:end], proposal[first:end]) {
			g.approach(moves, letter, first, proposal[first:end])
		}
	}
}

// approach gives the output whose bits start at first the allowed value that is nearest to wanted.
// Below the highest bit in which the two differ, every bit leans back towards it.
func (g *Guard) approach(moves int32, letter []bool, first int, wanted []bool) {
	bits, free := letter[first:first+len(wanted)], make([]bool, len(letter))
	distance := func(bits []bool) int64 { return max(number(bits)-number(wanted), number(wanted)-number(bits)) }
	possible := func() bool { return g.possible(moves, letter, free, map[int32]bool{}) }
	best := slices.Clone(bits)
	for differing := range wanted {
		copy(bits, wanted)
		bits[differing] = !wanted[differing]
		for bit := range wanted {
			free[first+bit] = bit < differing
		}
		if !possible() {
			continue
		}
		for bit := differing - 1; bit >= 0; bit-- {
			if free[first+bit], bits[bit] = false, wanted[differing]; !possible() {
				bits[bit] = !bits[bit]
			}
		}
		if distance(bits) < distance(best) {
			copy(best, bits)
		}
	}
	copy(bits, best)
}

func number(bits []bool) (n int64) {
	for i, bit := range bits {
		if bit {
			n |= 1 << i
		}
	}
	return n
}

// Allowed calls yield with letter set to each allowed move in turn, until it returns false.
func (g *Guard) Allowed(letter []bool, yield func() bool) {
	moves := g.moves()
	var order []int // the outputs' bits, the most significant of each first
	for prop, place := range g.places {
		if place.Output >= 0 {
			order = append(order, prop-place.Bit+place.Width-1-place.Bit)
		}
	}
	free := make([]bool, len(letter))
	for _, prop := range order {
		free[prop] = true
	}
	var list func(done int) bool
	list = func(done int) bool {
		if !g.possible(moves, letter, free, map[int32]bool{}) {
			return true
		}
		if done == len(order) {
			return yield()
		}
		prop := order[done]
		free[prop] = false
		defer func() { free[prop] = true }()
		if letter[prop] = false; !list(done + 1) {
			return false
		}
		letter[prop] = true
		return list(done + 1)
	}
	list(0)
}

func (g *Guard) possible(i int32, letter, free []bool, failed map[int32]bool) bool {
	if i = g.known(i, letter, func(prop int) bool { return free[prop] }); i <= 1 || failed[i] {
		return i == 1
	}
	failed[i] = true
	return g.possible(g.nodes[i].lo, letter, free, failed) || g.possible(g.nodes[i].hi, letter, free, failed)
}
