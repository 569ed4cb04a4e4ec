package arith

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// Bits returns those of a variable.
func (a Int) Bits() []Bit { return a.bits }

// Code returns the bits of a variable from lo to hi that has the value of a,
// wherever that lies between them. Elsewhere they mean nothing.
func (u Unit) Code(a Int, lo, hi int64) []Bit {
	width := Width(lo, hi)
	return u.add(a.bits, wordOf((a.offset-lo)&(1<<width-1)), width)
}

// choose returns then where condition holds, and otherwise elsewhere, given that the result lies from lo to hi.
func (u Unit) choose(condition Bit, then, otherwise Int, lo, hi int64) Int {
	a, b := u.Code(then, lo, hi), u.Code(otherwise, lo, hi)
	for i := range a {
		a[i] = u.If(condition, a[i], b[i])
	}
	return Variable(lo, hi, a)
}

// Choose returns then where condition holds, and otherwise elsewhere.
func (u Unit) Choose(condition Bit, then, otherwise Int) Int {
	return u.choose(condition, then, otherwise, min(then.Min, otherwise.Min), max(then.Max, otherwise.Max))
}

// Min returns the lesser of a and b.
func (u Unit) Min(a, b Int) Int {
	if b.Max <= a.Min { // a comparison would still ask whether they are equal
		a, b = b, a
	}
	return u.choose(u.AtMost(a, b), a, b, min(a.Min, b.Min), min(a.Max, b.Max))
}

// Max returns the greater of a and b.
func (u Unit) Max(a, b Int) Int {
	if a.Max <= b.Min {
		a, b = b, a
	}
	return u.choose(u.AtMost(b, a), a, b, max(a.Min, b.Min), max(a.Max, b.Max))
}

// Abs returns a without its sign.
func (u Unit) Abs(a Int) Int {
	return u.choose(u.AtMost(Constant(0), a), a, u.Neg(a), max(0, a.Min, -a.Max), max(a.Max, -a.Min))
}

// Saturated returns the variable v, or its greatest value if its wires hold more than that.
func (u Unit) Saturated(v Int) Int {
	inRange := u.InRange(v)
	if inRange.Op == syntax.True {
		return v
	}
	return u.choose(inRange, v, Constant(v.Max), v.Min, v.Max)
}

// Select returns element(i) where index is i.
func (u Unit) Select(index Int, element func(i int64) Int) Int {
	index = u.tight(index)
	var from func(width int, first int64) Int
	from = func(width int, first int64) Int {
		if width == 0 {
			return element(first)
		}
		lower := from(width-1, first)
		if upper := first + 1<<(width-1); upper <= index.Max {
			return u.Choose(index.bits[width-1], from(width-1, upper), lower)
		}
		return lower
	}
	return from(len(index.bits), index.Min)
}
