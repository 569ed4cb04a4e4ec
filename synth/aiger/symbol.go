package aiger

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const goalSymbol = "obligo:goal"

// symbolOf returns the spelling of name in a symbol table.
func symbolOf(name string) string {
	plain := name != "" && name[0] != '"' && strings.Trim(name, " ") == name &&
		utf8.ValidString(name) && !strings.ContainsFunc(name, func(r rune) bool { return !strconv.IsPrint(r) })
	if plain {
		return name
	}
	return strconv.Quote(name)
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
