package syntax

import (
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

var lexicon = scan.Lexicon{
	Punctuation:  "_.'@",
	HashComments: true,
	Symbols: []string{
		"(", ")", "!", "&&", "&", "||", "|", "->", "<->", "[!]",
		"~", "^", "=>", "<=>", "-->", "<-->", `/\`, `\/`, "[]", "<>",
		"¬", "∧", "∨", "⊕", "⊻", "→", "⇒", "⟶", "⟹", "↔", "⇔", "⟷", "⟺", "⊤", "⊥",
		"□", "◻", "☐", "◇", "◊", "⋄", "♢", "○", "◯", "Ⓧ", "∀∃", "∃∀", "∀", "∃",
	},
}

var canonical = [...]string{
	True: "true", False: "false", Prop: "proposition",
	Not: "!", And: "&", Or: "|", Xor: "xor", Implies: "->", Iff: "<->",
	Next: "X", StrongNext: "X[!]", Eventually: "F", Always: "G",
	Until: "U", Release: "R", WeakUntil: "W", StrongRelease: "M",
	Yesterday: "Y", WeakYesterday: "WY", Once: "O", Historically: "H", Since: "S",
	NextN: "X[n]", StrongNextN: "X[n!]", EventuallyWithin: "F[a:b]", StrongEventuallyWithin: "F[a:b!]",
	AlwaysWithin: "G[a:b]", StrongAlwaysWithin: "G[a:b!]",
	YesterdayN: "Y[n]", WeakYesterdayN: "WY[n]", OnceWithin: "O[a:b]", HistoricallyWithin: "H[a:b]",
	UntilWithin: "U[a:b]", StrongUntilWithin: "U[a:b!]", SinceWithin: "S[a:b]",
	All: "A", Some: "E", Recurring: "AE", Persisting: "EA", LTL: "LTL",
}

// String returns op as it is printed in formulas.
func (op Op) String() string {
	if int(op) >= len(canonical) {
		return "Op(" + strconv.Itoa(int(op)) + ")"
	}
	return canonical[op]
}

// infixOperator returns the operator so spelled, or Prop if there is none.
func infixOperator(spelling string) Op {
	switch spelling {
	case "&", "&&", `/\`, "∧":
		return And
	case "|", "||", `\/`, "∨":
		return Or
	case "xor", "^", "⊕", "⊻":
		return Xor
	case "->", "=>", "-->", "→", "⇒", "⟶", "⟹":
		return Implies
	case "<->", "<=>", "<-->", "↔", "⇔", "⟷", "⟺":
		return Iff
	case "U":
		return Until
	case "R", "V":
		return Release
	case "W":
		return WeakUntil
	case "M":
		return StrongRelease
	case "S":
		return Since
	}
	return Prop
}

// prefixOperator returns the operator so spelled, or Prop if there is none.
func prefixOperator(spelling string) Op {
	switch spelling {
	case "!", "~", "¬":
		return Not
	case "X", "WX", "N", "○", "◯":
		return Next
	case "Ⓧ":
		return StrongNext
	case "F", "<>", "◇", "◊", "⋄", "♢":
		return Eventually
	case "G", "[]", "□", "◻", "☐":
		return Always
	case "Y":
		return Yesterday
	case "WY":
		return WeakYesterday
	case "O":
		return Once
	case "H":
		return Historically
	case "A", "∀":
		return All
	case "E", "∃":
		return Some
	case "AE", "∀∃":
		return Recurring
	case "EA", "∃∀":
		return Persisting
	}
	return Prop
}

// softOperator returns the prefix operator that a word spells only where an
// operand follows it, or Prop. Anywhere else the word is a name.
func softOperator(spelling string) Op {
	switch spelling {
	case "wX":
		return Next
	case "Z":
		return WeakYesterday
	case "LTL":
		return LTL
	}
	return Prop
}

// isWeakNext reports whether a spelling of Next is weak whatever a plain X means.
func isWeakNext(spelling string) bool { return spelling == "WX" || spelling == "wX" || spelling == "N" }

// boundedForm returns the operator that op is when bounds follow it, or Prop.
func boundedForm(op Op) Op {
	switch op {
	case Next, StrongNext:
		return NextN.WithNext(op)
	case Eventually:
		return EventuallyWithin
	case Always:
		return AlwaysWithin
	case Yesterday:
		return YesterdayN
	case WeakYesterday:
		return WeakYesterdayN
	case Once:
		return OnceWithin
	case Historically:
		return HistoricallyWithin
	case Until:
		return UntilWithin
	case Since:
		return SinceWithin
	}
	return Prop
}

// keyword returns the formula that a word stands for by itself, or nil.
func keyword(spelling string) *Node {
	switch spelling {
	case "true", "True", "TRUE", "tt", "1", "⊤":
		return New(True)
	case "false", "False", "FALSE", "ff", "0", "⊥":
		return New(False)
	case "last":
		return New(Next, New(False))
	case "first", "start":
		return New(WeakYesterday, New(False))
	}
	return nil
}

// A precedence is the table of one dialect's infix operators.
type precedence [len(canonical)]scan.Binding

var spotPrecedence = precedence{
	Implies:       {Level: 1, Assoc: scan.Right},
	Iff:           {Level: 1, Assoc: scan.Right},
	Or:            {Level: 2, Assoc: scan.Chain},
	Xor:           {Level: 3, Assoc: scan.Left},
	And:           {Level: 4, Assoc: scan.Chain},
	Until:         {Level: 5, Assoc: scan.Right},
	Release:       {Level: 5, Assoc: scan.Right},
	WeakUntil:     {Level: 5, Assoc: scan.Right},
	StrongRelease: {Level: 5, Assoc: scan.Right},
	Since:         {Level: 5, Assoc: scan.Right},
}

// Lydia has no xor, W or M; each stands with its nearest kin.
var lydiaPrecedence = precedence{
	Iff:           {Level: 1, Assoc: scan.Left},
	Implies:       {Level: 2, Assoc: scan.Right},
	Until:         {Level: 3, Assoc: scan.Left},
	WeakUntil:     {Level: 3, Assoc: scan.Left},
	Since:         {Level: 3, Assoc: scan.Left},
	Release:       {Level: 4, Assoc: scan.Left},
	StrongRelease: {Level: 4, Assoc: scan.Left},
	Or:            {Level: 5, Assoc: scan.Chain},
	Xor:           {Level: 6, Assoc: scan.Left},
	And:           {Level: 7, Assoc: scan.Chain},
}

// dialectsAdmit reports whether both dialects read the infix operator child,
// without parentheses, as the operand of that index of parent.
func dialectsAdmit(parent, child Op, index int) bool {
	if parent.Bounded() { // bounds do not change how U and S bind
		parent = parent.unbounded()
	}
	if child.Bounded() {
		child = child.unbounded()
	}
	return spotPrecedence[parent].Admits(spotPrecedence[child], index) &&
		lydiaPrecedence[parent].Admits(lydiaPrecedence[child], index)
}

// A Vocabulary lets another language spell its operators as formulas do.
type Vocabulary struct{}

// Symbols returns the signs of formulas, each before those that it starts with.
func (Vocabulary) Symbols() []string { return slices.Clone(lexicon.Symbols) }

// Prefix returns the prefix operator so spelled, or Prop.
func (Vocabulary) Prefix(spelling string) Op {
	return max(prefixOperator(spelling), softOperator(spelling))
}

// Infix returns the infix operator so spelled, or Prop, and its binding in the default dialect.
func (Vocabulary) Infix(spelling string) (Op, scan.Binding) {
	return infixOperator(spelling), spotPrecedence[infixOperator(spelling)]
}

// Keyword returns the formula that a word stands for by itself, or nil.
func (Vocabulary) Keyword(spelling string) *Node { return keyword(spelling) }

// Glued returns how many of the operators F, G and X a word starts with.
func (Vocabulary) Glued(word string) int { return gluableLength(word) }

// Bounded returns the operator that op is when bounds follow it, or Prop, and whether it takes two.
func (Vocabulary) Bounded(op Op) (form Op, isRange bool) {
	return boundedForm(op), boundedForm(op).isRange()
}
