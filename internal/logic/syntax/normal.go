package syntax

// Dual returns the operator d for which !op(a, b) is d(!a, !b). It returns op
// itself if there is none.
func (op Op) Dual() Op {
	for _, pair := range [...][2]Op{
		{True, False}, {And, Or},
		{Next, StrongNext}, {Eventually, Always}, {Until, Release}, {WeakUntil, StrongRelease},
		{Yesterday, WeakYesterday}, {Once, Historically},
		{NextN, StrongNextN}, {EventuallyWithin, StrongAlwaysWithin}, {AlwaysWithin, StrongEventuallyWithin},
		{YesterdayN, WeakYesterdayN}, {OnceWithin, HistoricallyWithin},
		{All, Some}, {Recurring, Persisting},
	} {
		switch op {
		case pair[0]:
			return pair[1]
		case pair[1]:
			return pair[0]
		}
	}
	return op
}

// Negate returns !n, without doubling a negation.
func Negate(n *Node) *Node {
	if n.Op == Not {
		return n.Args[0]
	}
	return New(Not, n)
}

// NNF returns n with no Xor, Implies or Iff, and with negations pushed down to
// the propositions. They stop just inside a quantifier, whose body is left as it
// is, so that for a quantified formula this is the positive normal form.
func NNF(n *Node) *Node { return normalizer{memo: memo[bool, *Node]{}}.push(n, false) }

type normalizer struct {
	memo memo[bool, *Node]
	// weaken is for Kept, which leaves alone what does not look ahead.
	weaken bool
}

// push returns the normal form of n, or of !n if negated.
func (z normalizer) push(n *Node, negated bool) *Node {
	return z.memo.of(n, negated, func() *Node { return z.rewrite(n, negated) })
}

func (z normalizer) rewrite(n *Node, negated bool) *Node {
	signed := func(op Op) Op {
		if negated {
			op = op.Dual()
		}
		if z.weaken {
			op = op.WithNext(Next)
		}
		return op
	}
	if z.weaken && n.Kinds&Future == 0 {
		if negated {
			return Negate(n)
		}
		return n
	}
	switch n.Op {
	case Prop:
		if negated {
			return New(Not, n)
		}
		return n
	case Not:
		return z.push(n.Args[0], !negated)
	case Implies:
		return New(signed(Or), z.push(n.Args[0], !negated), z.push(n.Args[1], negated))
	case Iff, Xor:
		a, b, differ := n.Args[0], n.Args[1], (n.Op == Xor) != negated
		return New(Or,
			New(And, z.push(a, false), z.push(b, differ)),
			New(And, z.push(a, true), z.push(b, !differ)))
	case Since:
		if negated { // Since has no dual among the operators
			notA, notB := z.push(n.Args[0], true), z.push(n.Args[1], true)
			return New(Or, New(Historically, notB), New(Since, notB, New(And, notA, notB)))
		}
	case UntilWithin, StrongUntilWithin, SinceWithin:
		if negated {
			return z.refuted(n)
		}
	case All, Some, Recurring, Persisting, LTL:
		if negated {
			return New(n.Op.Dual(), Negate(n.Args[0]))
		}
		return n
	}
	return n.with(signed(n.Op), mapArgs(n, func(arg *Node) *Node { return z.push(arg, negated) })...)
}

// refuted returns the normal form of !n, for a bounded U or S, which has no dual among the operators.
func (z normalizer) refuted(n *Node) *Node {
	notA, notB := z.push(n.Args[0], true), z.push(n.Args[1], true)
	if z.weaken { // it stays one operator, and so one timer
		return New(Not, n.with(StrongUntilWithin, Negate(notA), Negate(notB)))
	}
	never, sometime, first := HistoricallyWithin, OnceWithin, SinceWithin
	switch n.Op {
	case UntilWithin:
		never, sometime, first = StrongAlwaysWithin, StrongEventuallyWithin, StrongUntilWithin
	case StrongUntilWithin:
		never, sometime, first = AlwaysWithin, StrongEventuallyWithin, StrongUntilWithin
	}
	// In the window b never holds, or a fails first; or else a fails before the window.
	from, window := n.Bounds.From, Bounds{0, n.Bounds.To - n.Bounds.From}
	inWindow := New(Or, NewBounded(never, window, notB), NewBounded(first, window, notB, New(And, notA, notB)))
	if from == 0 {
		return inWindow
	}
	step, _ := never.Parts()
	return New(Or, NewBounded(sometime, Bounds{0, from - 1}, notA), NewBounded(boundedForm(step), Bounds{from, from}, inWindow))
}

// AtFirst returns a formula that Anchored leaves alone and that means what n
// means at the first position, where a pure-past formula has no past to look at.
func AtFirst(n *Node) *Node {
	if !n.isPurePast() {
		return n
	}
	seen := memo[struct{}, *Node]{}
	var initial func(*Node) *Node
	initial = func(n *Node) *Node {
		return seen.of(n, struct{}{}, func() *Node {
			switch n.Op {
			case Yesterday, WeakYesterday:
				return Constant(n.Op == WeakYesterday)
			case Once, Historically, Since:
				return initial(n.Args[len(n.Args)-1])
			case YesterdayN, WeakYesterdayN, OnceWithin, HistoricallyWithin, SinceWithin:
				if step, _ := n.Op.Parts(); n.Bounds.From > 0 {
					return Constant(step == WeakYesterday)
				}
				return initial(n.Args[len(n.Args)-1])
			}
			return n.with(n.Op, mapArgs(n, initial)...)
		})
	}
	return initial(n)
}
