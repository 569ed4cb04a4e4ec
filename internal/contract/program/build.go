package program

import (
	"cmp"
	"math"
	"slices"
)

// This file makes expressions. It folds what is plain, and works out their ranges.

// Unsaid returns an Unknown expression, which may have a name.
func Unsaid(name string) *Expr { return finish(Expr{Name: name, Max: 1}) }

// Number returns a constant.
func Number(n int64) *Expr { return Named("", n) }

// Named returns a constant that generated code calls by a name.
func Named(name string, n int64) *Expr { return finish(Expr{Op: Constant, Min: n, Max: n, Name: name}) }

// Truth returns true or false.
func Truth(truth bool) *Expr {
	e := Expr{Op: Constant, Boolean: true}
	if truth {
		e.Min, e.Max = 1, 1
	}
	return finish(e)
}

// Like returns n as a constant of the type of e.
func Like(e *Expr, n int64) *Expr {
	return finish(Expr{Op: Constant, Min: n, Max: n, Boolean: e.Boolean, Enum: e.Enum})
}

// Read returns a value of f. An index that could be beyond the array counts as the nearest within it.
func Read(f *Field, back int, indices ...*Expr) *Expr {
	e := Expr{Op: Value, Field: f, Back: back, Min: int64(f.Min), Max: int64(f.Max), Boolean: f.Boolean}
	for i, index := range indices {
		if index.Unsayable {
			return Unsaid("")
		}
		e.Args = append(e.Args, Clamp(index, Number(0), Number(int64(f.Lengths[i]-1))))
	}
	if f.Values != nil {
		e.Enum = f
	}
	if back > 0 { // it is zero before the first step
		e.Min, e.Max = min(e.Min, 0), max(e.Max, 0)
	}
	if f.Entries != nil && !slices.ContainsFunc(e.Args, func(index *Expr) bool { return !index.IsConstant() }) {
		e.Min = f.Entries[e.Element().Place]
		e.Max = e.Min
	}
	return finish(e)
}

func givenFor(value *Expr) *Expr {
	e := *value
	if e.Op = Given; !e.Boolean {
		e.Min, e.Max = math.MinInt64, math.MaxInt64
	}
	return finish(e)
}

func nearest(given, like *Expr) *Expr {
	return finish(Expr{Op: Nearest, Args: []*Expr{given}, Min: like.Min, Max: like.Max, Enum: like.Enum})
}

func cells(like *Expr, first, width int) *Expr {
	return finish(Expr{Op: Cells, First: first, Width: width, Min: like.Min, Max: like.Max, Boolean: like.Boolean, Enum: like.Enum})
}

func condition(op Op, args ...*Expr) *Expr {
	return finish(Expr{Op: op, Args: args, Boolean: true, Max: 1})
}

var opposites = map[Op]Op{
	Conjunction: Disjunction, Disjunction: Conjunction, Equal: Unequal, Unequal: Equal, Less: AtLeast, AtLeast: Less, Greater: AtMost, AtMost: Greater,
}

var mirrored = map[Op]Op{Less: Greater, Greater: Less, AtMost: AtLeast, AtLeast: AtMost}

// Not returns the negation of e, which it moves inwards.
func Not(e *Expr) *Expr {
	switch {
	case e.IsConstant():
		return Truth(e.Is(false))
	case e.Op == Negation:
		return e.Args[0]
	case e.IsComparison():
		return Compare(opposites[e.Op], e.Args[0], e.Args[1])
	case e.Op == Choice:
		return If(e.Args[0], Not(e.Args[1]), Not(e.Args[2]))
	case e.Op == Conjunction, e.Op == Disjunction:
		var negated []*Expr
		for _, arg := range e.Args {
			negated = append(negated, Not(arg))
		}
		return junction(opposites[e.Op], negated)
	}
	return condition(Negation, e)
}

// And returns the conjunction of parts.
func And(parts ...*Expr) *Expr { return junction(Conjunction, parts) }

// Or returns the disjunction of parts.
func Or(parts ...*Expr) *Expr { return junction(Disjunction, parts) }

func junction(op Op, parts []*Expr) *Expr {
	neutral := op == Conjunction
	var args []*Expr
	for _, part := range parts {
		for _, arg := range part.Parts(op) {
			if arg.Is(!neutral) {
				return Truth(!neutral)
			}
			if len(args) < maxSize && !arg.Is(neutral) && !slices.ContainsFunc(args, arg.Same) {
				args = append(args, arg)
			}
		}
	}
	if shorter := absorbed(op, args); shorter != nil {
		return junction(op, shorter)
	}
	switch len(args) {
	case 0:
		return Truth(neutral)
	case 1:
		return args[0]
	}
	return condition(op, args...)
}

// absorbed shortens one of args as in "a && (a || b)" or "a && (!a || b)", or returns nil.
func absorbed(op Op, args []*Expr) []*Expr {
	for i, arg := range args {
		if arg.Op != opposites[op] {
			continue
		}
		for k, part := range arg.Args {
			if slices.ContainsFunc(args, part.Same) {
				return slices.Delete(args, i, i+1)
			}
			if part.Op != op && part.Op != Choice && slices.ContainsFunc(args, Not(part).Same) {
				args[i] = junction(arg.Op, slices.Delete(slices.Clone(arg.Args), k, k+1))
				return args
			}
		}
	}
	return nil
}

// Compare returns a comparison of two values of one type.
func Compare(op Op, a, b *Expr) *Expr {
	if a.Unsayable || b.Unsayable {
		return condition(op, a, b)
	}
	less, greater := a.Min < b.Max && !a.Same(b), a.Max > b.Min && !a.Same(b)
	equal := a.Min <= b.Max && b.Min <= a.Max
	possible := map[Op]bool{Equal: equal, Unequal: less || greater, Less: less, AtLeast: equal || greater, Greater: greater, AtMost: equal || less}
	switch {
	case !possible[op] || !possible[opposites[op]]:
		return Truth(possible[op])
	case a.IsConstant():
		return Compare(cmp.Or(mirrored[op], op), b, a)
	case op == Unequal && b.Op == Constant && b.Enum != nil && len(b.Enum.Values) == 2:
		return Compare(Equal, a, Like(b, 1-b.Min))
	case a.Boolean && b.Is(op == Equal):
		return a
	case a.Boolean && b.IsConstant():
		return Not(a)
	}
	return condition(op, a, b)
}

// AsNumber returns a Boolean as 0 or 1, and any other value as it is.
func AsNumber(e *Expr) *Expr {
	switch {
	case !e.Boolean:
		return e
	case e.IsConstant():
		return Number(e.Min)
	}
	return finish(Expr{Op: Count, Args: []*Expr{e}, Max: 1})
}

// If returns then where when holds, and otherwise elsewhere.
func If(when, then, otherwise *Expr) *Expr {
	switch {
	case when.Is(true), then.Same(otherwise):
		return then
	case when.Is(false):
		return otherwise
	case then.Boolean != otherwise.Boolean && !then.Unsayable && !otherwise.Unsayable:
		return Unsaid("")
	case then.Boolean && then.Is(true):
		return Or(when, otherwise)
	case then.Boolean && then.Is(false):
		return And(Not(when), otherwise)
	case otherwise.Boolean && otherwise.Is(true):
		return Or(Not(when), then)
	case otherwise.Boolean && otherwise.Is(false):
		return And(when, then)
	}
	e := Expr{Op: Choice, Args: []*Expr{when, then, otherwise}, Boolean: then.Boolean, Enum: then.Enum}
	e.Min, e.Max = min(then.Min, otherwise.Min), max(then.Max, otherwise.Max)
	if e.Enum == nil {
		e.Enum = otherwise.Enum
	}
	return finish(e)
}

// Clamp returns the number between two constants that is nearest to e.
func Clamp(e, least, most *Expr) *Expr {
	switch {
	case least.Min <= e.Min && e.Max <= most.Max:
		return e
	case e.Op == Choice:
		return If(e.Args[0], Clamp(e.Args[1], least, most), Clamp(e.Args[2], least, most))
	}
	return Arithmetic(Greatest, Arithmetic(Least, e, most), least)
}

// Arithmetic applies one of the operators from Plus to Greatest. It divides only by a positive constant, and rounds down.
func Arithmetic(op Op, a, b *Expr) *Expr {
	a, b = AsNumber(a), AsNumber(b)
	if a.Unsayable || b.Unsayable || (op == Quotient || op == Remainder) && (!b.IsConstant() || b.Min <= 0) {
		return Unsaid("")
	}
	if simpler := simplified(op, a, b); simpler != nil {
		return simpler
	}
	e := Expr{Op: op, Args: []*Expr{a, b}}
	e.Min, e.Max = rangeOf(op, a, b)
	if e.Min == e.Max && (a.isPlain(a.Min) && b.isPlain(b.Min) || !a.IsConstant() || !b.IsConstant()) {
		return Number(e.Min)
	}
	return finish(e)
}

// isPlain reports whether e is n, without a name.
func (e *Expr) isPlain(n int64) bool { return e.Op == Constant && e.Name == "" && e.Min == n }

// simplified returns a shorter way to say a op b, or one that Go and C round as contracts do, or nil.
func simplified(op Op, a, b *Expr) *Expr {
	switch {
	case (op == Plus || op == Minus) && b.isPlain(0), op == Times && b.isPlain(1), op == Least && a.Max <= b.Min, op == Greatest && a.Min >= b.Max:
		return a
	case op == Plus && a.isPlain(0), op == Times && a.isPlain(1), op == Least && b.Max <= a.Min, op == Greatest && b.Min >= a.Max:
		return b
	case op == Minus && a.isPlain(0) && b.Op == Minus:
		return Arithmetic(Minus, b.Args[1], b.Args[0])
	case (op == Quotient || op == Remainder) && a.Min < 0:
		lift := (b.Min - 1 - a.Min) / b.Min
		lifted := Arithmetic(op, Arithmetic(Plus, a, Number(lift*b.Min)), b)
		if op == Remainder {
			return lifted
		}
		return Arithmetic(Minus, lifted, Number(lift))
	}
	return nil
}

func rangeOf(op Op, a, b *Expr) (least, most int64) {
	switch op {
	case Plus:
		return a.Min + b.Min, a.Max + b.Max
	case Minus:
		return a.Min - b.Max, a.Max - b.Min
	case Times:
		corners := []int64{a.Min * b.Min, a.Min * b.Max, a.Max * b.Min, a.Max * b.Max}
		return slices.Min(corners), slices.Max(corners)
	case Quotient:
		return a.Min / b.Min, a.Max / b.Min
	case Remainder:
		if a.Min/b.Min == a.Max/b.Min {
			return a.Min % b.Min, a.Max % b.Min
		}
		return 0, b.Min - 1
	case Least:
		return min(a.Min, b.Min), min(a.Max, b.Max)
	}
	return max(a.Min, b.Min), max(a.Max, b.Max)
}
