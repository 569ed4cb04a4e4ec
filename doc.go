// Package obligo is the front page of a library for reactive synthesis. You state
// what a controller must guarantee, as a contract or in LTL or LTLf+, and get a controller
// that is correct by construction, or proof that none exists.
//
// This package declares nothing. Start with the tutorial in
// [github.com/ltlfplus/obligo/examples], with [github.com/ltlfplus/obligo/synth/contract],
// or, for a bare formula, with [github.com/ltlfplus/obligo/synth].
//
// # The layers
//
// The packages follow the pipeline of "Symbolic Synthesis for LTLf+ Obligations"
// by De Giacomo, Hagemeier, Hausmann and Piterman. Each is usable alone, and
// imports only those above it.
//
//   - [github.com/ltlfplus/obligo/bdd]: binary decision diagrams, and the memory budget.
//   - [github.com/ltlfplus/obligo/ltlf]: formulas over finite traces, with future and past operators.
//   - [github.com/ltlfplus/obligo/ltlfplus]: formulas over infinite traces, which
//     say that every, some, infinitely many or almost all prefixes satisfy an LTLf formula.
//   - [github.com/ltlfplus/obligo/dfa]: the automaton of an LTLf formula, explicit or in latches.
//   - [github.com/ltlfplus/obligo/dwa]: the weak automaton of an obligation, and in
//     [github.com/ltlfplus/obligo/dwa/dela] a deterministic automaton of any formula.
//   - [github.com/ltlfplus/obligo/game]: arenas and their solvers. Your own plug in.
//   - [github.com/ltlfplus/obligo/synth]: specification in, controller out; verification and monitors.
//
// [github.com/ltlfplus/obligo/synth/contract] has specifications with integers and
// named rules, says what is wrong with one, and runs, monitors and shields it. Beside
// it are the file formats:
// [github.com/ltlfplus/obligo/synth/tlsf] and
// [github.com/ltlfplus/obligo/synth/part] read specifications, and
// [github.com/ltlfplus/obligo/synth/aiger], [github.com/ltlfplus/obligo/synth/hoa],
// [github.com/ltlfplus/obligo/synth/dot], [github.com/ltlfplus/obligo/synth/gocode] and
// [github.com/ltlfplus/obligo/synth/ccode] save controllers. The command
// [github.com/ltlfplus/obligo/cmd/obligo] does the same from a shell, and
// [github.com/ltlfplus/obligo/cmd/playground] in a browser.
//
// # Conventions
//
// Long operations take a context, which also carries the memory budget. Bad input
// and exhausted budgets are errors, not panics; after a cancellation the error
// wraps ctx.Err(). As elsewhere in Go, a nil pointer, or the zero value of a type
// that has a constructor, is a programming error unless its documentation allows
// it. The library never prints and has no global state. Formulas, automata,
// controllers and monitors are immutable and safe to share. The same input and
// options give the same bytes.
//
// An error's text never starts with the name of a package, so that a program can
// show it to its user as it is; a fault in a text reads "line:column: message".
//
// # Stability
//
// A program written against a release keeps working with every later one, and so
// does a specification, a controller or a run's state that was saved with it. A corrected wrong
// result is no break. Which of several correct controllers you get may change
// between releases.
package obligo
