// Package bdd implements reduced ordered binary decision diagrams with
// complement edges. It knows nothing of logic, and is usable by itself.
//
// A [Manager] owns variables and nodes. A [Func] is a Boolean function of a
// manager's variables. Diagrams are canonical, so two Funcs of one manager are
// the same function exactly when they are ==.
//
// A Func prints as a short formula. [Manager.WriteDOT] draws diagrams, and
// [Manager.Save] and [Manager.Load] carry them to another manager or process.
//
// # Errors
//
// Operations on diagrams return no error. When the manager's context is
// cancelled or a budget runs out, even deep inside an operation, the manager
// fails for good: [Manager.Err] returns the cause, and every result from then on
// is meaningless. Compute freely, and check Err before you use the answer. Loops
// that wait for a fixpoint end by themselves, as all results become equal.
//
// # Memory
//
// A Func stays valid until the innermost [Manager.Scope] that was open when it
// was computed ends; outside every scope, that is for the manager's life. Short
// computations therefore need no care. Long ones wrap their loop bodies in a
// scope and carry results out of it with [Func.Keep], or use
// [Manager.Fixpoint], which does both. Dead nodes are collected between
// operations. Nothing depends on Go's collector or on the clock, so the same
// calls always give the same results.
//
// A manager and its Funcs belong to one goroutine at a time.
package bdd
