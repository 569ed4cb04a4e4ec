package tlsf

import (
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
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
	otherwise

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
	matchLevel = scan.Loosest + iota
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
	level scan.Level // of an infix operator, or of the operand of a prefix one
	assoc scan.Assoc
}

func infixOperator(spelling string) operator {
	switch spelling {
	case "&&", "&", "AND":
		return operator{logical, syntax.And, andLevel, scan.Chain}
	case "||", "|", "OR":
		return operator{logical, syntax.Or, orLevel, scan.Chain}
	case "->", "IMPLIES":
		return operator{logical, syntax.Implies, impliesLevel, scan.Right}
	case "<->", "EQUIV":
		return operator{logical, syntax.Iff, impliesLevel, scan.Right}
	case "W":
		return operator{logical, syntax.WeakUntil, weakUntilLevel, scan.Right}
	case "U":
		return operator{logical, syntax.Until, untilLevel, scan.Right}
	case "R":
		return operator{logical, syntax.Release, releaseLevel, scan.Left}
	case "S":
		return operator{logical, syntax.Since, sinceLevel, scan.Right}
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
		return operator{kind: difference, level: differenceLevel, assoc: scan.Right}
	case "+", "PLUS":
		return operator{kind: plus, level: sumLevel}
	case "-", "MINUS":
		return operator{kind: minus, level: sumLevel}
	case "/", "DIV":
		return operator{kind: divide, level: quotientLevel, assoc: scan.Right}
	case "%", "MOD":
		return operator{kind: modulo, level: quotientLevel, assoc: scan.Right}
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
		return operator{kind: sizeOf, level: scan.Tightest}
	case "SIZE":
		return operator{kind: cardinality, level: scan.Tightest}
	case "MIN":
		return operator{kind: minimum, level: scan.Tightest}
	case "MAX":
		return operator{kind: maximum, level: scan.Tightest}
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
		return operator{kind: plus, level: scan.Tightest}
	case "*", "PROD":
		return operator{kind: times, level: scan.Tightest}
	}
	return operator{}
}
