package syntax

// FromLTL reads n as LTL over infinite traces and returns a quantified formula
// with the same models and with n as its Source. What no quantifier says directly
// stays under LTL. If a past operator has an operand that looks arbitrarily far
// ahead, or has a U beyond MaxUntilUnderPast, it returns that operator as the one to blame instead.
// It calls step once for each node it visits or builds.
func FromLTL(n *Node, step func()) (converted, blame *Node) {
	c := newConverter(step)
	grounded := c.grounded(FoldLTL(n, step))
	if c.blame != nil {
		return nil, c.blame
	}
	root := *c.convert(grounded, context{})
	root.Source = n
	return &root, nil
}

type converter struct {
	step      func()
	shapes    memo[struct{}, shape]
	groundeds memo[struct{}, *Node]
	finites   memo[Op, *Node]
	delays    memo[int, *Node]
	converted memo[context, *Node]
	blame     *Node
}

func newConverter(step func()) *converter {
	return &converter{
		step:      step,
		shapes:    memo[struct{}, shape]{},
		groundeds: memo[struct{}, *Node]{},
		finites:   memo[Op, *Node]{},
		delays:    memo[int, *Node]{},
		converted: memo[context, *Node]{},
	}
}

// A context is what has been passed on the way down to a subformula: some
// nexts, which commute with the rest, and then nothing, G, F, G F or F G.
type context struct {
	nexts int
	under Op // Always, Eventually, Recurring, Persisting, or the zero Op for nothing
}

// dual returns the context that a negation turns x into.
func (x context) dual() context {
	if x.under != 0 {
		x.under = x.under.Dual()
	}
	return x
}

// then returns x followed by op, which is Always or Eventually.
func (x context) then(op Op) context {
	switch {
	case x.under == 0, x.under == op:
		return context{x.nexts, op}
	case op == Eventually:
		return context{under: Recurring}
	}
	return context{under: Persisting}
}

// distributes reports whether x may move into the operands of the connective op.
func (x context) distributes(op Op) bool {
	switch x.under {
	case Always, Persisting:
		return op == And
	case Eventually, Recurring:
		return op == Or || op == Implies
	}
	return op.Kind() == 0
}

// apply returns n in the context x, leaving out the nexts.
func (x context) apply(n *Node) *Node {
	switch x.under {
	case Always, Eventually:
		return New(x.under, n)
	case Recurring:
		return New(Always, New(Eventually, n))
	case Persisting:
		return New(Eventually, New(Always, n))
	}
	return n
}

// convert returns the quantified formula for n in the context x.
func (c *converter) convert(n *Node, x context) *Node {
	return c.converted.of(n, x, func() *Node {
		c.step()
		if x.under == Recurring && n.Op.WithNext(Next) == UntilWithin && n.Bounds.From == 0 {
			return c.convert(n.Args[1], x) // as often as its goal, which needs no timer
		}
		if component := c.component(n, x); component != nil {
			return component
		}
		if response := c.lateResponse(n, x); response != nil {
			return response
		}
		switch {
		case n.Op == Not:
			return New(Not, c.convert(n.Args[0], x.dual()))
		case n.Op == Next, n.Op == StrongNext:
			return c.convert(n.Args[0], context{x.nexts + 1, x.under})
		case n.Op == Always, n.Op == Eventually:
			return c.convert(n.Args[0], x.then(n.Op))
		case !x.distributes(n.Op):
			return New(LTL, c.repeat(Next, x.nexts, x.apply(n)))
		case n.Op == Implies:
			return New(Implies, c.convert(n.Args[0], x.dual()), c.convert(n.Args[1], x))
		}
		return New(n.Op, mapArgs(n, func(arg *Node) *Node { return c.convert(arg, x) })...)
	})
}

// maxUntilInALimit is the largest bound of a U that G F and F G read late, as they do other bounds.
const maxUntilInALimit = 8

// component returns n in the context x as a single component, or nil.
func (c *converter) component(n *Node, x context) *Node {
	if isConstant(n) {
		return n
	}
	s := c.shape(n)
	switch {
	case x.under == Recurring, x.under == Persisting:
		// The automaton of a long U is far smaller than its delay lines.
		if s.safety && s.cosafety && s.longestUntil <= maxUntilInALimit {
			return New(x.under, AtLast(c.delayed(n, s.lookahead)))
		}
	case s.safety && x.under != Eventually:
		return New(All, AtFirst(c.repeat(Next, x.nexts, x.apply(c.finite(n, Next)))))
	case s.cosafety && x.under != Always:
		return New(Some, AtFirst(c.repeat(StrongNext, x.nexts, x.apply(c.finite(n, StrongNext)))))
	}
	return nil
}

// A shape says to which syntactic classes a formula belongs. One that is in
// both looks a bounded number of steps ahead.
type shape struct {
	safety, cosafety bool
	lookahead        int // how deeply nexts nest
	longestUntil     int // the largest bound of a U, which only a delay line can read late
}

func (c *converter) shape(n *Node) shape {
	if n.Kinds&Future == 0 {
		return shape{safety: true, cosafety: true}
	}
	return c.shapes.of(n, struct{}{}, func() shape {
		c.step()
		s := shape{safety: true, cosafety: true}
		for i, arg := range n.Args {
			below := c.shape(arg)
			if negates(n.Op, i) {
				below.safety, below.cosafety = below.cosafety, below.safety
			}
			s = shape{s.safety && below.safety, s.cosafety && below.cosafety, max(s.lookahead, below.lookahead), max(s.longestUntil, below.longestUntil)}
		}
		switch n.Op {
		case Next, StrongNext, NextN, StrongNextN, EventuallyWithin, StrongEventuallyWithin, AlwaysWithin, StrongAlwaysWithin:
			s.lookahead += n.reach()
		case UntilWithin, StrongUntilWithin:
			s.longestUntil = max(s.longestUntil, n.reach())
			s.lookahead += n.reach()
		case Always, Release, WeakUntil:
			s.cosafety = false
		case Eventually, Until, StrongRelease:
			s.safety = false
		case Iff, Xor:
			bounded := s.safety && s.cosafety
			s.safety, s.cosafety = bounded, bounded
		}
		return s
	})
}

// negates reports whether op negates its operand of that index.
func negates(op Op, index int) bool { return index == 0 && (op == Not || op == Implies) }

// finite returns n for finite traces. Where n looks past the end, it gets the
// benefit of the doubt if next is Next, and does not if it is StrongNext.
func (c *converter) finite(n *Node, next Op) *Node {
	if n.Kinds&Future == 0 {
		return n
	}
	return c.finites.of(n, next, func() *Node {
		c.step()
		switch n.Op {
		case Iff, Xor:
			// These operands have both polarities. Waiting until all that they read
			// is there avoids writing each of them twice.
			if next == Next {
				return New(Or, c.repeat(Next, c.shape(n).lookahead, New(False)), n)
			}
			return New(And, c.repeat(StrongNext, c.shape(n).lookahead, New(True)), n)
		}
		args := make([]*Node, len(n.Args))
		for i, arg := range n.Args {
			if negates(n.Op, i) {
				args[i] = c.finite(arg, next.Dual())
			} else {
				args[i] = c.finite(arg, next)
			}
		}
		return n.with(n.Op.WithNext(next), args...)
	})
}

// maxRepeated is the most steps that are written one by one. More would nest too
// deeply where they come from a long bound, and would hide that a counter will do.
const maxRepeated = 64

// repeat returns n under that many of op, which is an operator of one step.
func (c *converter) repeat(op Op, times int, n *Node) *Node {
	if times > maxRepeated {
		return NewBounded(boundedForm(op), Bounds{times, times}, n)
	}
	for range times {
		c.step()
		n = New(op, n)
	}
	return n
}
