// Package scan is the core that all readers of the module share: it decodes
// bytes to clean text, cuts that into tokens, names places in it, and climbs
// precedences over any tree type.
//
// A fault stops the parser through budget.Stop with a *Error, so callers
// run it under budget.Run or budget.Catch.
package scan

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/internal/budget"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds of token.
const (
	End    Kind = iota
	Word        // letters, digits and the lexicon's punctuation
	Number      // a word of decimal digits only
	Quoted      // with its quotation marks
	Symbol
)

// A Token is a piece of the source.
type Token struct {
	Kind   Kind
	Text   string
	Offset int
}

// String names t for an error message.
func (t Token) String() string {
	switch t.Kind {
	case End:
		return "the end of the text"
	case Quoted:
		return strconv.Quote(Abbreviate(t.Name(), 40))
	}
	return strconv.Quote(Abbreviate(t.Text, 40))
}

// Name returns the text of t, without quotation marks and with Go's escapes
// resolved if it is Quoted. A backslash that starts no escape stands for itself.
func (t Token) Name() string {
	if t.Kind != Quoted {
		return t.Text
	}
	var name []byte
	for rest := t.Text[1 : len(t.Text)-1]; rest != ""; {
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		switch {
		case err != nil:
			name, tail = append(name, rest[0]), rest[1:]
		case multibyte:
			name = utf8.AppendRune(name, r)
		default:
			name = append(name, byte(r))
		}
		rest = tail
	}
	return string(name)
}

// A Lexicon is what sets one language's tokens apart. All languages have
// "//" comments, "/* */" comments that nest, and quoted strings.
type Lexicon struct {
	Symbols      []string // the first that matches is taken
	Punctuation  string   // the ASCII characters of words besides letters and digits
	HashComments bool     // whether "#" also comments out the rest of a line
}

// WordLength returns the length of the word that s starts with.
func (l *Lexicon) WordLength(s string) int {
	for at, r := range s {
		switch {
		case 'a' <= r && r <= 'z', '0' <= r && r <= '9', 'A' <= r && r <= 'Z':
		case r < utf8.RuneSelf && strings.IndexByte(l.Punctuation, byte(r)) >= 0:
		case r >= utf8.RuneSelf && unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark):
		default:
			return at
		}
	}
	return len(s)
}

// A Scanner stands on one token of a source. A copy scans independently.
type Scanner struct {
	Source  string
	Token   Token
	End     int // of the token before
	lexicon *Lexicon
}

// NewScanner decodes source and returns a scanner on its first token.
func NewScanner(source string, lexicon *Lexicon) Scanner {
	source, err := DecodeString(source)
	budget.Check(err)
	s := ScannerAt(source, 0, lexicon)
	s.Next()
	return s
}

// ScannerAt returns a scanner that stands just before an offset of a decoded source.
func ScannerAt(source string, offset int, lexicon *Lexicon) Scanner {
	return Scanner{Source: source, Token: Token{Offset: offset}, lexicon: lexicon}
}

// Failf stops the parser with an error at offset.
func (s *Scanner) Failf(offset int, format string, args ...any) {
	budget.Stop(Errorf(s.Source, offset, format, args...))
}

// Expected stops the parser because the current token is not what was wanted.
func (s *Scanner) Expected(what string) {
	s.Failf(s.Token.Offset, "expected %s, found %v", what, s.Token)
}

// Accept moves past the current token if it is spelled so, and reports whether it was.
func (s *Scanner) Accept(spelling string) bool {
	if s.Token.Text != spelling {
		return false
	}
	s.Next()
	return true
}

// Expect moves past the current token, which must be spelled so.
func (s *Scanner) Expect(spelling string) {
	if !s.Accept(spelling) {
		s.Expected(strconv.Quote(spelling))
	}
}

// Peek returns the token after the current one.
func (s *Scanner) Peek() Token {
	ahead := *s
	ahead.Next()
	return ahead.Token
}

// Rest returns the source after the current token.
func (s *Scanner) Rest() string { return s.Source[s.Token.Offset+len(s.Token.Text):] }

// Resize makes the current token that many bytes long.
func (s *Scanner) Resize(length int) { s.Token.Text = s.Source[s.Token.Offset:][:length] }

// Next returns the current token and moves to the one after it.
func (s *Scanner) Next() Token {
	current := s.Token
	s.End = current.Offset + len(current.Text)
	at := s.skipBlanks(s.End)
	kind, length := s.classify(at)
	s.Token = Token{Kind: kind, Text: s.Source[at : at+length], Offset: at}
	return current
}

func (s *Scanner) classify(at int) (kind Kind, length int) {
	rest := s.Source[at:]
	if rest == "" {
		return End, 0
	}
	if length := s.lexicon.WordLength(rest); length > 0 {
		if Digits(rest) == length {
			return Number, length
		}
		return Word, length
	}
	if rest[0] == '"' {
		return Quoted, s.quotedLength(at)
	}
	for _, symbol := range s.lexicon.Symbols {
		if symbol[0] == rest[0] && strings.HasPrefix(rest, symbol) {
			return Symbol, len(symbol)
		}
	}
	r, _ := utf8.DecodeRuneInString(rest)
	if strings.ContainsRune("“”„‘’«»`", r) {
		s.Failf(at, "unexpected character %q; a name goes in straight double quotation marks", r)
	}
	s.Failf(at, "unexpected character %q", r)
	return End, 0
}

// Digits returns the number of decimal digits that s starts with.
func Digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

func (s *Scanner) quotedLength(start int) int {
	for at := start + 1; at < len(s.Source); at++ {
		switch s.Source[at] {
		case '\\':
			at++
		case '"':
			return at + 1 - start
		}
	}
	s.Failf(start, "the quotation mark is never closed")
	return 0
}

func (s *Scanner) skipBlanks(at int) int {
	for at < len(s.Source) {
		switch rest := s.Source[at:]; {
		case rest[0] == ' ', '\t' <= rest[0] && rest[0] <= '\r':
			at++
		case rest[0] == '#' && s.lexicon.HashComments, strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			at += len(line)
		case strings.HasPrefix(rest, "/*"):
			at = s.skipBlockComment(at)
		case rest[0] < utf8.RuneSelf:
			return at
		default:
			// Pasted text brings no-break and zero-width spaces along.
			r, size := utf8.DecodeRuneInString(rest)
			if !unicode.IsSpace(r) && r != '\u200B' && r != '\uFEFF' {
				return at
			}
			at += size
		}
	}
	return at
}

func (s *Scanner) skipBlockComment(start int) int {
	open := 0
	for at := start; at+2 <= len(s.Source); at++ {
		switch s.Source[at : at+2] {
		case "/*":
			open++
			at++
		case "*/":
			if open--; open == 0 {
				return at + 2
			}
			at++
		}
	}
	s.Failf(start, "the comment is never closed")
	return 0
}
