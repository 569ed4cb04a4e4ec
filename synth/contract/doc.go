// Package contract reads, builds and checks contracts: whole specifications in the
// words of their domain, with integers, enumerations, arrays and named rules.
//
//	const top = 3
//
//	input  call[top + 1]
//	output floor: 0..top
//
//	guarantee smooth: G(next(floor) <= floor + 1 & floor <= next(floor) + 1)
//	guarantee serves[i in 0..top]: G(call[i] -> F floor = i)
//
// [Parse] reads such a text; docs/contracts.md in the module describes the
// language. A [Builder] makes the same thing from Go, with typed handles.
// [Contract.Check] decides a contract and says what is wrong with it.
// [Contract.Spec] lowers it to Boolean wires, for everything in package synth.
//
// [Contract.Synthesize] returns a sensible controller, whose [Run] takes and returns
// values by name and carries on after a bad sample. [Controller.Verify] model-checks it.
// A [Monitor] judges any system's trace,
// and a [Shield] corrects the outputs of your own code where it must.
// [FromSpec] gives a plain specification all of that too.
package contract
