package game

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// A plan is a strategy for part of a game: its moves, and the next value of
// each memory bit that it sets.
type plan struct {
	moves  bdd.Func
	memory map[bdd.Var]bdd.Func
}

// choose returns the plan that is a in the states of where, and b elsewhere.
func choose(where Set, a, b plan) plan {
	p := plan{where.IfElse(a.moves, b.moves), map[bdd.Var]bdd.Func{}}
	maps.Copy(p.memory, a.memory)
	maps.Copy(p.memory, b.memory)
	for _, v := range slices.Sorted(maps.Keys(p.memory)) {
		inA, ok := a.memory[v]
		if !ok {
			inA = where.Manager().False()
		}
		inB, ok := b.memory[v]
		if !ok {
			inB = where.Manager().False()
		}
		p.memory[v] = where.IfElse(inA, inB)
	}
	return p
}

func (p plan) keep() plan {
	p.moves.Keep()
	for _, next := range p.memory {
		next.Keep()
	}
	return p
}

func (p plan) release() plan {
	p.moves.Release()
	for _, next := range p.memory {
		next.Release()
	}
	return p
}

// A recorder builds a strategy layer by layer. A state keeps the move of the
// layer in which it was first won: merely staying in the winning region does
// not win. A nil recorder records nothing.
type recorder struct {
	arena   *Arena
	covered Set
	plan    plan
	// nearest gives a move to every state and input that can reach a layer, not only
	// to the states that always can. Covered then reads the inputs too.
	nearest bool
	// If eachLayer is set, layers takes the moves so far once merging has blown up, which apart says.
	eachLayer func(where Set, moves bdd.Func)
	apart     bool
	layers    []layer
}

func newRecorder(a *Arena) *recorder {
	return &recorder{arena: a, covered: a.m.False().Keep(), plan: plan{moves: a.m.True()}.keep()}
}

func (r *recorder) play(from, target Set) {
	if r != nil && r.nearest {
		from = r.arena.Moves(target).Exists(r.arena.own.set)
	}
	r.follow(from, func() plan { return plan{moves: r.arena.Moves(target)} })
}

// follow gives the states of from that have no move yet those of a plan, which
// it asks for only if there are any.
func (r *recorder) follow(from Set, next func() plan) {
	if r == nil {
		return
	}
	if covered := r.covered.Or(from); covered != r.covered {
		extended := r.extend(next())
		r.plan.release()
		r.plan = extended.keep()
		replace(&r.covered, covered)
	}
}

// close ends the recording, and leaves the plan to the current scope.
func (r *recorder) close() plan {
	r.covered.Release()
	return r.plan.release()
}

func (r *recorder) finish() *Strategy {
	p := r.close()
	s := &Strategy{Moves: p.moves}
	for _, v := range slices.Sorted(maps.Keys(p.memory)) {
		s.Memory = append(s.Memory, Latch{v, p.memory[v]})
	}
	return s
}

// replace updates a set that is kept across scopes.
func replace(kept *Set, value Set) {
	kept.Release()
	*kept = value.Keep()
}
