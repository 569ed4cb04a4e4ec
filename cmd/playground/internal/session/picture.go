package session

import (
	"fmt"
	"slices"

	"github.com/ltlfplus/obligo/synth/contract"
)

// The limits of a picture, and of the work to find out whether there is one.
const (
	maxMoves, maxGates, maxSteps = 256, 1000, 10_000
	maxStates, maxEdges          = 12, 48
)

// A Picture is the minimal machine of a strategy, in the values of its signals. It starts in state 0.
type Picture struct {
	States int    `json:"states"`
	Edges  []Edge `json:"edges"`

	moves [][]int
	taken [][]int // the edge, by state and move
}

// An Edge is taken when one of some conditions holds.
type Edge struct {
	From int      `json:"from"`
	To   int      `json:"to"`
	When []string `json:"when"`
	Sets string   `json:"sets"`
}

// An answer is what a state does on a move.
type answer struct {
	sets string
	to   int
}

// draw returns nil if the strategy is too large.
func draw(s *strategy) *Picture {
	p := &Picture{moves: allMoves(s.reads)}
	if _, gates := s.Size(); p.moves == nil || gates > maxGates {
		return nil
	}
	table := minimal(tabulate(s, p.moves))
	if p.States = len(table); p.States == 0 || p.States > maxStates {
		return nil
	}
	for from, row := range table {
		taken := make([]int, len(row))
		for move, a := range row {
			if first := slices.Index(row, a); first < move {
				taken[move] = taken[first]
				continue
			}
			taken[move] = len(p.Edges)
			p.Edges = append(p.Edges, Edge{from, a.to, conditions(s.reads, p.moves, func(move int) bool { return row[move] == a }), a.sets})
		}
		p.taken = append(p.taken, taken)
	}
	if len(p.Edges) > maxEdges {
		return nil
	}
	return p
}

// allMoves returns every choice of values, or nil if there are too many.
func allMoves(signals []contract.Signal) [][]int {
	moves := [][]int{{}}
	for _, signal := range signals {
		var longer [][]int
		for value := signal.Min; value <= signal.Max; value++ {
			for _, move := range moves {
				longer = append(longer, append(slices.Clip(move), value))
			}
			if len(longer) > maxMoves {
				return nil
			}
		}
		moves = longer
	}
	return moves
}

// tabulate returns the answers of each state that s reaches, or nil if there are too many.
func tabulate(s *strategy, moves [][]int) (table [][]answer) {
	run := s.Start()
	states := []string{stateOf(run)}
	number := map[string]int{states[0]: 0}
	for from := 0; from < len(states); from++ {
		row := make([]answer, len(moves))
		for i, move := range moves {
			if len(states)*len(moves) > maxSteps || run.UnmarshalText([]byte(states[from])) != nil {
				return nil
			}
			sets, state := settings(s.sets, s.step(run, move)), stateOf(run)
			if _, ok := number[state]; !ok {
				number[state], states = len(states), append(states, state)
			}
			row[i] = answer{sets, number[state]}
		}
		table = append(table, row)
	}
	return table
}

// minimal merges the states that behave alike, or gives up once too many differ.
func minimal(table [][]answer) (merged [][]answer) {
	class := make([]int, len(table))
	for before := -1; len(merged) != before && len(merged) <= maxStates; {
		before, merged = len(merged), nil
		refined, known := make([]int, len(table)), map[string]int{}
		for state, row := range table {
			row = slices.Clone(row)
			for i := range row {
				row[i].to = class[row[i].to]
			}
			key := fmt.Sprintf("%d %#v", class[state], row)
			if _, ok := known[key]; !ok {
				known[key], merged = len(merged), append(merged, row)
			}
			refined[state] = known[key]
		}
		class = refined
	}
	return merged
}

// follow returns the state after some moves, and the last edge.
func (p *Picture) follow(moves [][]int) (state, edge int) {
	edge = -1
	for _, move := range moves {
		edge = p.taken[state][slices.IndexFunc(p.moves, func(m []int) bool { return slices.Equal(m, move) })]
		state = p.Edges[edge].To
	}
	return state, edge
}
