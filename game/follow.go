package game

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// Follow is [Game.Play] for a strategy with memory: the states of from that have
// no move yet get the moves of s. Its memory needs new variables of the arena's
// manager. They are false whenever the play arrives from a state that does not
// follow s, and a state in which s then has no move gets none.
//
// It is an error if s reads a variable that a [Strategy] may not. Under
// [WithoutStrategy], Follow does nothing.
func (g *Game) Follow(from Set, s *Strategy) error {
	if g.strategy == nil {
		return nil
	}
	a := g.arena
	if err := a.checkStrategy(s); err != nil {
		return err
	}
	p := plan{s.Moves, map[bdd.Var]bdd.Func{}}
	for _, bit := range s.Memory {
		p.memory[bit.Var] = bit.Next
	}
	first := s.Moves.Restrict(diagram.Zero(a.m, slices.Sorted(maps.Keys(p.memory))))
	g.strategy.follow(from.And(first.Exists(a.own.set).ForAll(a.opposing.set)), func() plan { return p })
	return a.m.Err()
}

// checkStrategy reports how s breaks the rules that Strategy states for its fields.
func (a *Arena) checkStrategy(s *Strategy) error {
	if s == nil || s.Moves.Manager() != a.m {
		return errors.New("there is no strategy in the arena's manager")
	}
	known := map[bdd.Var]bool{}
	learn := func(vars ...bdd.Var) {
		for _, v := range vars {
			known[v] = true
		}
	}
	readsUnknown := func(f bdd.Func) bool {
		return slices.ContainsFunc(f.Support(), func(v bdd.Var) bool { return !known[v] })
	}
	learn(a.latches...)
	for _, bit := range s.Memory {
		if known[bit.Var] || slices.Contains(a.letters, bit.Var) {
			return fmt.Errorf("variable %d has two roles", bit.Var)
		}
		learn(bit.Var)
	}
	for _, bit := range s.Memory {
		if bit.Next.Manager() != a.m || readsUnknown(bit.Next) {
			return fmt.Errorf("the next value of memory bit %d is not a function of the latches and the memory", bit.Var)
		}
	}
	learn(a.own.vars...)
	if a.timing == Mealy {
		learn(a.opposing.vars...)
	}
	if readsUnknown(s.Moves) {
		return fmt.Errorf("the moves read a variable that the system does not know under %v timing", a.timing)
	}
	return a.m.Err()
}
