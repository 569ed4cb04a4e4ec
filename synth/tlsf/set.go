package tlsf

import "slices"

func (x *expander) set(e *expr, s *scope) set {
	switch e.kind {
	case listed:
		elements := make([]value, len(e.args))
		for i, arg := range e.args {
			elements[i] = x.eval(arg, s)
		}
		return x.newSet(e, elements)
	case progression:
		return x.progression(e, s)
	}
	a, b := evalAs[set](x, e.args[0], s), evalAs[set](x, e.args[1], s)
	if e.kind == union {
		return x.newSet(e, slices.Concat(a, b))
	}
	return x.filter(e, a, b, e.kind == intersection)
}

// newSet returns the set of elements, which it takes over.
func (x *expander) newSet(e *expr, elements []value) set {
	x.allocate(e.offset, len(elements))
	slices.SortFunc(elements, func(a, b value) int { return x.compare(e, a, b) })
	return slices.CompactFunc(elements, func(a, b value) bool { return x.compare(e, a, b) == 0 })
}

func (x *expander) contains(e *expr, elements set, element value) bool {
	_, found := slices.BinarySearchFunc(elements, element, func(a, b value) int { return x.compare(e, a, b) })
	return found
}

// filter returns the elements of a that are in b, or those that are not.
func (x *expander) filter(e *expr, a, b set, inside bool) set {
	x.allocate(e.offset, len(a))
	return slices.DeleteFunc(slices.Clone(a), func(element value) bool { return x.contains(e, b, element) != inside })
}

// progression evaluates {first, second .. last}.
func (x *expander) progression(e *expr, s *scope) (elements set) {
	first, second, last := evalAs[number](x, e.args[0], s), evalAs[number](x, e.args[1], s), evalAs[number](x, e.args[2], s)
	stride := x.arithmetic(e, minus, second, first)
	if stride == 0 {
		x.failf(e.offset, "the first two elements of a range must differ")
	}
	strides := x.arithmetic(e, divide, x.arithmetic(e, minus, last, first), stride)
	if strides < 0 {
		return nil
	}
	x.allocate(e.offset, min(int(strides), x.steps)+1)
	elements = make(set, strides+1)
	for i := range elements {
		elements[i] = first + number(i)*stride
	}
	if stride < 0 {
		slices.Reverse(elements)
	}
	return elements
}
