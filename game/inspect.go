package game

import "fmt"

// An Op is the operator at the root of an [Objective].
type Op uint8

// The operators, each named after the function that builds it. Negation is none
// of them: [Objective.Not] gives the dual operator, over negated operands.
const (
	OpNone Op = iota // of the zero Objective
	OpWeak
	OpInf
	OpFin
	OpAnd
	OpOr
)

// String returns the name of the function that builds op, such as "Inf".
func (op Op) String() string {
	names := [...]string{OpNone: "None", OpWeak: "Weak", OpInf: "Inf", OpFin: "Fin", OpAnd: "And", OpOr: "Or"}
	if int(op) >= len(names) {
		return fmt.Sprintf("Op(%d)", uint8(op))
	}
	return names[op]
}

// Objective returns the objective of g. It is equivalent to the one given to
// [Solve], but simpler: either it is weak, or its weak parts have been folded
// into the sets of the others. No operand has the operator of its parent, so a
// generalized Büchi objective is one [OpAnd] whose operands are all [OpInf].
func (g *Game) Objective() Objective { return g.objective }

// Op returns the operator at the root of o.
func (o Objective) Op() Op {
	switch {
	case o.node == nil:
		return OpNone
	case o.node.kind == weakKind:
		return OpWeak
	case o.node.kind == infKind && o.negated:
		return OpFin
	case o.node.kind == infKind:
		return OpInf
	case o.negated:
		return OpOr
	}
	return OpAnd
}

// States returns the set from which [Weak], [Inf] or [Fin] builds o. For any
// other operator it returns the zero Set.
func (o Objective) States() Set {
	switch o.Op() {
	case OpWeak:
		return notIf(o.node.states, o.negated)
	case OpInf, OpFin:
		return o.node.states
	}
	return Set{}
}

// Operands returns the two or more operands of an [OpAnd] or an [OpOr], in a new
// slice, and else nil. Parts of an objective may be shared; they compare equal with ==.
func (o Objective) Operands() (operands []Objective) {
	if o.node == nil {
		return nil
	}
	for _, operand := range o.node.operands {
		if o.negated {
			operand = operand.Not()
		}
		operands = append(operands, operand)
	}
	return operands
}
