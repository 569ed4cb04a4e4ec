package aiger

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const goalSymbol = "obligo:goal"

// symbolOf returns the spelling of name in a symbol table. AIGER allows spaces,
// but Yosys ends a symbol at the first one and drops a leading backslash.
func symbolOf(name string) string {
	needsEscape := func(r rune) bool { return r == ' ' || !strconv.IsPrint(r) }
	if name != "" && name[0] != '"' && name[0] != '\\' && utf8.ValidString(name) && !strings.ContainsFunc(name, needsEscape) {
		return name
	}
	return strings.ReplaceAll(strconv.Quote(name), " ", `\x20`)
}

// nameOf is the inverse of symbolOf.
func nameOf(symbol string) string {
	if strings.HasPrefix(symbol, `"`) {
		if name, err := strconv.Unquote(symbol); err == nil {
			return name
		}
	}
	return symbol
}
