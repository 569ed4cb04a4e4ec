// Package synth turns a specification into a controller that is correct by
// construction, or into proof that none exists.
//
// A [Spec] is an LTLf+ or LTL formula and the split of its propositions into inputs and
// outputs. [Synthesize] decides it. If it is realizable, the result holds a
// [Controller], which [Controller.Start] runs step by step. If not, it holds the
// environment's counter-strategy, which runs in the same way, and [Core] names
// the conjuncts that are to blame.
//
// An answer need not be taken on trust: [Verify] model-checks any controller
// against a specification, without a game solver. A [Monitor] judges a running
// system's trace.
//
// The method, and "the paper" below, is "Symbolic Synthesis for LTLf+ Obligations"
// by De Giacomo, Hagemeier, Hausmann and Piterman.
//
// The sub-packages read specifications (contract, tlsf, part), and save and load
// controllers (aiger, hoa, dot, gocode, ccode).
//
// # Budgets
//
// Every long call takes a context. When that is cancelled, or a memory limit
// set on it by [github.com/ltlfplus/obligo/bdd.WithMemoryLimit] is reached, the
// call returns promptly and leaves no goroutine behind. Calls share no state,
// and may run concurrently.
package synth
