package dwa

import (
	"context"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/weak"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// A DWA is a minimal complete deterministic weak automaton. Its states are
// numbered from 0, the initial one. It is immutable and safe to share between
// goroutines. A nil or zero DWA accepts nothing.
//
// Its size, where a cost refers to it, counts states and diagram nodes.
type DWA automaton.WeakHandle

func (a *DWA) named() automaton.Named { return (*automaton.WeakHandle)(a).Named() }

func wrap(a *automaton.Automaton, props []string) *DWA { return (*DWA)(automaton.WrapWeak(a, props)) }

// States returns the number of states, in constant time.
func (a *DWA) States() int { return len(a.named().Roots) }

// Props returns the propositions of the formulas that a was made from, in a new
// slice and in the order in which its diagrams test them.
func (a *DWA) Props() []string { return slices.Clone(a.named().Props) }

// Next returns the successor of state on a letter, or -1 if a has no such
// state. It looks up each proposition at most once, and does not allocate.
func (a *DWA) Next(state int, letter ltlf.Letter) int { return a.named().Step(state, letter) }

// Accepting reports whether state is an accepting state of a, in constant time.
// These are the states of even rank.
func (a *DWA) Accepting(state int) bool { return a.named().IsAccepting(state) }

// Ranks returns Löding's rank of each state, in linear time. Ranks are the least
// numbers that never increase along an edge and that, for a state on a cycle,
// are even exactly if it accepts. So a state's rank bounds how often a run from
// it can still change between accepting and rejecting.
func (a *DWA) Ranks(ctx context.Context) ([]int, error) {
	return budget.Run(ctx, func(meter *budget.Meter) []int { return weak.Ranks(meter, a.named().Automaton) })
}

// Accepts reports whether a accepts l. It reads the loop at most once for each state.
func (a *DWA) Accepts(l ltlfplus.Lasso) bool {
	state := a.named().After(0, l.Prefix)
	for seen := map[int]bool{}; !seen[state]; state = a.named().After(state, l.Loop) {
		seen[state] = true
	}
	return len(l.Loop) > 0 && a.Accepting(state)
}

// Equal reports whether a and b accept the same traces. It takes linear time if
// they test their common propositions in the same order. Otherwise it reorders
// b's diagrams, which can make them exponentially larger; [Distinguish] can be
// cancelled.
func (a *DWA) Equal(b *DWA) bool { return automaton.Isomorphic(a.named(), b.named()) }
