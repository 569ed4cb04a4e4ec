package tlsf

import (
	"math"
	"strconv"
)

func (x *expander) number(e *expr, s *scope) number {
	switch e.kind {
	case numeral:
		n, err := strconv.Atoi(e.text)
		if err != nil {
			x.failf(e.offset, "the number %s is too large", quote(e.text))
		}
		return number(n)
	case sizeOf:
		return number(len(evalAs[*bus](x, e.args[0], s).wires))
	case cardinality:
		return number(len(evalAs[set](x, e.args[0], s)))
	case minimum, maximum:
		elements := evalAs[set](x, e.args[0], s)
		if len(elements) == 0 {
			x.failf(e.offset, "the empty set has no %s", e.text)
		}
		if e.kind == maximum {
			return as[number](x, e, elements[len(elements)-1])
		}
		return as[number](x, e, elements[0])
	}
	return x.arithmetic(e, e.kind, evalAs[number](x, e.args[0], s), evalAs[number](x, e.args[1], s))
}

// arithmetic applies operation on behalf of e. Division rounds down.
func (x *expander) arithmetic(e *expr, operation kind, a, b number) (result number) {
	var overflow bool
	switch operation {
	case plus:
		result = a + b
		overflow = result > a != (b > 0)
	case minus:
		result = a - b
		overflow = result < a != (b > 0)
	case times:
		result = a * b
		overflow = a != 0 && (result/a != b || a == -1 && b == math.MinInt)
	default:
		if b == 0 {
			x.failf(e.offset, "division by zero")
		}
		quotient, remainder := a/b, a%b
		if remainder != 0 && remainder < 0 != (b < 0) {
			quotient, remainder = quotient-1, remainder+b
		}
		if operation == modulo {
			return remainder
		}
		result, overflow = quotient, a == math.MinInt && b == -1
	}
	if overflow {
		x.failf(e.offset, "the result of %s is too large", quote(e.text))
	}
	return result
}

// relation evaluates membership and the order of numbers.
func (x *expander) relation(e *expr, s *scope) bool {
	if e.kind == member {
		element := x.eval(e.args[0], s)
		return x.contains(e, evalAs[set](x, e.args[1], s), element)
	}
	a, b := evalAs[number](x, e.args[0], s), evalAs[number](x, e.args[1], s)
	if a == b {
		return e.kind == lessEqual || e.kind == greaterEqual
	}
	return (a < b) == (e.kind == less || e.kind == lessEqual)
}
