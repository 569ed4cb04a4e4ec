package gocode

import (
	"go/token"
	"strings"
	"unicode"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit/naming"
)

// predeclared are the names of Go that every generated file may use.
var predeclared = strings.Fields("append bool byte copy error false int int64 len nil string true uint8 uint16 uint32")

// unexported returns the identifier of a name that only the generated file sees.
func unexported(name string) string {
	letters := []rune(identifier(name))
	letters[0] = unicode.ToLower(letters[0])
	if token.IsKeyword(string(letters)) || standIns[string(letters)] != "" {
		return string(letters) + "_"
	}
	return string(letters)
}

// fieldNames returns a distinct exported identifier for each name.
func fieldNames(meter *budget.Meter, names []string) []string {
	fields := make([]string, len(names))
	for i, name := range names {
		fields[i] = identifier(name)
	}
	return naming.Distinct(meter, fields)
}

func identifier(name string) string {
	var b strings.Builder
	var previous rune
	startsWord := true
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			startsWord = true
			continue
		}
		if startsWord {
			if unicode.IsDigit(previous) && unicode.IsDigit(r) {
				b.WriteByte('_')
			}
			r = unicode.ToUpper(r)
		}
		b.WriteRune(r)
		previous, startsWord = r, false
	}
	if !token.IsExported(b.String()) {
		return "P" + b.String()
	}
	return b.String()
}
