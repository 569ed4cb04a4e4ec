package tlsf

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// big evaluates an operator such as &&[0 <= i < n].
func (x *expander) big(e *expr, s *scope) value {
	repeated, body := e.args[0], e.args[1]
	each := func(visit func(*scope)) { x.bind(e.args[2:], s, visit) }
	switch repeated.kind {
	case logical:
		var args []*syntax.Node
		each(func(s *scope) { args = append(args, x.tree(body, s)) })
		return formula{x.build(e, repeated.op, args...)}
	case union:
		var elements []value
		each(func(s *scope) {
			more := evalAs[set](x, body, s)
			x.allocate(e.offset, len(more))
			elements = append(elements, more...)
		})
		return x.newSet(e, elements)
	case intersection:
		var common *set
		each(func(s *scope) {
			next := evalAs[set](x, body, s)
			if common != nil {
				next = x.filter(e, *common, next, true)
			}
			common = &next
		})
		if common == nil {
			x.failf(e.offset, "an intersection needs at least one set")
		}
		return *common
	}
	var total number
	if repeated.kind == times {
		total = 1
	}
	each(func(s *scope) { total = x.arithmetic(e, repeated.kind, total, evalAs[number](x, body, s)) })
	return total
}

// bind calls visit for each choice of values for binders. Each binder sees
// those before it. The scope is valid only during the call.
func (x *expander) bind(binders []*expr, s *scope, visit func(*scope)) {
	if len(binders) == 0 {
		visit(s)
		return
	}
	binder := binders[0]
	x.enter(binder)
	inner := &scope{name: boundName(binder).text, outer: s, ranging: true}
	choose := func(v value) {
		inner.value = v
		x.bind(binders[1:], inner, visit)
	}
	if binder.kind == member {
		elements := evalAs[set](x, binder.args[1], s)
		x.spend(binder.offset, len(elements))
		for _, element := range elements {
			choose(element)
		}
	} else {
		lower := binder.args[0]
		low, high := evalAs[number](x, lower.args[0], s), evalAs[number](x, binder.args[1], s)
		if low <= high { // paying first refuses a huge range at once
			x.spend(binder.offset, int(min(uint(high-low), uint(x.steps)))+1)
		}
		// The second test ends the loop if i wraps around.
		for i := low; i <= high && i >= low; i++ {
			if (i > low || lower.kind == lessEqual) && (i < high || binder.kind == lessEqual) {
				choose(i)
			}
		}
	}
	x.leave()
}
