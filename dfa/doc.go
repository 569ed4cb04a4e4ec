// Package dfa translates LTLf formulas to deterministic finite automata, in two forms.
//
// A [DFA] has explicit, numbered states and is always minimal. Its transitions
// are decision diagrams over the propositions, so no operation enumerates
// letters. [Translate] makes one from a formula; [Union], [Intersection] and
// [Complement] make others from it, whatever propositions each operand has.
// [DFA.Edges] lists the transitions, with formulas as guards.
//
// A [Symbolic] automaton keeps its state in latches, with one next-state
// function each. It is not minimal, but it can be exponentially smaller than a
// DFA: n independent goals need about n latches and 2^n states.
//
// Traces are not empty, so every automaton of this package rejects the empty
// trace. Automata are complete: a rejecting sink counts as a state.
//
// A function that takes a context returns an error that wraps the cause if the
// context ends or the budget of [bdd.WithMemoryLimit] runs out.
package dfa
