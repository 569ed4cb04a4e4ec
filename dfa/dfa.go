package dfa

import (
	"context"
	"slices"

	"github.com/ltlfplus/obligo/internal/automata/automaton"
	"github.com/ltlfplus/obligo/internal/automata/unfold"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
)

// A DFA is a minimal complete deterministic finite automaton. Its states are
// numbered from 0, the initial one. It is immutable and safe to share between
// goroutines. A nil or zero DFA accepts nothing.
//
// Its size, where a cost refers to it, counts states and diagram nodes.
type DFA automaton.Handle

func (a *DFA) named() automaton.Named { return (*automaton.Handle)(a).Named() }

// Translate returns the automaton of the traces that satisfy f, in the sense of
// [ltlf.Formula.Holds]. It can have doubly exponentially many states. A future
// operator under a past one is an error.
func Translate(ctx context.Context, f ltlf.Formula) (*DFA, error) {
	return budget.Run(ctx, func(meter *budget.Meter) *DFA {
		terms, t, props := unfold.Import(meter, anchored(f))
		return (*DFA)(automaton.Wrap(unfold.DFA(terms, t), props))
	})
}

func anchored(f ltlf.Formula) *syntax.Node { return syntax.Anchored(syntax.Handle(f).Node()) }

// States returns the number of states, in constant time.
func (a *DFA) States() int { return len(a.named().Roots) }

// Props returns the propositions of the formulas that a was made from, in a new
// slice and in the order in which its diagrams test them.
func (a *DFA) Props() []string { return slices.Clone(a.named().Props) }

// Next returns the successor of state on a letter, or -1 if a has no such
// state. It looks up each proposition at most once, and does not allocate.
func (a *DFA) Next(state int, letter ltlf.Letter) int { return a.named().Step(state, letter) }

// Accepting reports whether state is an accepting state of a, in constant time.
func (a *DFA) Accepting(state int) bool { return a.named().IsAccepting(state) }

// Accepts reports whether trace leads to an accepting state, with one
// [DFA.Next] for each letter.
func (a *DFA) Accepts(trace []ltlf.Letter) bool { return a.Accepting(a.named().After(0, trace)) }

// Equal reports whether a and b accept the same traces. It takes linear time if
// they test their common propositions in the same order. Otherwise it reorders
// b's diagrams, which can make them exponentially larger.
func (a *DFA) Equal(b *DFA) bool { return automaton.Isomorphic(a.named(), b.named()) }
