package scan

import (
	"math"
)

// MaxNesting bounds how deeply operators nest and, apart from that, brackets.
const MaxNesting = 10000

// An Assoc says how a run of operators of one level groups.
type Assoc uint8

// The ways to group.
const (
	Left Assoc = iota
	Right
	Chain // into one node; such an operator has its level to itself
)

// A Level says how tightly an operator binds: the higher, the tighter.
type Level uint8

// The ends of the scale.
const (
	Loosest  Level = 1
	Tightest Level = math.MaxUint8 // above every infix operator
)

// A Binding is a row of a precedence table. The zero Binding is no infix operator.
type Binding struct {
	Level Level
	Assoc Assoc
}

// Admits reports whether an operator bound as child, without parentheses, is
// read as the operand of that index of one bound as b.
func (b Binding) Admits(child Binding, index int) bool {
	if child.Level != b.Level {
		return child.Level > b.Level
	}
	return b.Assoc == Left && index == 0 || b.Assoc == Right && index == 1
}

// A Grammar describes the expressions of one language, as trees of type T.
type Grammar[T any] interface {
	// Infix looks a token up in the precedence table.
	Infix(Token) Binding
	// Operand reads an atom, a group, or a prefix operator with its operand.
	Operand() T
	// Combine applies an infix operator. It must not keep operands.
	Combine(operator Token, operands []T) T
}

// A Parser reads expressions by precedence climbing.
type Parser[T any] struct {
	Scanner
	Grammar Grammar[T]
	// ReadInfix, if set, moves past the current token, an infix operator, and past
	// what belongs to it, such as bounds. It may read expressions. Combine gets
	// what it returns after the operands.
	ReadInfix func() []T

	operators, brackets int // how many are open
	pending             []T // the operands of the open operators
}

// Expression reads as far as the infix operators bind at level or tighter.
func (p *Parser[T]) Expression(level Level) T {
	left := p.Grammar.Operand()
	for binding := p.Grammar.Infix(p.Token); binding.Level >= level; binding = p.Grammar.Infix(p.Token) {
		operator, first := p.Token, len(p.pending)
		rightLevel := binding.Level + 1
		if binding.Assoc == Right {
			rightLevel = binding.Level
		}
		p.pending = append(p.pending, left)
		var extras []T
		for more := true; more; more = binding.Assoc == Chain && p.Grammar.Infix(p.Token) == binding {
			extras = append(extras, p.readInfix()...)
			right := p.Nested(rightLevel)
			p.pending = append(p.pending, right)
		}
		p.pending = append(p.pending, extras...)
		left = p.Grammar.Combine(operator, p.pending[first:])
		p.pending = p.pending[:first]
	}
	return left
}

func (p *Parser[T]) readInfix() []T {
	if p.ReadInfix != nil {
		return p.ReadInfix()
	}
	p.Next()
	return nil
}

// Nested is Expression for the operand of an operator: it counts as nesting.
func (p *Parser[T]) Nested(level Level) T {
	p.operators++
	p.CheckNesting(p.operators, p.Token.Offset)
	operand := p.Expression(level)
	p.operators--
	return operand
}

// Group reads an expression between the current token and closer.
func (p *Parser[T]) Group(closer string) T {
	opener := p.Open()
	inner := p.Expression(Loosest)
	p.Close(opener, closer)
	return inner
}

// Open moves past the current token, an opening bracket, and returns it.
func (p *Parser[T]) Open() Token {
	p.brackets++
	p.CheckNesting(p.brackets, p.Token.Offset)
	return p.Next()
}

// Close moves past closer, the counterpart of opener.
func (p *Parser[T]) Close(opener Token, closer string) {
	p.brackets--
	if !p.Accept(closer) {
		place := Errorf(p.Source, opener.Offset, "")
		p.Failf(p.Token.Offset, "expected an operator or the %q that closes the %v at %d:%d, found %v",
			closer, opener, place.Line, place.Column, p.Token)
	}
}

// CheckNesting stops the parser with an error at offset if depth is above the limit.
func (s *Scanner) CheckNesting(depth, offset int) {
	if depth > MaxNesting {
		s.Failf(offset, "the nesting is deeper than the limit of %d", MaxNesting)
	}
}
