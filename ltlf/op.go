package ltlf

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// An Op is the operator at the root of a [Formula].
type Op uint8

// The operators, each named after the function that builds it.
const (
	OpTrue Op = iota
	OpFalse
	OpProp
	OpNot
	OpAnd
	OpOr
	OpXor
	OpImplies
	OpIff
	OpNext
	OpStrongNext
	OpEventually
	OpAlways
	OpUntil
	OpRelease
	OpWeakUntil
	OpStrongRelease
	OpYesterday
	OpWeakYesterday
	OpOnce
	OpHistorically
	OpSince

	// These have bounds, which Formula.Bounds returns.

	OpNextN
	OpStrongNextN
	OpEventuallyWithin
	OpStrongEventuallyWithin
	OpAlwaysWithin
	OpStrongAlwaysWithin
	OpYesterdayN
	OpWeakYesterdayN
	OpOnceWithin
	OpHistoricallyWithin
	OpUntilWithin
	OpStrongUntilWithin
	OpSinceWithin
)

// String returns op as it is printed in formulas, such as "&", "X[!]" or "F[a:b]".
// For [OpProp] it returns "proposition".
func (op Op) String() string { return syntax.Op(op).String() }
