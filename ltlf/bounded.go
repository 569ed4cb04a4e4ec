package ltlf

import "github.com/ltlfplus/obligo/internal/logic/syntax"

func within(op syntax.Op, from, to int, operands ...Formula) Formula {
	nodes := make([]*syntax.Node, len(operands))
	for i, f := range operands {
		nodes[i] = f.node()
	}
	return wrap(syntax.NewBounded(op, syntax.Bounds{From: from, To: to}, nodes...))
}

// Bounds returns the nearest and the farthest distance at which the root of f
// looks. They are equal for X[n] and Y[n], and ok is false for an operator without bounds.
//
// Bounds must keep 0 <= from <= to <= [MaxBound]. A formula with others can be built and
// printed, but not parsed, translated or synthesized.
func (f Formula) Bounds() (from, to int, ok bool) {
	if b := f.node().Bounds; b != nil {
		return b.From, b.To, true
	}
	return 0, 0, false
}

// NextN returns X[n] f: if the trace goes on for n more steps, f holds then.
func NextN(n int, f Formula) Formula { return within(syntax.NextN, n, n, f) }

// StrongNextN returns X[n!] f: the trace goes on for n more steps, and f holds then.
func StrongNextN(n int, f Formula) Formula { return within(syntax.StrongNextN, n, n, f) }

// EventuallyWithin returns F[from:to] f, the disjunction of X[n] f for from <= n <= to.
// It is a deadline: a trace that ends before it has not missed it.
func EventuallyWithin(from, to int, f Formula) Formula {
	return within(syntax.EventuallyWithin, from, to, f)
}

// StrongEventuallyWithin returns F[from:to!] f, the disjunction of X[n!] f for from <= n <= to.
func StrongEventuallyWithin(from, to int, f Formula) Formula {
	return within(syntax.StrongEventuallyWithin, from, to, f)
}

// AlwaysWithin returns G[from:to] f, the conjunction of X[n] f for from <= n <= to.
func AlwaysWithin(from, to int, f Formula) Formula { return within(syntax.AlwaysWithin, from, to, f) }

// StrongAlwaysWithin returns G[from:to!] f, the conjunction of X[n!] f for from <= n <= to.
func StrongAlwaysWithin(from, to int, f Formula) Formula {
	return within(syntax.StrongAlwaysWithin, from, to, f)
}

// YesterdayN returns Y[n] f: there is a position n steps ago, and f holds there.
func YesterdayN(n int, f Formula) Formula { return within(syntax.YesterdayN, n, n, f) }

// WeakYesterdayN returns WY[n] f: if there is a position n steps ago, f holds there.
func WeakYesterdayN(n int, f Formula) Formula { return within(syntax.WeakYesterdayN, n, n, f) }

// OnceWithin returns O[from:to] f, the disjunction of Y[n] f for from <= n <= to.
func OnceWithin(from, to int, f Formula) Formula { return within(syntax.OnceWithin, from, to, f) }

// HistoricallyWithin returns H[from:to] f, the conjunction of WY[n] f for from <= n <= to.
func HistoricallyWithin(from, to int, f Formula) Formula {
	return within(syntax.HistoricallyWithin, from, to, f)
}

// UntilWithin returns f U[from:to] g: for some n with from <= n <= to, X[n] g holds, and
// so does X[m] f for each m below n. A trace that ends while f still holds has not missed the deadline.
func UntilWithin(from, to int, f, g Formula) Formula {
	return within(syntax.UntilWithin, from, to, f, g)
}

// StrongUntilWithin returns f U[from:to!] g, which is [UntilWithin] with X[n!] g: g must come before the trace ends.
func StrongUntilWithin(from, to int, f, g Formula) Formula {
	return within(syntax.StrongUntilWithin, from, to, f, g)
}

// SinceWithin returns f S[from:to] g: for some n with from <= n <= to, Y[n] g holds, and
// so does Y[m] f for each m below n.
func SinceWithin(from, to int, f, g Formula) Formula {
	return within(syntax.SinceWithin, from, to, f, g)
}
