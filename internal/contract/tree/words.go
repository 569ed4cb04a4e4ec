package tree

import (
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// This file tells names from keywords. No word is reserved: a declared name is
// that name wherever a name can stand, so that a new keyword breaks no contract.

var (
	vocabulary syntax.Vocabulary
	lexicon    = scan.Lexicon{
		Punctuation: "_", HashComments: true,
		Symbols: slices.Concat([]string{"!="}, vocabulary.Symbols(), strings.Fields("== <= >= .. = < > + - * / % [ ] { } , : ; ' ≠ ≤ ≥")),
	}
	// A firm keyword at the start of a line ends the statement before it. A soft
	// one gives way to a declared name, which may go on with a rule from the line above.
	firmKeywords = []string{"const", "input", "output", "define", "assume", "guarantee", "prefer", "timing"}
	softKeywords = []string{"type", "var", "interlock"}
	keywords     = slices.Concat(firmKeywords, softKeywords)
	// connectors stand between two expressions, but are no operators of formulas.
	connectors = []string{"in", "then", "else", "becomes"}
	// openers are followed by an expression or by a name to bind.
	openers   = []string{"all", "any", "sum", "if"}
	functions = []string{"min", "max", "abs"}
)

// IsName reports whether a signal or a rule can be called word.
func IsName(word string) bool {
	return word != "" && lexicon.WordLength(word) == len(word) && scan.Digits(word) == 0
}

// KeywordValue returns the formula that a Constant or the number 0 or 1 stands for, or nil.
func KeywordValue(word string) *syntax.Node { return vocabulary.Keyword(word) }

// A declaration is what the parser must know of a name to tell it from an operator.
type declaration struct{ array, function bool }

func (p *parser) isDeclared(word string) bool {
	_, ok := p.declared[word]
	return ok || slices.Contains(p.bound, word)
}

func (p *parser) startsLine(t scan.Token) bool {
	before := strings.TrimRight(p.Source[:t.Offset], " \t\u00A0")
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "*/")
}

// mayStartStatement reports whether the current token starts a statement, provided that the last one is complete.
func (p *parser) mayStartStatement() bool {
	return slices.Contains(keywords, p.Token.Text) && p.startsLine(p.Token)
}

// startsStatement reports whether s stands on the start of a statement, whatever went before.
func (p *parser) startsStatement(s scan.Scanner) bool {
	word := s.Token.Text
	switch {
	case !slices.Contains(keywords, word) || !p.startsLine(s.Token):
		return false
	case slices.Contains(firmKeywords, word), !p.surveying && !p.isDeclared(word):
		return true
	}
	return word != "interlock" && looksLikeDeclaration(s)
}

// looksLikeDeclaration reports whether a word and then a sign that no operand
// starts with follow the current token. No expression can go on so.
func looksLikeDeclaration(s scan.Scanner) (yes bool) {
	ignoreFaults(func() {
		s.Next()
		name, after := s.Next(), s.Token.Text
		op, _ := vocabulary.Infix(name.Text)
		isBound := after == "[" && op != syntax.Prop && !isBinding(s) // as in "var U[1:2] x"
		yes = name.Kind == scan.Word && (after == "=" || after == ":" || after == "[") && !isBound
	})
	return yes
}

// isBinding reports whether s stands on the "[" of "[i in".
func isBinding(s scan.Scanner) bool {
	return s.Accept("[") && s.Token.Kind == scan.Word && s.Peek().Text == "in"
}

// isOperatorAfterAll reports whether the current word, though declared, is
// followed by what cannot follow that name.
func (p *parser) isOperatorAfterAll() bool {
	word, ahead := p.Token.Text, p.Scanner
	ahead.Next()
	next, d := ahead.Token, p.declared[word]
	isOperator := vocabulary.Prefix(word) != syntax.Prop || vocabulary.Glued(word) == len(word) || word == "if"
	switch {
	case next.Text == "(":
		return !d.function && (isOperator || word == "next" || word == "prev" || slices.Contains(functions, word))
	case next.Text == "[", next.Text == "[!]":
		return isOperator && (!d.array && !slices.Contains(p.bound, word) || holdsRange(ahead))
	case slices.Contains(connectors, next.Text):
		return p.isDeclared(next.Text) && isOperator || slices.Contains(openers, word) && ahead.Peek().Text == "in"
	case slices.Contains(softKeywords, next.Text) && word != "if" && slices.Contains(openers, word) && ahead.Peek().Text == "in":
		return !looksLikeDeclaration(ahead) // as in "all var in 0..2", on one line or two
	case p.Infix(next).Level > 0 || p.startsStatement(ahead):
		return false
	case next.Kind == scan.Word && slices.Contains(openers, word):
		return true
	}
	return isOperator && (next.Kind == scan.Word || next.Kind == scan.Number || vocabulary.Prefix(next.Text) != syntax.Prop)
}

// holdsRange reports whether s stands on the "[" of "[a:" with a single word for a, which no index starts with.
func holdsRange(s scan.Scanner) bool {
	s.Next()
	s.Next()
	return s.Token.Text == ":"
}

// IsKeyword reports whether a statement may start with word.
func IsKeyword(word string) bool { return slices.Contains(keywords, word) }
