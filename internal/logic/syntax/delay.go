package syntax

// MaxUntilUnderPast is the largest bound of a U under a past operator, where it must be written out.
const MaxUntilUnderPast = 1000

// grounded returns n with no future operator under a past one. A past operator
// whose operands look k steps ahead is read k steps later, when they are past.
func (c *converter) grounded(n *Node) *Node {
	if n.Kinds&FutureUnderPast == 0 {
		return n
	}
	return c.groundeds.of(n, struct{}{}, func() *Node {
		c.step()
		if n.Op.Kind() != Past {
			return n.with(n.Op, mapArgs(n, c.grounded)...)
		}
		s := c.shape(n)
		if !s.safety || !s.cosafety || s.longestUntil > MaxUntilUnderPast {
			c.blame = n
			return n
		}
		return c.repeat(Next, s.lookahead, c.delayed(n, s.lookahead))
	})
}

// delayed returns a formula with no future operator that says that n held so
// many steps ago, if there was such a step; n must look no further ahead than that.
func (c *converter) delayed(n *Node, steps int) *Node {
	return c.delays.of(n, steps, func() *Node {
		c.step()
		switch {
		case n.Kinds&Future == 0:
			return c.repeat(Yesterday, steps, n)
		case n.Op == Next, n.Op == StrongNext:
			return c.delayed(n.Args[0], steps-1)
		case n.Op == UntilWithin, n.Op == StrongUntilWithin:
			met, _ := c.delayedUntil(n, steps, 0, n.Bounds.To)
			return met
		case n.Op.Kind() == Future:
			ahead := c.shape(n.Args[0]).lookahead
			back, operand := Bounds{steps - ahead - n.Bounds.To, steps - ahead - n.Bounds.From}, c.delayed(n.Args[0], ahead)
			if _, join := n.Op.Parts(); join == Or {
				return NewBounded(OnceWithin, back, operand)
			}
			return NewBounded(HistoricallyWithin, back, operand)
		}
		args := mapArgs(n, func(arg *Node) *Node { return c.delayed(arg, steps) })
		// The first steps stand for no position, and a past operator must not see them.
		switch last, exists := len(args)-1, c.repeat(Yesterday, steps, New(True)); n.Op {
		case Yesterday, Once, Since, YesterdayN, OnceWithin, SinceWithin:
			args[last] = New(And, exists, args[last])
		case WeakYesterday, Historically, WeakYesterdayN, HistoricallyWithin:
			args[last] = New(Implies, exists, args[last])
		}
		return n.with(n.Op, args...)
	})
}

// delayedUntil is delayed for the distances first to last of the bounded U at the
// root of n: met says that it was fulfilled there, and kept that its left operand
// held throughout. Halving the distances keeps the result shallow.
func (c *converter) delayedUntil(n *Node, steps, first, last int) (met, kept *Node) {
	c.step()
	if first >= last {
		met, kept = New(False), c.delayed(n.Args[0], steps-first)
		if first >= n.Bounds.From {
			met = c.delayed(n.Args[1], steps-first)
		}
		return met, kept
	}
	middle := first + (last-first)/2
	metEarly, keptEarly := c.delayedUntil(n, steps, first, middle)
	metLate, keptLate := c.delayedUntil(n, steps, middle+1, last)
	return New(Or, metEarly, New(And, keptEarly, metLate)), New(And, keptEarly, keptLate)
}
