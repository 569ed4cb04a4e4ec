// Package game solves two-player games on symbolic arenas. It knows nothing of
// formulas.
//
// An [Arena] is a set of latches with one next-state function each. In every
// step the system sets the outputs and the environment the inputs, in the order
// that the [Timing] says. An [Objective] says which infinite plays the system
// wins. [Solve] finds the winning region and a strategy, with one of these:
//
//	Solver      Objectives              Source
//	Buchi       weak, Büchi             the classical nested fixpoint
//	CoBuchi     weak, co-Büchi          its dual
//	SafeReach   weak                    Algorithm 1 of the paper
//	SCC         weak                    Algorithm 2 of the paper
//	GR1         generalized Büchi, GR(1)  Piterman, Pnueli and Sa'ar
//	EmersonLei  any                     Zielonka's recursion
//
// or with a [Solver] of your own, written in terms of the methods of [Game].
// A [Run] plays the strategy against inputs of your choice.
//
// The paper is "Symbolic Synthesis for LTLf+ Obligations" by De Giacomo,
// Hagemeier, Hausmann and Piterman.
//
// Sets of states are diagrams of package [github.com/ltlfplus/obligo/bdd], whose
// manager also carries the context and the memory budget.
package game
