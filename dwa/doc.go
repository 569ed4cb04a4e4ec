// Package dwa implements deterministic weak automata, the automata of LTLf+
// obligations.
//
// An automaton is weak if the states of each cycle all accept or all reject. It
// accepts the infinite traces whose run ends up in accepting states for good.
// Such automata behave much like finite ones: they are closed under union,
// intersection and complement, and each language has one minimal automaton.
//
// [Translate] makes a [DWA] from a formula, [E] and [A] make one from a
// [dfa.DFA], and [Minimize] makes one from a list of states and edges, such as
// [DWA.Edges] gives. [Union], [Intersection] and [Complement] combine them,
// whatever propositions each has.
// Every result is minimal. [DWA.Witness] decides emptiness and [Distinguish]
// equivalence, each with a trace as evidence. No operation enumerates letters.
//
// A function that takes a context returns an error that wraps the cause if the
// context ends or the budget of [github.com/ltlfplus/obligo/bdd.WithMemoryLimit]
// runs out.
package dwa
