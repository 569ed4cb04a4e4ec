package contract

import (
	"math"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

func logical(op syntax.Op, operands ...Bool) Bool {
	e := apply(tree.Logical, op.String(), operands...)
	e.Op = op
	return Bool{e}
}

// Forever, as the end of a range of steps, says that it has none.
const Forever = math.MaxInt

// bounded takes the spelling of op from plain, which is op without bounds.
func bounded(plain, op syntax.Op, from, to int, operands ...Bool) Bool {
	f := logical(plain, operands...)
	f.e.Op, f.e.From = op, Number(from).e
	if to != Forever {
		f.e.To = Number(to).e
	}
	return f
}

func junction(op syntax.Op, empty string, fs []Bool) Bool {
	switch len(fs) {
	case 0:
		return Bool{node(tree.Constant, empty)}
	case 1:
		return fs[0]
	}
	return logical(op, fs...)
}

// All returns the conjunction of fs, which is true if there are none.
func All(fs ...Bool) Bool { return junction(syntax.And, "⊤", fs) }

// Any returns the disjunction of fs, which is false if there are none.
func Any(fs ...Bool) Bool { return junction(syntax.Or, "⊥", fs) }

// Not returns !f.
func Not(f Bool) Bool { return logical(syntax.Not, f) }

// Implies returns f -> g.
func (f Bool) Implies(g Bool) Bool { return logical(syntax.Implies, f, g) }

// Until returns f U g: g holds now or later, and f until just before then.
func (f Bool) Until(g Bool) Bool { return logical(syntax.Until, f, g) }

// Unless returns f W g, which is f U g or else f for ever.
func (f Bool) Unless(g Bool) Bool { return logical(syntax.WeakUntil, f, g) }

// Since returns f S g: g holds now or earlier, and f from just after then up to now.
func (f Bool) Since(g Bool) Bool { return logical(syntax.Since, f, g) }

// Always returns G f: f holds now and at every later step.
func Always(f Bool) Bool { return logical(syntax.Always, f) }

// Eventually returns F f: f holds now or at some later step.
func Eventually(f Bool) Bool { return logical(syntax.Eventually, f) }

// Once returns O f: f holds now or at some earlier step.
func Once(f Bool) Bool { return logical(syntax.Once, f) }

// Within returns F[from:to] f: f holds at some step of the range, which counts the present one as 0.
func Within(from, to int, f Bool) Bool {
	return bounded(syntax.Eventually, syntax.EventuallyWithin, from, to, f)
}

// Throughout returns G[from:to] f: f holds at every step of the range, which counts the present one as 0.
func Throughout(from, to int, f Bool) Bool {
	return bounded(syntax.Always, syntax.AlwaysWithin, from, to, f)
}

// OnceWithin returns O[from:to] f, which is [Within] for the past.
func OnceWithin(from, to int, f Bool) Bool {
	return bounded(syntax.Once, syntax.OnceWithin, from, to, f)
}

// HistoricallyWithin returns H[from:to] f, which is [Throughout] for the past.
// Steps before the first do not count.
func HistoricallyWithin(from, to int, f Bool) Bool {
	return bounded(syntax.Historically, syntax.HistoricallyWithin, from, to, f)
}

// UntilWithin returns f U[from:to] g: g holds at some step of the range, and f from now until just before then.
func (f Bool) UntilWithin(from, to int, g Bool) Bool {
	return bounded(syntax.Until, syntax.UntilWithin, from, to, f, g)
}

// SinceWithin returns f S[from:to] g, which is [Bool.UntilWithin] for the past.
func (f Bool) SinceWithin(from, to int, g Bool) Bool {
	return bounded(syntax.Since, syntax.SinceWithin, from, to, f, g)
}
