package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// This file knows the habits that people bring from other tools. One that
// cannot be read is refused with the spelling that works. One that can be read,
// but hardly as it was meant, gets a hint.

// foreignOperator returns how to write another tool's operator, or "".
func foreignOperator(word string) string {
	switch strings.ToUpper(word) {
	case "AND":
		return "a & b"
	case "OR":
		return "a | b"
	case "NOT":
		return "!a"
	case "THEN", "IMPLIES":
		return "a -> b"
	case "IFF":
		return "a <-> b"
	case "UNTIL":
		return "a U b"
	}
	if word == "T" {
		return "!(!a S !b)"
	}
	return ""
}

// refuseJoinedName stops at a word that a sign such as - ties to the next one.
func (p *parser) refuseJoinedName() {
	rest := p.Rest()
	for len(rest) > 1 && strings.IndexByte("-:/=+$%*", rest[0]) >= 0 && lexicon.WordLength(rest[1:]) > 0 {
		rest = rest[1+lexicon.WordLength(rest[1:]):]
	}
	if name := p.Source[p.Token.Offset : len(p.Source)-len(rest)]; name != p.Token.Text {
		p.Failf(p.Token.Offset+len(p.Token.Text), "unexpected character %q; a name that has it goes in quotation marks, as in %s",
			name[len(p.Token.Text)], strconv.Quote(scan.Abbreviate(name, 60)))
	}
}

// refuseSpacedName stops at a name that other words follow on its line.
func (p *parser) refuseSpacedName() {
	if p.Token.Kind != scan.Word {
		return
	}
	if form := foreignOperator(p.Token.Text); form != "" && strings.HasPrefix(strings.TrimLeft(p.Rest(), " "), "(") {
		p.Failf(p.Token.Offset, "%v is no operator here; write %s", p.Token, form)
	}
	words, rest := []string{p.Token.Text}, p.Rest()
	for {
		trimmed := strings.TrimLeft(rest, " \t")
		word := trimmed[:lexicon.WordLength(trimmed)]
		if word == "" || infixOperator(word) != Prop || isOperatorWord(word) || len(words) > 16 {
			break
		}
		words, rest = append(words, word), trimmed[len(word):]
	}
	if len(words) == 1 {
		return
	}
	second := p.Peek()
	for _, word := range words[:2] {
		if form := foreignOperator(word); form != "" {
			p.Failf(second.Offset, "expected an operator, found %v; for %q write %s", second, word, form)
		}
	}
	name := strings.Trim(strings.Join(words, " "), "'")
	p.Failf(second.Offset, "expected an operator, found %v; a name with spaces goes in double quotation marks, as in %s",
		second, strconv.Quote(scan.Abbreviate(name, 60)))
}

// refuseSecondLine stops at a formula that follows a whole one.
func (p *parser) refuseSecondLine() {
	before := strings.TrimRight(p.Source[:p.Token.Offset], " \t")
	if form := foreignOperator(p.Token.Text); form != "" {
		p.Failf(p.Token.Offset, "expected an operator, found %v; for that write %s", p.Token, form)
	}
	if strings.HasSuffix(before, "\n") {
		p.Failf(p.Token.Offset, "expected an operator, found %v; a text is one formula, so put each line in parentheses and join them with &", p.Token)
	}
}

// suspect remembers an undeclared word that hint may have something to say about.
func (p *parser) suspect(t scan.Token) {
	if p.Hint == nil || t.Kind != scan.Word {
		return
	}
	const enough = 16
	doubtful := strings.HasPrefix(p.Rest(), "#") || !p.Names[t.Text] && (keyword(t.Text) != nil || foreignName(t.Text) != "")
	if doubtful && len(p.suspects) < enough && !slices.ContainsFunc(p.suspects, func(s scan.Token) bool { return s.Text == t.Text }) {
		p.suspects = append(p.suspects, t)
	}
}

// foreignName returns what to say of a name that other tools read otherwise, or "".
func foreignName(word string) string {
	if len(word) > 2 && word[0] == '\'' && word[len(word)-1] == '\'' {
		return "has its apostrophes in its name; quoting is written " + strconv.Quote(word[1:len(word)-1])
	}
	if len(word) > len("false") {
		return ""
	}
	const elsewhere = "is a proposition here, but a keyword in other tools; "
	switch lower := strings.ToLower(word); lower {
	case "end":
		return elsewhere + "the last position is last, and no position lies beyond it"
	case "last", "first", "true", "false":
		return elsewhere + "that is written " + lower
	case "start", "init":
		return elsewhere + "the first position is first"
	}
	return ""
}

// hint reports the likely slips in n, the whole formula.
func (p *parser) hint(n *Node) {
	if p.Hint == nil {
		return
	}
	if p.implicit && p.logic == LTLfPlus && isLasting(n.Args[0]) {
		p.Hint(scan.Errorf(p.Source, p.loose.Offset,
			"with no quantifier this is a goal for a finite trace, which one good step meets; a lasting rule is A(G ...), or is read as LTL"))
	}
	p.hintAtRegrouping()
	for _, t := range p.suspects {
		if message := p.doubt(t); message != "" {
			p.Hint(scan.Errorf(p.Source, t.Offset, "%v %s", t, message))
		}
	}
}

func (p *parser) doubt(t scan.Token) string {
	switch {
	case strings.HasPrefix(p.Source[t.Offset+len(t.Text):], "#"):
		return "is followed by a comment; a name with # goes in quotation marks"
	case keyword(t.Text) == nil:
		return foreignName(t.Text) + "; " + nameHint
	case t.Text == "last" && p.logic == Infinite:
		return "is the keyword for the last position, and so never holds in LTL; " + nameHint
	case (t.Text == "start" || t.Text == "first") && !p.lookingBack && p.logic != PPLTLPlus:
		return "is the keyword first, which holds at the first position only; " + nameHint
	}
	return ""
}

// isLasting reports whether n is a Boolean combination of G, W and R formulas and of propositions.
func isLasting(n *Node) bool {
	switch n.Op {
	case Always, WeakUntil, Release:
		return true
	case And, Or, Implies:
		return n.Kinds&Future != 0 && !slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Kinds&Future != 0 && !isLasting(arg) })
	}
	return false
}
