package tlsf

import (
	"github.com/ltlfplus/obligo/internal/parse"
	"github.com/ltlfplus/obligo/internal/syntax"
)

// An expr is an expression as it is written.
type expr struct {
	kind   kind
	op     syntax.Op // of a logical or bounded expression
	strong bool      // a bounded operator has "!" in its brackets
	offset int
	text   string // the name, the digits or the operator
	args   []*expr
}

// A kind says what an expression does.
type kind uint8

const (
	none kind = iota
	numeral
	name
	call    // text(args)
	index   // args[0][args[1]]
	logical // op applied to args
	trigger
	bounded // op[args[1]] args[0], or op[args[1]:args[2]] args[0]
	big     // args[0] applied to args[1], for each value of the binders args[2:]
	match

	plus
	minus
	times
	divide
	modulo
	sizeOf
	cardinality
	minimum
	maximum

	equal
	unequal
	less
	lessEqual
	greater
	greaterEqual
	member

	listed      // {args}
	progression // {args[0], args[1] .. args[2]}
	union
	intersection
	difference
)

// The levels of precedence, loosest first.
const (
	matchLevel = parse.Loosest + iota
	triggerLevel
	sinceLevel
	releaseLevel
	untilLevel
	weakUntilLevel
	impliesLevel
	orLevel
	andLevel
	memberLevel // the operand of a logical prefix operator reaches down to here
	compareLevel
	unionLevel
	intersectionLevel
	differenceLevel
	sumLevel
	quotientLevel
	productLevel
)

// An operator is the meaning of a token.
type operator struct {
	kind  kind
	op    syntax.Op
	level parse.Level // of an infix operator, or of the operand of a prefix one
	assoc parse.Assoc
}

func infixOperator(spelling string) operator {
	switch spelling {
	case "&&", "AND":
		return operator{logical, syntax.And, andLevel, parse.Chain}
	case "||", "OR":
		return operator{logical, syntax.Or, orLevel, parse.Chain}
	case "->", "IMPLIES":
		return operator{logical, syntax.Implies, impliesLevel, parse.Right}
	case "<->", "EQUIV":
		return operator{logical, syntax.Iff, impliesLevel, parse.Right}
	case "W":
		return operator{logical, syntax.WeakUntil, weakUntilLevel, parse.Right}
	case "U":
		return operator{logical, syntax.Until, untilLevel, parse.Right}
	case "R":
		return operator{logical, syntax.Release, releaseLevel, parse.Left}
	case "S":
		return operator{logical, syntax.Since, sinceLevel, parse.Right}
	case "T":
		return operator{kind: trigger, level: triggerLevel}
	case "~":
		return operator{kind: match, level: matchLevel}
	case "<-", "IN", "ELEM":
		return operator{kind: member, level: memberLevel}
	case "==", "EQ":
		return operator{kind: equal, level: compareLevel}
	case "!=", "/=", "NEQ":
		return operator{kind: unequal, level: compareLevel}
	case "<", "LE":
		return operator{kind: less, level: compareLevel}
	case "<=", "LEQ":
		return operator{kind: lessEqual, level: compareLevel}
	case ">", "GE":
		return operator{kind: greater, level: compareLevel}
	case ">=", "GEQ":
		return operator{kind: greaterEqual, level: compareLevel}
	case "(+)", "CUP":
		return operator{kind: union, level: unionLevel}
	case "(*)", "CAP":
		return operator{kind: intersection, level: intersectionLevel}
	case "(-)", `(\)`, "SETMINUS":
		return operator{kind: difference, level: differenceLevel, assoc: parse.Right}
	case "+", "PLUS":
		return operator{kind: plus, level: sumLevel}
	case "-", "MINUS":
		return operator{kind: minus, level: sumLevel}
	case "/", "DIV":
		return operator{kind: divide, level: quotientLevel, assoc: parse.Right}
	case "%", "MOD":
		return operator{kind: modulo, level: quotientLevel, assoc: parse.Right}
	case "*", "MUL":
		return operator{kind: times, level: productLevel}
	}
	return operator{}
}

func prefixOperator(spelling string) operator {
	var op syntax.Op
	switch spelling {
	case "!", "NOT":
		op = syntax.Not
	case "X":
		op = syntax.Next
	case "F":
		op = syntax.Eventually
	case "G":
		op = syntax.Always
	case "Y":
		op = syntax.Yesterday
	case "O":
		op = syntax.Once
	case "H":
		op = syntax.Historically
	case "SIZEOF":
		return operator{kind: sizeOf, level: parse.Tightest}
	case "SIZE":
		return operator{kind: cardinality, level: parse.Tightest}
	case "MIN":
		return operator{kind: minimum, level: parse.Tightest}
	case "MAX":
		return operator{kind: maximum, level: parse.Tightest}
	default:
		return operator{}
	}
	return operator{kind: logical, op: op, level: memberLevel}
}

// bigOperator returns the infix operator that spelling repeats when "[" follows it.
func bigOperator(spelling string) operator {
	switch spelling {
	case "&&", "AND", "FORALL":
		return operator{kind: logical, op: syntax.And, level: memberLevel}
	case "||", "OR", "EXISTS":
		return operator{kind: logical, op: syntax.Or, level: memberLevel}
	case "(+)", "CUP":
		return operator{kind: union, level: sumLevel}
	case "(*)", "CAP":
		return operator{kind: intersection, level: sumLevel}
	case "+", "SUM":
		return operator{kind: plus, level: parse.Tightest}
	case "*", "PROD":
		return operator{kind: times, level: parse.Tightest}
	}
	return operator{}
}
