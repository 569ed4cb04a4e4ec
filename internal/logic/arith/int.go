package arith

import (
	"math/bits"
	"slices"

	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// Limit bounds the size of every value, and leaves room for the offsets.
const Limit = 1 << 56

// An Int is an offset plus a natural number. Its value lies between Min and Max,
// provided that those of its variables do; otherwise it means nothing.
type Int struct {
	Min, Max int64
	offset   int64
	bits     word
}

// Constant returns n.
func Constant(n int64) Int { return Int{Min: n, Max: n, offset: n} }

// Variable returns lo plus the number in wires, least significant bit first.
func Variable(lo, hi int64, wires []Bit) Int { return Int{lo, hi, lo, wires} }

// Width returns the number of wires that a variable from lo to hi needs.
func Width(lo, hi int64) int { return bits.Len64(uint64(hi - lo)) }

// OfBit returns 1 where b holds, and 0 elsewhere.
func OfBit(b Bit) Int {
	switch b.Op {
	case syntax.True:
		return Constant(1)
	case syntax.False:
		return Constant(0)
	}
	return Variable(0, 1, word{b})
}

// InRange returns the condition on the wires of the variable v.
func (u Unit) InRange(v Int) Bit { return u.atMost(v.bits, wordOf(v.Max-v.Min)) }

// Fits reports whether a is within Limit, as every operand must be.
func (a Int) Fits() bool { return -Limit <= a.Min && a.Max <= Limit }

// Add returns a + b.
func (u Unit) Add(a, b Int) Int {
	sum := Int{Min: a.Min + b.Min, Max: a.Max + b.Max, offset: a.offset + b.offset}
	sum.bits = u.add(a.bits, b.bits, Width(sum.offset, sum.Max))
	return sum
}

// Sum returns the sum of terms as a balanced tree, which does not fit if a part does not.
func (u Unit) Sum(terms []Int) Int {
	switch len(terms) {
	case 0:
		return Constant(0)
	case 1:
		return terms[0]
	}
	a, b := u.Sum(terms[:len(terms)/2]), u.Sum(terms[len(terms)/2:])
	if !a.Fits() || !b.Fits() {
		return Constant(Limit + 1)
	}
	return u.Add(a, b)
}

// Neg returns -a. Complementing the bits gives their greatest value minus them.
func (u Unit) Neg(a Int) Int {
	negated := Int{Min: -a.Max, Max: -a.Min, offset: -a.offset - (1<<len(a.bits) - 1)}
	for _, b := range a.bits {
		negated.bits = append(negated.bits, u.Not(b))
	}
	if negated.Min-negated.offset > 2*(negated.Max-negated.Min) { // slack would double with each negation
		return u.tight(negated)
	}
	return negated
}

// tight returns a with its least value as the offset. Subtracting the difference
// is adding its complement, as the result is not negative.
func (u Unit) tight(a Int) Int {
	width := Width(a.Min, a.Max)
	return Int{a.Min, a.Max, a.Min, u.add(a.bits, wordOf((a.offset-a.Min)&(1<<width-1)), width)}
}

// Mul returns a * b, or something that does not fit.
func (u Unit) Mul(a, b Int) Int {
	if high, low := bits.Mul64(uint64(max(a.Max, -a.Min)), uint64(max(b.Max, -b.Min))); high > 0 || low > Limit {
		return Constant(Limit + 1)
	}
	corners := []int64{a.Min * b.Min, a.Min * b.Max, a.Max * b.Min, a.Max * b.Max}
	product := Int{Min: slices.Min(corners), Max: slices.Max(corners)}
	// The product minus its least value fits the width, so all may be done modulo that.
	width := Width(product.Min, product.Max)
	residue := func(n Int) word { return u.add(n.bits, wordOf(n.offset&(1<<width-1)), width) }
	x, y := residue(a), residue(b)
	product.offset, product.bits = product.Min, residue(Constant(-product.Min))
	if a.Min == a.Max {
		x, y = y, x
	}
	for shift, factor := range y {
		row := slices.Repeat(word{syntax.Constant(false)}, shift)
		for _, bit := range x[:width-shift] {
			row = append(row, u.And(factor, bit))
		}
		product.bits = u.add(product.bits, row, width)
	}
	return product
}

func floorDiv(a, divisor int64) int64 {
	if a%divisor < 0 {
		return a/divisor - 1
	}
	return a / divisor
}

// DivMod divides a by a positive constant, rounding down, by long division.
func (u Unit) DivMod(a Int, divisor int64) (quotient, remainder Int) {
	quotient = Int{Min: floorDiv(a.Min, divisor), Max: floorDiv(a.Max, divisor), offset: floorDiv(a.offset, divisor)}
	base := quotient.offset * divisor
	dividend, width := u.add(a.bits, wordOf(a.offset-base), Width(base, a.Max)), Width(0, divisor-1)
	quotient.bits = make(word, len(dividend))
	var rest word
	for i, bit := range slices.Backward(dividend) {
		rest = append(word{bit}, rest...)
		quotient.bits[i] = u.atMost(wordOf(divisor), rest)
		reduced := u.add(rest, wordOf(-divisor&(1<<width-1)), width)
		for k := range reduced {
			reduced[k] = u.If(quotient.bits[i], reduced[k], rest.at(k))
		}
		rest = reduced
	}
	remainder = Int{Min: 0, Max: divisor - 1, bits: rest}
	if quotient.Min == quotient.Max {
		remainder.Min, remainder.Max = a.Min-quotient.Min*divisor, a.Max-quotient.Min*divisor
	}
	return u.tight(quotient), u.tight(remainder)
}

// aligned returns two words that compare as a and b do.
func (u Unit) aligned(a, b Int) (x, y word) {
	base := min(a.offset, b.offset)
	shifted := func(n Int) word { return u.add(n.bits, wordOf(n.offset-base), Width(base, n.Max)) }
	return shifted(a), shifted(b)
}

// AtMost returns a <= b.
func (u Unit) AtMost(a, b Int) Bit {
	if a.Max <= b.Min || a.Min > b.Max {
		return syntax.Constant(a.Max <= b.Min)
	}
	return u.atMost(u.aligned(a, b))
}

// Equal returns a = b.
func (u Unit) Equal(a, b Int) Bit {
	if a.Max < b.Min || b.Max < a.Min {
		return syntax.Constant(false)
	}
	x, y := u.aligned(a, b)
	equal := syntax.Constant(true)
	for i := range max(len(x), len(y)) {
		equal = u.And(equal, u.Not(u.Xor(x.at(i), y.at(i))))
	}
	return equal
}
