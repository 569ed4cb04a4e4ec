package syntax

import "slices"

// HoldsOnLasso reports whether the quantified formula n is true of the infinite
// trace prefix loop loop ...; loop must not be empty.
func HoldsOnLasso(n *Node, prefix, loop []Letter) bool {
	seen := memo[struct{}, bool]{}
	var holds func(*Node) bool
	holds = func(n *Node) bool {
		return seen.of(n, struct{}{}, func() bool {
			switch n.Op {
			case True, False:
				return n.Op == True
			case Not:
				return !holds(n.Args[0])
			case And:
				return !slices.ContainsFunc(n.Args, func(arg *Node) bool { return !holds(arg) })
			case Or:
				return slices.ContainsFunc(n.Args, holds)
			case Xor:
				return holds(n.Args[0]) != holds(n.Args[1])
			case Iff:
				return holds(n.Args[0]) == holds(n.Args[1])
			case Implies:
				return !holds(n.Args[0]) || holds(n.Args[1])
			case LTL:
				return holdsLTL(n.Args[0], prefix, loop)
			}
			return componentHolds(n.Op, n.Args[0], prefix, loop)
		})
	}
	return holds(n)
}

// componentHolds evaluates body on finitely many prefixes, which is exact
// because temporal logic cannot count.
//
// Take the traces u v^k w, and call a copy of v inner if every subformula so far
// has the same values in it as in all other inner copies, for every k. A temporal
// operator carries one bit across a copy, by a monotone function, and that is
// constant or the identity. So a future operator costs only the last inner copy,
// and a past one only the first. Once k leaves an inner copy over, further
// copies change nothing, and the prefixes that end in the next copy stand for
// all longer ones.
func componentHolds(quantifier Op, body *Node, prefix, loop []Letter) bool {
	depth := temporalDepth(body, len(loop), memo[struct{}, depths]{})
	trace := slices.Concat(prefix, slices.Repeat(loop, depth.future+depth.past+2))
	count := len(trace) // how many of the longest prefixes matter
	if quantifier == Recurring || quantifier == Persisting {
		count = len(loop)
	}
	existential := quantifier == Some || quantifier == Recurring
	for done := 0; done < count; done += prefixesAtOnce {
		decisive := holdsOfPrefixes(body, trace[:len(trace)-done])
		if !existential {
			decisive = ^decisive
		}
		if decisive&^(allPrefixes<<(count-done)) != 0 {
			return existential
		}
	}
	return !existential
}

// depths holds how deeply the operators of each direction nest.
type depths struct{ future, past int }

// temporalDepth counts a bounded operator once for each round of the loop that it reaches into.
func temporalDepth(n *Node, period int, seen memo[struct{}, depths]) depths {
	return seen.of(n, struct{}{}, func() (d depths) {
		for _, arg := range n.Args {
			below := temporalDepth(arg, period, seen)
			d = depths{max(d.future, below.future), max(d.past, below.past)}
		}
		rounds := (n.reach() + period - 1) / period
		switch n.Op.Kind() {
		case Future:
			d.future += rounds
		case Past:
			d.past += rounds
		}
		return d
	})
}
