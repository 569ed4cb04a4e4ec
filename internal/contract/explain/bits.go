package explain

import (
	"github.com/ltlfplus/obligo/internal/contract/phrase"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/logic/arith"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A reading is an element at this step, or with back = 1 at the last.
type reading struct {
	program.Element
	back int
}

// A lowering turns expressions into formulas over bits.
type lowering struct {
	arith.Unit
	book *phrase.Book
	// bits has propositions for each reading that no definition gives: its value minus the least.
	bits    map[reading][]arith.Bit
	numbers map[string]arith.Int // by key
}

// newBits makes the propositions of a reading.
func (l *lowering) newBits(r reading) []arith.Bit {
	bits := make([]arith.Bit, arith.Width(int64(r.Field.Min), int64(r.Field.Max)))
	for i := range bits {
		bits[i] = syntax.NewProp("")
	}
	l.bits[r] = bits
	return bits
}

func (l *lowering) read(r reading) arith.Int {
	f := r.Field
	if f.Entries != nil {
		return arith.Constant(f.Entries[r.Place])
	}
	bits, given := l.bits[r]
	if !given && r.back == 0 {
		return l.number(l.book.Definitions[r.Element].Cases[0].Value)
	}
	n := arith.Variable(int64(f.Min), int64(f.Max), bits)
	if r.back == 1 && f.Min != 0 { // latches start as the least value, and fields as zero
		return l.Choose(l.truth(l.book.Started.Read(1)), n, arith.Constant(0))
	}
	return n
}

func (l *lowering) truth(e *program.Expr) arith.Bit { return l.Equal(l.number(e), arith.Constant(1)) }

func (l *lowering) number(e *program.Expr) arith.Int {
	n, ok := l.numbers[e.Key]
	if !ok {
		n = l.compute(e)
		l.numbers[e.Key] = n
	}
	return n
}

func (l *lowering) compute(e *program.Expr) arith.Int {
	switch e.Op {
	case program.Constant:
		return arith.Constant(e.Min)
	case program.Value:
		return l.selected(e, 0, 0)
	case program.Count:
		return l.number(e.Args[0])
	case program.Negation:
		return arith.OfBit(l.Not(l.truth(e.Args[0])))
	case program.Choice:
		return l.Choose(l.truth(e.Args[0]), l.number(e.Args[1]), l.number(e.Args[2]))
	case program.Conjunction, program.Disjunction:
		join, all := l.And, l.truth(e.Args[0])
		if e.Op == program.Disjunction {
			join = l.Or
		}
		for _, arg := range e.Args[1:] {
			all = join(all, l.truth(arg))
		}
		return arith.OfBit(all)
	}
	a, b := l.number(e.Args[0]), l.number(e.Args[1])
	if e.IsComparison() {
		return arith.OfBit(l.compare(e.Op, a, b))
	}
	switch e.Op {
	case program.Plus:
		return l.Add(a, b)
	case program.Minus:
		return l.Add(a, l.Neg(b))
	case program.Times:
		return l.Mul(a, b)
	case program.Least:
		return l.Min(a, b)
	case program.Greatest:
		return l.Max(a, b)
	}
	quotient, remainder := l.DivMod(a, e.Args[1].Min)
	if e.Op == program.Quotient {
		return quotient
	}
	return remainder
}

func (l *lowering) compare(op program.Op, a, b arith.Int) arith.Bit {
	switch op {
	case program.Equal:
		return l.Equal(a, b)
	case program.Unequal:
		return l.Not(l.Equal(a, b))
	case program.AtMost:
		return l.AtMost(a, b)
	case program.AtLeast:
		return l.AtMost(b, a)
	case program.Less:
		return l.Not(l.AtMost(b, a))
	}
	return l.Not(l.AtMost(a, b))
}

// selected reads e, given the place that its first indices select.
func (l *lowering) selected(e *program.Expr, dimension, place int) arith.Int {
	if dimension == len(e.Args) {
		return l.read(reading{program.Element{Field: e.Field, Place: place}, e.Back})
	}
	index := e.Args[dimension]
	return l.Select(l.number(index), func(i int64) arith.Int {
		return l.selected(e, dimension+1, place*e.Field.Lengths[dimension]+int(min(max(i, index.Min), index.Max)))
	})
}

// An algebra gives formulas over bits their values, as wires or as diagrams.
type algebra[T any] struct {
	no       T
	not      func(T) T
	and, xor func(T, T) T
	// known has the propositions, and all else so far.
	known map[arith.Bit]T
}

func (a *algebra[T]) of(n arith.Bit) T {
	v, ok := a.known[n]
	if ok {
		return v
	}
	switch n.Op {
	case syntax.False:
		v = a.no
	case syntax.True:
		v = a.not(a.no)
	case syntax.Not:
		v = a.not(a.of(n.Args[0]))
	case syntax.And:
		v = a.and(a.of(n.Args[0]), a.of(n.Args[1]))
	case syntax.Or:
		v = a.not(a.and(a.not(a.of(n.Args[0])), a.not(a.of(n.Args[1]))))
	default:
		v = a.xor(a.of(n.Args[0]), a.of(n.Args[1]))
	}
	a.known[n] = v
	return v
}
