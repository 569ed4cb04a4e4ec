package syntax

import (
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// gluable holds the operators that may be written against what follows, as in GFa.
const gluable = "FGX"

// gluableLength returns how many gluable operators word starts with.
func gluableLength(word string) int { return len(word) - len(strings.TrimLeft(word, gluable)) }

// gluedByShape returns how many leading letters of word are operators, going by
// its shape alone: GF, GFreq, Xa, Fp1 and Xfalse have some; Grant, GO and Go none.
func gluedByShape(word string) int {
	n := gluableLength(word)
	rest := word[n:]
	switch {
	case rest == "", rest == "true", rest == "false", rest == "last":
		return n
	case n == 0, rest[0] < 'a', rest[0] > 'z', word == "Go":
		return 0
	case n > 1, strings.Trim(rest[1:], "0123456789_[]") == "":
		return n
	}
	return 0
}

// indexLength returns the length of the indices, such as [3][0], that s starts with.
func indexLength(s string) int {
	length := 0
	for strings.HasPrefix(s[length:], "[") {
		end := length + 1 + scan.Digits(s[length+1:])
		if end == length+1 || !strings.HasPrefix(s[end:], "]") {
			break
		}
		length = end + 1
	}
	return length
}

// isOperatorWord reports whether word spells one prefix operator or several glued ones.
func isOperatorWord(word string) bool {
	return prefixOperator(word) != Prop || word != "" && gluableLength(word) == len(word)
}

// QuoteName returns name as it is written in a formula: bare if the parser
// reads it as a name without being told, and else in quotation marks.
func QuoteName(name string) string {
	word := name[:lexicon.WordLength(name)]
	bare := word != "" && scan.Digits(word) == 0 &&
		len(word)+indexLength(name[len(word):]) == len(name) &&
		!isOperatorWord(word) && infixOperator(name) == Prop && keyword(name) == nil &&
		gluedByShape(name) == 0
	if bare {
		return name
	}
	return strconv.Quote(name)
}
