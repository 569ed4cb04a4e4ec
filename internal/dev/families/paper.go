package families

import "slices"

// counter has the environment run an n-bit counter with bits b and carries c,
// which the system must bring to its maximum by raising add.
func counter(n int) problem {
	bits, carries, add := props("b", n), props("c", n+1), apply("add")
	var steps []*formula
	for i := range n {
		for _, carry := range []bool{false, true} {
			for _, bit := range []bool{false, true} {
				steps = append(steps, implies(
					and(literal(carries[i], carry), literal(bits[i], bit)),
					next(and(literal(bits[i], carry != bit), literal(carries[i+1], carry && bit)))))
			}
		}
	}
	zero := slices.Concat(carries[:n], bits)
	soon := next(carries[0])
	domain := and(
		and(each(len(zero), func(i int) *formula { return not(zero[i]) })...),
		always(implies(add, and(soon, next(soon), next(next(soon))))),
		always(atLast(add)),
		always(and(steps...)))
	return problem{implies(all(domain), some(atLast(bits...))), slices.Concat(bits, carries), []*formula{add}}
}

// counterForced is counter for a system that may not escape by withholding add.
func counterForced(n int) problem {
	p := counter(n)
	p.formula = and(all(always(p.outputs[0])), p.formula)
	return p
}

// pattern joins n goals, the last of them under a quantifier of its own.
func pattern(join func(...*formula) *formula, most, last func(*formula) *formula) func(int) problem {
	return func(n int) problem {
		e, a := props("e", n), props("a", n)
		goals := each(n, func(i int) *formula {
			if i == n-1 {
				return last(atLast(or(e[i], a[i])))
			}
			return most(atLast(or(e[i], a[i])))
		})
		return problem{join(goals...), e, a}
	}
}

// inner has the goals of a pattern under one quantifier.
func inner(n int) problem {
	e, a := props("e", n), props("a", n)
	return problem{some(and(each(n, func(i int) *formula { return atLast(or(e[i], a[i])) })...)), e, a}
}

// implication has n triggers, each with a goal of its own.
func implication(n int) problem {
	a, e := props("a", n), props("e", n)
	parts := each(n, func(i int) *formula { return implies(some(eventually(a[i])), some(eventually(e[i]))) })
	return problem{and(parts...), a, e}
}
