package ltlfplus

import (
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// An Op is the operator at the root of a [Formula].
type Op uint8

// The operators, each named after the function that builds it.
const (
	OpTrue Op = iota
	OpFalse
	OpNot
	OpAnd
	OpOr
	OpXor
	OpImplies
	OpIff
	OpA
	OpE
	OpAE
	OpEA
	// OpLTL is a component that [FromLTL] leaves as it is: its body is read over the infinite trace.
	OpLTL
)

var treeOps = [...]syntax.Op{
	OpTrue: syntax.True, OpFalse: syntax.False, OpNot: syntax.Not, OpAnd: syntax.And, OpOr: syntax.Or,
	OpXor: syntax.Xor, OpImplies: syntax.Implies, OpIff: syntax.Iff,
	OpA: syntax.All, OpE: syntax.Some, OpAE: syntax.Recurring, OpEA: syntax.Persisting, OpLTL: syntax.LTL,
}

func opOf(op syntax.Op) Op { return Op(slices.Index(treeOps[:], op)) }

// String returns op as it is printed in formulas, such as "&" or "AE".
func (op Op) String() string {
	if int(op) >= len(treeOps) {
		return "Op(" + strconv.Itoa(int(op)) + ")"
	}
	return treeOps[op].String()
}
