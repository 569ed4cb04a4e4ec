package syntax

import "github.com/ltlfplus/obligo/internal/logic/scan"

const nameHint = "if it is a proposition, declare it or put it in quotation marks"

// word reads an operand that starts with a word: a name, a keyword, an
// operator, or operators glued to a name.
func (p *parser) word() *Node {
	stem := p.Token.Text
	if p.boundsFollow() {
		return p.operators()
	}
	p.refuseJoinedName()
	p.Resize(len(stem) + indexLength(p.Rest()))
	t := p.Token
	switch {
	case softOperator(t.Text) != Prop && p.operandFollows():
		return p.prefixed()
	case isOperatorWord(t.Text) && p.operandFollows():
		// No name, declared or not, can be followed by an operand.
		return p.operators()
	case p.Names[t.Text]:
		return p.proposition()
	case isOperatorWord(t.Text) && p.Names[p.Peek().Text]:
		return p.operators() // as in G R, with R declared
	case prefixOperator(t.Text).Kind() == Quantifier:
		return p.proposition() // as in A U B
	case isOperatorWord(t.Text):
		p.Failf(t.Offset, "the operator %v has no operand; %s", t, nameHint)
	case infixOperator(t.Text) != Prop:
		p.Failf(t.Offset, "expected a formula, found the operator %v; %s", t, nameHint)
	case scan.Digits(t.Text) > 0:
		p.Failf(t.Offset, "%v starts with a digit; %s", t, nameHint)
	}
	return p.glued(p.gluedLength(t.Text))
}

// operandFollows reports whether the next token can only be the start of an operand.
func (p *parser) operandFollows() bool {
	t := p.Peek()
	if t.Kind == scan.Word && indexLength(p.Source[t.Offset+len(t.Text):]) > 0 {
		return true // as in G R[1]
	}
	return t.Kind != scan.End && t.Text != ")" && infixOperator(t.Text) == Prop
}

// operators reads a word that is all operators, and their operand.
func (p *parser) operators() *Node {
	if max(prefixOperator(p.Token.Text), softOperator(p.Token.Text)) != Prop {
		return p.prefixed()
	}
	return p.glued(len(p.Token.Text) - 1)
}

// gluedLength returns how many leading letters of an undeclared word are operators.
func (p *parser) gluedLength(word string) int {
	run := gluableLength(word)
	for n := max(1, len(word)-p.longestName); n <= run; n++ {
		if p.Names[word[n:]] {
			return n
		}
	}
	if !p.Closed || keyword(word[run:]) != nil {
		return gluedByShape(word)
	}
	return 0
}

// glued reads the current word as count operators and what they apply to.
func (p *parser) glued(count int) *Node {
	word := p.Token
	p.CheckNesting(count, word.Offset)
	p.Token.Text, p.Token.Offset = word.Text[count:], word.Offset+count
	var n *Node
	if gluableLength(word.Text) == len(word.Text) {
		n = p.Nested(scan.Tightest).Node
	} else {
		n = p.atom()
	}
	for i := count - 1; i >= 0; i-- {
		letter := scan.Token{Kind: scan.Word, Text: word.Text[i : i+1], Offset: word.Offset + i}
		n = p.check(letter, New(p.strengthened(prefixOperator(letter.Text), letter), n))
	}
	return n
}

// atom reads a keyword or a name.
func (p *parser) atom() *Node {
	p.suspect(p.Token)
	if n := keyword(p.Token.Text); n != nil && (p.Token.Kind != scan.Word || !p.Names[p.Token.Text]) {
		return p.check(p.Next(), n)
	}
	return p.proposition()
}

func (p *parser) proposition() *Node {
	t := p.Token
	name := t.Name()
	p.refuseSpacedName()
	n := p.props[name]
	if n == nil {
		if p.Closed && !p.Names[name] {
			p.Failf(t.Offset, "the proposition %v is not declared", t)
		}
		if len(p.props) == MaxProps {
			p.Failf(t.Offset, "there are more propositions than the limit of %d", MaxProps)
		}
		n = NewProp(name)
		p.props[name] = n
	}
	return p.check(p.Next(), n)
}
