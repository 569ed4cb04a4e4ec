package syntax

// A Rank places an LTL formula in the syntactic hierarchy of Černá and Pelánek.
// Least counts the alternations between least fixpoints (F, U, M) and greatest
// ones (G, R, W), starting with a least one, and Greatest starting with the other
// kind. So Least is at most 1 for co-safety and 2 for persistence, and Greatest
// likewise for safety and recurrence. Both stop at 3.
type Rank struct{ Least, Greatest uint8 }

// Dual returns the rank of the negation.
func (r Rank) Dual() Rank { return Rank{r.Greatest, r.Least} }

// Join returns the rank of a conjunction or disjunction.
func (r Rank) Join(s Rank) Rank { return Rank{max(r.Least, s.Least), max(r.Greatest, s.Greatest)} }

// UnderLeast returns the rank of a least fixpoint whose operands have rank r.
func (r Rank) UnderLeast() Rank {
	least := max(r.Least, 1)
	return Rank{least, min(least+1, 3)}
}

// RankOf returns the rank of n, in linear time.
func RankOf(n *Node) Rank {
	seen := memo[struct{}, Rank]{}
	var rank func(*Node) Rank
	rank = func(n *Node) Rank {
		return seen.of(n, struct{}{}, func() (r Rank) {
			for i, arg := range n.Args {
				if negates(n.Op, i) {
					r = r.Join(rank(arg).Dual())
				} else {
					r = r.Join(rank(arg))
				}
			}
			switch n.Op {
			case Iff, Xor:
				return r.Join(r.Dual())
			case Eventually, Until, StrongRelease:
				return r.UnderLeast()
			case Always, Release, WeakUntil:
				return r.Dual().UnderLeast().Dual()
			}
			return r
		})
	}
	return rank(n)
}
