package label

import "math"

// An Op is the operator at the root of a formula.
type Op uint8

// The operators. An And without operands is true, and such an Or is false.
const (
	Literal Op = iota
	And
	Or
)

// A Formula is an immutable Boolean formula in negation normal form. Formulas
// share operands, so one can be much longer as text than in memory.
type Formula struct {
	Op      Op
	Negated bool // of a Literal
	Prop    int  // of a Literal; otherwise the least one below
	Args    []*Formula

	literals int // as text, at most math.MaxInt32
}

// IsTrue reports whether f is the constant true.
func (f *Formula) IsTrue() bool { return f.Op == And && len(f.Args) == 0 }

func (op Op) dualIf(negate bool) Op {
	if negate {
		return And + Or - op
	}
	return op
}

// join applies op to args and folds constants.
func join(op Op, args ...*Formula) *Formula {
	f := &Formula{Op: op, Prop: math.MaxInt}
	for _, arg := range args {
		if arg.literals > 0 {
			f.Args, f.Prop = append(f.Args, arg), min(f.Prop, arg.Prop)
			f.literals += min(arg.literals, math.MaxInt32-f.literals)
		} else if arg.Op != op {
			return arg
		}
	}
	if len(f.Args) == 1 {
		return f.Args[0]
	}
	return f
}
