package explicit

import (
	"cmp"
	"math/bits"
	"slices"
)

// A Game lists the positions of a contract, also those after broken rules. Position 0 is the initial one.
type Game struct {
	*Contract
	// Steps goes by position, input and output.
	Steps [][][]Step
	// Open has the goals that each position is waiting for.
	Open []Rules

	// Interlocked has the positions from which the interlocks can be kept whatever
	// comes, and Viable those from which some run meets the assumptions.
	Interlocked, Viable Set
	// Winning has those from which the contract can be met, and Honest those from which it can without cheating.
	Winning, Honest Set

	// choices are the sets of inputs that the controller cannot tell apart when it moves.
	choices [][]int
}

// A Step leads to a position. The rules that it breaks start afresh there.
type Step struct {
	To     int
	Broken Rules
}

type position struct {
	last valuation // only what some rule reads of it
	v    int
	open [maxRules]uint64
}

// Solve returns the game of c.
func (c *Contract) Solve() *Game {
	g := &Game{Contract: c}
	positions, number := []position{{}}, map[position]int{{}: 0}
	for len(g.Steps) < len(positions) {
		from, table := positions[len(g.Steps)], make([][]Step, len(c.Inputs))
		for input := range c.Inputs {
			for output := range c.Outputs {
				to, broken := c.step(from, input, output)
				if _, known := number[to]; !known {
					number[to], positions = len(positions), append(positions, to)
				}
				table[input] = append(table[input], Step{number[to], broken})
			}
		}
		g.Steps, g.Open = append(g.Steps, table), append(g.Open, c.openGoals(from))
	}
	for input := range c.Inputs {
		g.choices = append(g.choices, []int{input})
	}
	if c.Moore {
		g.choices = [][]int{slices.Concat(g.choices...)}
	}
	g.findRegions()
	return g
}

func (c *Contract) step(from position, input, output int) (to position, broken Rules) {
	w := window{from.last, c.valuation(input, output, from.v)}
	for k, r := range c.rules {
		if open, breaks := r.step(from.open[k], &w); breaks {
			broken |= 1 << k
		} else {
			to.open[k] = open
		}
	}
	to.v, to.last.exists = c.update(&w), true
	for signal, value := range w[present].values {
		if c.remembered[signal] {
			to.last.values[signal] = value
		}
	}
	return to, broken
}

func (c *Contract) openGoals(p position) (open Rules) {
	for k := range c.rules {
		if p.open[k] != 0 {
			open |= 1 << k
		}
	}
	return open & c.Goals
}

func (g *Game) choiceOf(input int) []int { return g.choices[input%len(g.choices)] }

// A move is an output at a position, given that the input is one of a choice.
type move struct {
	// outcomes are its steps that keep the assumptions.
	outcomes []Step
	// interlocked says that the interlocks can be kept for ever after it.
	interlocked bool
	// broken has the guarantees that an outcome breaks, and hopeful says that one is viable.
	broken  Rules
	hopeful bool
}

// moves has one for each output.
func (g *Game) moves(p int, choice []int) []move {
	moves := make([]move, len(g.Outputs))
	for output := range moves {
		m := &moves[output]
		m.interlocked = g.keepsInterlocks(p, choice, output, g.Interlocked)
		for _, input := range choice {
			if step := g.Steps[p][input][output]; step.Broken&g.Assumptions == 0 {
				m.outcomes = append(m.outcomes, step)
				m.broken, m.hopeful = m.broken|step.Broken&g.Guarantees, m.hopeful || g.Viable[step.To]
			}
		}
	}
	return moves
}

func (g *Game) keepsInterlocks(p int, choice []int, output int, within Set) bool {
	return all(choice, func(input int) bool {
		step := g.Steps[p][input][output]
		return step.Broken&g.Interlocks == 0 && within[step.To]
	})
}

func (m move) isProper() bool  { return len(m.outcomes) > 0 }
func (m move) isHopeful() bool { return m.hopeful }
func (m move) isSafe() bool    { return m.interlocked && m.broken == 0 }

func (m move) leadsInto(set Set) bool {
	return all(m.outcomes, func(step Step) bool { return set[step.To] })
}

// isFairAmong says that m neither breaks nor dooms the assumptions, unless all moves do.
func (m move) isFairAmong(moves []move) bool {
	return (m.isProper() || !slices.ContainsFunc(moves, move.isProper)) && (m.hopeful || !slices.ContainsFunc(moves, move.isHopeful))
}

// IsBad reports whether an input leaves the controller no way to keep the assumptions.
func (g *Game) IsBad(p, input int) bool {
	return !slices.ContainsFunc(g.moves(p, g.choiceOf(input)), move.isProper)
}

// Allowed returns the outputs that an honest controller may give. They are winning if they keep all
// guarantees, and stay in the honest region. Otherwise they break as little as can be.
func (g *Game) Allowed(p, input int) (outputs []int, winning bool) {
	moves := g.moves(p, g.choiceOf(input))
	if !g.Moore { // the controller sees a bad step, and knows where it leads
		for output, step := range g.Steps[p][input] {
			moves[output].broken = step.Broken & g.Guarantees
		}
	}
	for output, m := range moves {
		if m.isSafe() && m.isFairAmong(moves) && m.leadsInto(g.Honest) && (g.Moore || g.Honest[g.Steps[p][input][output].To]) {
			outputs = append(outputs, output)
		}
	}
	// At a bad step, nobody need win by leaving the environment no way to go on.
	dooms := func(output int) bool { return !g.Viable[g.Steps[p][input][output].To] }
	if !g.Moore && g.IsBad(p, input) && all(outputs, dooms) {
		outputs = nil
	}
	if outputs != nil {
		return outputs, true
	}
	least := ^Rules(0)
	for output, m := range moves {
		if m.interlocked && compareHarm(m.broken, least) < 0 {
			least, outputs = m.broken, nil
		}
		if m.interlocked && m.broken == least {
			outputs = append(outputs, output)
		}
	}
	return outputs, false
}

// compareHarm puts fewer broken rules first, and then later ones.
func compareHarm(a, b Rules) int {
	return cmp.Or(cmp.Compare(bits.OnesCount32(uint32(a)), bits.OnesCount32(uint32(b))), cmp.Compare(bits.Reverse32(uint32(a)), bits.Reverse32(uint32(b))))
}

func all[T any](list []T, test func(T) bool) bool {
	for _, element := range list {
		if !test(element) {
			return false
		}
	}
	return true
}
