package game_test

import (
	"slices"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

// A table is a game with explicit states. Each state has a set of colours, and
// wins says which sets the system may see infinitely often.
type table struct {
	latches, inputs, outputs int       // bits
	next                     [][][]int // by state, input and output
	timing                   game.Timing
	colours                  []uint
	wins                     func(colours uint) bool
}

const maxColours = 4

func drawTable(t *rapid.T) *table {
	g := &table{
		latches: rapid.IntRange(1, 3).Draw(t, "latches"), inputs: rapid.IntRange(0, 2).Draw(t, "inputs"),
		outputs: rapid.IntRange(0, 2).Draw(t, "outputs"), timing: game.Timing(rapid.IntRange(0, 1).Draw(t, "timing")),
	}
	// Edges never leave a block downwards, so small blocks give many components.
	states, block := 1<<g.latches, rapid.IntRange(1, 8).Draw(t, "block")
	for s := range states {
		successors := rapid.SliceOfN(rapid.IntRange(s/block*block, states-1), 1<<g.outputs, 1<<g.outputs)
		g.next = append(g.next, rapid.SliceOfN(successors, 1<<g.inputs, 1<<g.inputs).Draw(t, "successors"))
	}
	g.colours = make([]uint, states)
	return g
}

// paint gives a colour to random states; if weak, to whole components.
func (g *table) paint(t *rapid.T, colour int, weak bool) {
	paths := closure(len(g.next), func(from, to int) bool { return slices.Contains(slices.Concat(g.next[from]...), to) })
	for s := range g.next {
		painted := rapid.Bool().Draw(t, "painted")
		for earlier := range s {
			if weak && paths[s][earlier] && paths[earlier][s] {
				painted = g.colours[earlier]>>colour&1 == 1
			}
		}
		if painted {
			g.colours[s] |= 1 << colour
		}
	}
}

func closure(n int, edge func(from, to int) bool) [][]bool {
	paths := make([][]bool, n)
	for i := range paths {
		for j := range n {
			paths[i] = append(paths[i], edge(i, j))
		}
	}
	for k := range n {
		for i := range n {
			for j := 0; j < n && paths[i][k]; j++ {
				paths[i][j] = paths[i][j] || paths[k][j]
			}
		}
	}
	return paths
}

// A graph has a vertex for each state, and one for each first move from it.
type graph struct {
	*table
	successors [][]int
	system     []bool // who moves
}

// region solves g by McNaughton's recursion.
func (g *table) region() []bool {
	gr := graph{table: g, successors: make([][]int, len(g.next)), system: slices.Repeat([]bool{g.timing == game.Moore}, len(g.next))}
	for s, byInput := range g.next {
		afterFirst := byInput
		if g.timing == game.Moore {
			afterFirst = make([][]int, 1<<g.outputs)
			for _, byOutput := range byInput {
				for o, to := range byOutput {
					afterFirst[o] = append(afterFirst[o], to)
				}
			}
		}
		for _, targets := range afterFirst {
			gr.successors[s] = append(gr.successors[s], len(gr.successors))
			gr.successors, gr.system = append(gr.successors, targets), append(gr.system, g.timing == game.Mealy)
		}
	}
	all := vertices(1)<<len(gr.successors) - 1
	won, region := gr.solve(all), make([]bool, len(g.next))
	for s := range region {
		region[s] = won.has(s)
	}
	return region
}

type vertices uint64

func (set vertices) has(v int) bool { return set>>v&1 == 1 }

func (g graph) attractor(system bool, target, within vertices) vertices {
	for before := ^target; before != target; {
		before = target
		for v, successors := range g.successors {
			escapes := slices.ContainsFunc(successors, func(w int) bool { return within.has(w) && !target.has(w) })
			if within.has(v) && (!escapes || g.system[v] == system && slices.ContainsFunc(successors, target.has)) {
				target |= 1 << v
			}
		}
	}
	return target
}

func (g graph) solve(within vertices) (systemWins vertices) {
	var colours uint
	var coloured [maxColours]vertices
	for s, own := range g.colours {
		for c := range maxColours {
			if within.has(s) && own>>c&1 == 1 {
				colours, coloured[c] = colours|1<<c, coloured[c]|1<<s
			}
		}
	}
	favoured := g.wins(colours)
	for _, target := range coloured {
		if target == 0 {
			continue
		}
		rest := within &^ g.attractor(favoured, target, within)
		lost := g.solve(rest)
		if favoured {
			lost = rest &^ lost
		}
		if lost == 0 {
			continue
		}
		if lost = g.attractor(!favoured, lost, within); favoured {
			return g.solve(within &^ lost)
		}
		return lost | g.solve(within&^lost)
	}
	if favoured {
		return within
	}
	return 0
}

// A board is a table as an arena, in a random variable order.
type board struct {
	*table
	m                        *bdd.Manager
	arena                    *game.Arena
	stateVars, inVar, outVar []bdd.Var
}

func (g *table) encode(t *rapid.T) *board {
	b := &board{table: g, m: bdd.New(arbitrary.Strain().Draw(t, "strain").Context(), bdd.WithFixpointReordering())}
	vars := make([]bdd.Var, g.latches+g.inputs+g.outputs)
	for i := range vars {
		vars[i] = b.m.NewVar()
	}
	vars = rapid.Permutation(vars).Draw(t, "order")
	b.stateVars, b.inVar, b.outVar = vars[:g.latches], vars[g.latches:][:g.inputs], vars[g.latches+g.inputs:]
	layout := game.Layout{Inputs: b.inVar, Outputs: b.outVar, Timing: g.timing}
	for bit, v := range b.stateVars {
		next := b.m.False()
		for s, byInput := range g.next {
			for i, byOutput := range byInput {
				for o, to := range byOutput {
					if to>>bit&1 == 1 {
						next = next.Or(b.m.And(b.number(b.stateVars, s), b.number(b.inVar, i), b.number(b.outVar, o)))
					}
				}
			}
		}
		layout.Latches = append(layout.Latches, game.Latch{Var: v, Next: next})
	}
	var err error
	if b.arena, err = game.NewArena(b.m, layout); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(layout, b.arena.Dual().Dual().Layout(), cmpopts.EquateEmpty()); diff != "" {
		t.Fatal(diff)
	}
	return b
}

func (b *board) number(vars []bdd.Var, value int) bdd.Func {
	literals := make([]bdd.Literal, len(vars))
	for i, v := range vars {
		literals[i] = bdd.Literal{Var: v, Value: value>>i&1 == 1}
	}
	return b.m.Cube(literals...)
}

func (b *board) set(colour int) game.Set {
	set := b.m.False()
	for s, colours := range b.colours {
		if colours>>colour&1 == 1 {
			set = set.Or(b.number(b.stateVars, s))
		}
	}
	return set
}

func (b *board) members(set game.Set) []bool {
	members := make([]bool, len(b.next))
	for s := range members {
		members[s] = !set.And(b.number(b.stateVars, s)).IsFalse()
	}
	return members
}

// A position is a state and the memory of a strategy.
type position struct{ state, memory int }

// moves returns where each output that s allows leads, given an input.
func (b *board) moves(s *game.Strategy, from position, input int) map[int]position {
	moves, values := map[int]position{}, map[bdd.Var]bool{}
	assign := func(vars []bdd.Var, value int) {
		for i, v := range vars {
			values[v] = value>>i&1 == 1
		}
	}
	holds := func(f bdd.Func) bool { return f.Eval(func(v bdd.Var) bool { return values[v] }) }
	assign(b.stateVars, from.state)
	assign(b.inVar, input)
	for i, bit := range s.Memory {
		values[bit.Var] = from.memory>>i&1 == 1
	}
	for output, state := range b.next[from.state][input] {
		if assign(b.outVar, output); holds(s.Moves) {
			to := position{state: state}
			for i, bit := range s.Memory {
				if holds(bit.Next) {
					to.memory |= 1 << i
				}
			}
			moves[output] = to
		}
	}
	return moves
}

// checkStrategy follows every move that s allows from the given states against
// every input, and looks for a cycle that loses.
func (b *board) checkStrategy(t *rapid.T, s *game.Strategy, from []bool) {
	var positions []position
	for state, won := range from {
		if won {
			positions = append(positions, position{state: state})
		}
	}
	edges := map[[2]position]bool{}
	for k := 0; k < len(positions); k++ {
		p := positions[k]
		for input := range 1 << b.inputs {
			moves := b.moves(s, p, input)
			if len(moves) == 0 {
				t.Fatalf("no move at %v on input %d", p, input)
			}
			for output, to := range moves {
				if _, blind := b.moves(s, p, 0)[output]; b.timing == game.Moore && !blind {
					t.Fatalf("a Moore strategy reads its input at %v", p)
				}
				if edges[[2]position{p, to}] = true; !slices.Contains(positions, to) {
					positions = append(positions, to)
				}
			}
		}
	}
	for allowed := range uint(1) << maxColours {
		paths := closure(len(positions), func(i, j int) bool {
			return edges[[2]position{positions[i], positions[j]}] && b.colours[positions[i].state]&^allowed == 0
		})
		for i, p := range positions {
			var seen uint
			for j, q := range positions {
				if paths[i][j] && paths[j][i] {
					seen |= b.colours[q.state]
				}
			}
			if paths[i][i] && !b.wins(seen) {
				t.Fatalf("the strategy allows a losing cycle through %v, with colours %b", p, seen)
			}
		}
	}
}
