package program

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// An Op says what an expression does with its arguments.
type Op uint8

// The operators. And and Or take two or more arguments.
const (
	Unknown  Op = iota // something that generated code cannot say
	Constant           // Min, which may have a Name
	Value              // of Field, so many steps Back; the arguments are its indices
	Given              // the same from the inputs that the caller gave, which may be beyond their ranges
	Nearest            // to the argument, from Min to Max
	Cells              // Min, plus the number in Width cells of the tables from First on
	Negation
	Conjunction
	Disjunction
	Equal
	Unequal
	Less
	AtLeast
	Greater
	AtMost
	Plus
	Minus
	Times
	Quotient // of a natural number by a positive constant
	Remainder
	Least
	Greatest
	Count  // 1 if the argument holds, and else 0
	Choice // if, then, else
)

// maxSize bounds the parts of an expression. Nobody would read a larger one.
const maxSize = 300

// An Expr is an immutable expression over the fields of this step and the last.
type Expr struct {
	Op   Op
	Args []*Expr
	// Its value is from Min to Max. That of a Boolean is 0 or 1, and that of an
	// enumeration a position among the values of the field Enum.
	Min, Max int64
	Boolean  bool
	Enum     *Field

	Name  string
	Field *Field
	// Back is 0 for now and 1 for last. Package phrase has others for a while.
	Back         int
	First, Width int

	// Unsayable says that a part is Unknown, or too large for 32 bits or for a reader.
	Unsayable bool
	// Key is the same for expressions that are written alike, and Size counts the parts.
	Key  string
	Size int
}

// finish works out the last three fields of e.
func finish(e Expr) *Expr {
	e.Size, e.Unsayable = 1, e.Op == Unknown || e.Min < -math.MaxInt32 || e.Max > math.MaxInt32
	if e.Op == Given {
		e.Unsayable = false
	}
	var key strings.Builder
	fmt.Fprintf(&key, "(%d %d %d %d %d %q", e.Op, e.Min, e.Max, e.Back, e.First, e.Name)
	if e.Field != nil {
		fmt.Fprintf(&key, " %d", e.Field.number)
	}
	for _, arg := range e.Args {
		e.Size, e.Unsayable = e.Size+arg.Size, e.Unsayable || arg.Unsayable
	}
	if e.Size > maxSize {
		return finish(Expr{Boolean: e.Boolean, Max: 1})
	}
	for _, arg := range e.Args {
		key.WriteString(arg.Key)
	}
	e.Key = key.String() + ")"
	return &e
}

// IsConstant reports whether e has only one value.
func (e *Expr) IsConstant() bool { return e.Min == e.Max && !e.Unsayable }

// Is reports whether e is the constant truth.
func (e *Expr) Is(truth bool) bool { return e.IsConstant() && (e.Min == 1) == truth }

// Same reports whether e and other are written alike, and so have one value.
func (e *Expr) Same(other *Expr) bool { return e.Key == other.Key && !e.Unsayable }

// Walk calls visit with e and all its parts.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}

// Parts returns the arguments of e if it has the operator op, and else e alone.
func (e *Expr) Parts(op Op) []*Expr {
	if e.Op == op {
		return slices.Clip(e.Args)
	}
	return []*Expr{e}
}

// An Element is one value of a field. The last index runs fastest.
type Element struct {
	Field *Field
	Place int
}

// Compare orders elements as they were declared.
func (e Element) Compare(other Element) int {
	return cmp.Or(e.Field.number-other.Field.number, e.Place-other.Place)
}

// Read returns the expression for the element, so many steps back.
func (e Element) Read(back int) *Expr {
	indices := make([]*Expr, len(e.Field.Lengths))
	for i, length := range slices.Backward(e.Field.Lengths) {
		indices[i] = Number(int64(e.Place % length))
		e.Place /= length
	}
	return Read(e.Field, back, indices...)
}

// Element returns what a Value with constant indices reads.
func (e *Expr) Element() Element {
	element := Element{Field: e.Field}
	for i, index := range e.Args {
		element.Place = element.Place*e.Field.Lengths[i] + int(index.Min)
	}
	return element
}

// reach returns the elements that the indices of a Value could select.
func (e *Expr) reach() []Element {
	elements := []Element{{Field: e.Field}}
	for i, index := range e.Args {
		var longer []Element
		for _, element := range elements {
			for k := index.Min; k <= index.Max; k++ {
				longer = append(longer, Element{e.Field, element.Place*e.Field.Lengths[i] + int(k)})
			}
		}
		elements = longer
	}
	return elements
}

// Elements returns those that e may read so many steps back, some of them twice.
func (e *Expr) Elements(back int) (elements []Element) {
	e.Walk(func(part *Expr) {
		if part.Op == Value && part.Back == back && part.Field.Entries == nil {
			elements = append(elements, part.reach()...)
		}
	})
	return elements
}

// Rewritten returns e with each part replaced by what change makes of it, arguments first.
func (e *Expr) Rewritten(change func(*Expr) *Expr) *Expr {
	if len(e.Args) == 0 {
		return change(e)
	}
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = arg.Rewritten(change)
	}
	return change(e.With(args...))
}

// With returns the operator of e on other arguments.
func (e *Expr) With(args ...*Expr) *Expr {
	switch e.Op {
	case Value:
		return Read(e.Field, e.Back, args...)
	case Negation:
		return Not(args[0])
	case Conjunction, Disjunction:
		return junction(e.Op, args)
	case Count:
		return AsNumber(args[0])
	case Choice:
		return If(args[0], args[1], args[2])
	}
	if e.IsComparison() {
		return Compare(e.Op, args[0], args[1])
	}
	return Arithmetic(e.Op, args[0], args[1])
}

// IsComparison reports whether e compares two values.
func (e *Expr) IsComparison() bool { return Equal <= e.Op && e.Op <= AtMost }
