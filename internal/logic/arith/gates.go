// Package arith does exact integer arithmetic on bits that are formulas. Its
// circuits ripple from one bit to the next, so that a diagram with the operands'
// bits interleaved stays small. No operation lists values.
package arith

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// A Bit is a formula, which counts as 1 where it holds.
type Bit = *syntax.Node

// A Unit builds circuits, and calls Step for each gate.
type Unit struct{ Step func() }

func (u Unit) gate(op syntax.Op, args ...Bit) Bit {
	u.Step()
	return syntax.New(op, args...)
}

// Not returns !a. Like the other gates, it folds constants.
func (u Unit) Not(a Bit) Bit {
	if a.Op == syntax.True || a.Op == syntax.False {
		return syntax.Constant(a.Op == syntax.False)
	}
	u.Step()
	return syntax.Negate(a)
}

// And returns a & b.
func (u Unit) And(a, b Bit) Bit { return u.junction(syntax.And, syntax.True, a, b) }

// Or returns a | b.
func (u Unit) Or(a, b Bit) Bit { return u.junction(syntax.Or, syntax.False, a, b) }

func (u Unit) junction(op, neutral syntax.Op, a, b Bit) Bit {
	switch {
	case a.Op == neutral, b.Op == neutral.Dual():
		return b
	case b.Op == neutral, a.Op == neutral.Dual():
		return a
	}
	return u.gate(op, a, b)
}

// Xor returns a xor b.
func (u Unit) Xor(a, b Bit) Bit {
	if b.Op == syntax.True || b.Op == syntax.False {
		a, b = b, a
	}
	switch a.Op {
	case syntax.False:
		return b
	case syntax.True:
		return u.Not(b)
	}
	return u.gate(syntax.Xor, a, b)
}

// If returns then where condition holds, and otherwise elsewhere.
func (u Unit) If(condition, then, otherwise Bit) Bit {
	if then == otherwise || then.Op == otherwise.Op && then.Op <= syntax.False {
		return then
	}
	return u.Or(u.And(condition, then), u.And(u.Not(condition), otherwise))
}

// majority reads carry only once, which keeps the text of a ripple polynomial.
func (u Unit) majority(a, b, carry Bit) Bit {
	if a.Op == syntax.True || b.Op == syntax.True {
		return u.Or(u.And(a, b), carry)
	}
	return u.Or(u.And(a, b), u.And(u.Or(a, b), carry))
}

// A word is a natural number, least significant bit first.
type word []Bit

func wordOf(n int64) (w word) {
	for ; n > 0; n >>= 1 {
		w = append(w, syntax.Constant(n&1 == 1))
	}
	return w
}

func (w word) at(i int) Bit {
	if i < len(w) {
		return w[i]
	}
	return syntax.Constant(false)
}

// add returns the low width bits of a + b.
func (u Unit) add(a, b word, width int) word {
	sum, carry := make(word, width), syntax.Constant(false)
	for i := range sum {
		sum[i], carry = u.Xor(u.Xor(a.at(i), b.at(i)), carry), u.majority(a.at(i), b.at(i), carry)
	}
	return sum
}

// atMost returns a <= b.
func (u Unit) atMost(a, b word) Bit {
	result := syntax.Constant(true)
	for i := range max(len(a), len(b)) {
		result = u.majority(u.Not(a.at(i)), b.at(i), result)
	}
	return result
}
