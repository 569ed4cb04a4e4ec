// Package ltlfplus builds, parses, prints and evaluates formulas of LTLf+ and
// PPLTL+, which describe an infinite trace by its finite, non-empty prefixes.
//
// A [Formula] is a Boolean combination of components. A component is a quantifier
// over a body, which is an [ltlf.Formula]:
//
//	A(f)    every prefix satisfies f                  safety
//	E(f)    some prefix satisfies f                   guarantee
//	AE(f)   infinitely many prefixes satisfy f        recurrence
//	EA(f)   all but finitely many prefixes satisfy f  persistence
//
// A formula that uses only A and E is an obligation; [Formula.Class] tells the
// classes apart. A body with past operators and no future ones is read at the
// last position of each prefix, and any other at the first.
//
// Plain LTL, such as G(request -> F grant), comes in through [ParseLTL] and
// [FromLTL]. What no quantifier says directly stays in a component LTL(f).
//
// Formulas also come from [Parse], [ParsePast] and the constructors, which
// neither simplify nor flatten. [Formula.Holds] evaluates one on a [Lasso].
package ltlfplus
