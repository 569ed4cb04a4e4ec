package forward

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/engine/problem"
)

// A search is Tarjan's algorithm with results propagated backwards at once. A
// vertex that waits for an open ancestor stays undecided until that is decided
// or their component closes; calling it lost earlier would be wrong.
type search struct {
	*graph
	meter    *budget.Meter
	vertices []vertex // by Ref
	waits    []wait
	stack    []dd.Ref // Tarjan's: the vertices whose component is open
	calls    []call
	fresh    []dd.Ref // decided, and yet to be propagated
}

// A vertex is what the search knows of a diagram.
type vertex struct {
	low     int32  // 0 before the visit, then the lowest place on the stack that it reaches
	waiting int32  // the first of the waits for it, or 0
	choice  dd.Ref // a state's successor, or the winning one of a node
	open    int8   // successors not known to be bad for the mover
	decided bool
	winner  problem.Player
}

// A wait is an edge to an undecided vertex, in that vertex's list.
type wait struct {
	from dd.Ref
	next int32
}

// A call is a frame of the depth-first search, which is too deep for recursion.
type call struct {
	vertex     dd.Ref
	place      int32 // on the stack, from 1
	successors [2]dd.Ref
	done, all  int8 // numbers of successors
}

func newSearch(g *graph) *search {
	s := &search{graph: g, meter: g.Diagrams.Meter, waits: make([]wait, 1)}
	s.makeRoom()
	s.vertices[dd.True] = vertex{decided: true, winner: g.prover}
	s.vertices[dd.False] = vertex{decided: true, winner: g.prover.Opponent()}
	return s
}

// makeRoom gives every diagram made so far a vertex.
func (s *search) makeRoom() {
	if len(s.vertices) < s.Diagrams.Refs() {
		s.vertices = budget.Resize(s.meter, s.vertices, 2*s.Diagrams.Capacity())
	}
}

func (s *search) solve(initial dd.Ref) problem.Player {
	if !initial.IsConstant() {
		s.enter(initial)
	}
	for !s.vertices[initial].decided {
		s.meter.Tick(1)
		c := &s.calls[len(s.calls)-1]
		if c.done == c.all || s.vertices[c.vertex].decided {
			s.leave()
			continue
		}
		next := c.successors[c.done]
		if !s.vertices[next].decided && s.vertices[next].low == 0 {
			s.enter(next)
			continue
		}
		c.done++
		s.follow(c.vertex, next)
	}
	return s.vertices[initial].winner
}

// enter visits v for the first time, and unfolds it if it is a state.
func (s *search) enter(v dd.Ref) {
	s.stack = budget.Append(s.meter, s.stack, v)
	c := call{vertex: v, place: int32(len(s.stack)), all: 2}
	if s.IsState(v) {
		c.successors[0], c.all = s.transitions(v, s.forced), 1
		s.makeRoom()
	} else {
		lo, hi := s.Diagrams.Branches(v)
		if s.vertices[hi].decided { // it may spare the search below the other
			lo, hi = hi, lo
		}
		c.successors = [2]dd.Ref{lo, hi}
	}
	s.vertices[v] = vertex{low: c.place, open: c.all, choice: c.successors[0]}
	s.calls = budget.Append(s.meter, s.calls, c)
}

// forced reports whether the prover wins a diagram whose leaves are constants.
func (s *search) forced(letters dd.Ref) bool {
	s.makeRoom()
	if v := &s.vertices[letters]; !v.decided {
		s.meter.Tick(1)
		choice, other := s.Diagrams.Branches(letters)
		suitsMover := s.forced(choice) == (s.mover(letters) == s.prover)
		if !suitsMover {
			s.forced(other)
			choice = other
		}
		v.decided, v.winner, v.choice = true, s.vertices[choice].winner, choice
	}
	return s.vertices[letters].winner == s.prover
}

// follow takes an edge to a visited vertex. It waits for that vertex, or propagates its result.
func (s *search) follow(from, to dd.Ref) {
	if target := &s.vertices[to]; !target.decided {
		s.vertices[from].low = min(s.vertices[from].low, target.low)
		s.waits = budget.Append(s.meter, s.waits, wait{from, target.waiting})
		target.waiting = int32(len(s.waits) - 1)
		return
	}
	s.learn(from, to)
	for len(s.fresh) > 0 {
		v := s.fresh[len(s.fresh)-1]
		s.fresh = s.fresh[:len(s.fresh)-1]
		for w := s.vertices[v].waiting; w != 0; w = s.waits[w].next {
			s.meter.Tick(1)
			s.learn(s.waits[w].from, v)
		}
	}
}

// learn tells a vertex that one of its successors is decided.
func (s *search) learn(from, decided dd.Ref) {
	v, winner := &s.vertices[from], s.vertices[decided].winner
	if v.decided {
		return
	}
	v.open--
	if v.open == 0 || winner == s.mover(from) {
		v.decided, v.winner, v.choice = true, winner, decided
		s.fresh = append(s.fresh, from)
	}
}

// leave ends the innermost call, and closes a component if its vertex is the root of one.
func (s *search) leave() {
	c := s.calls[len(s.calls)-1]
	s.calls = s.calls[:len(s.calls)-1]
	if low := s.vertices[c.vertex].low; low < c.place {
		// Even if the vertex is decided, others below it may still be waiting.
		parent := &s.vertices[s.calls[len(s.calls)-1].vertex]
		parent.low = min(parent.low, low)
		return
	}
	s.close(s.stack[c.place-1:])
	s.stack = s.stack[:c.place-1]
}

// close gives what is undecided in a component to the player who wins by staying in it.
func (s *search) close(component []dd.Ref) {
	var keeper problem.Player
	for _, v := range component {
		s.meter.Tick(1)
		if s.IsState(v) {
			keeper = s.keeper(v)
		} else if !s.vertices[v].decided {
			choice, other := s.Diagrams.Branches(v)
			if s.vertices[choice].decided {
				choice = other
			}
			s.vertices[v].choice = choice
		}
	}
	for _, v := range component {
		if vertex := &s.vertices[v]; !vertex.decided {
			vertex.decided, vertex.winner = true, keeper
		}
	}
}
