package scan

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/internal/text"
)

// An Error is a fault in a text, with its place.
type Error = text.Error

// Errorf returns an error at a byte offset of source. It takes time linear in offset.
func Errorf(source string, offset int, format string, args ...any) *Error {
	before := source[:max(0, min(offset, len(source)))]
	return &Error{
		Line:    1 + strings.Count(before, "\n"),
		Column:  1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Message: fmt.Sprintf(format, args...),
	}
}

// Lines holds the offset of each line end in a text.
type Lines []int32

// LinesOf returns the lines of source.
func LinesOf(source string) (lines Lines) {
	for at := 0; ; at++ {
		length := strings.IndexByte(source[at:], '\n')
		if length < 0 {
			return lines
		}
		at += length
		lines = append(lines, int32(at))
	}
}

// Of returns the line of an offset, counted from 1.
func (l Lines) Of(offset int) int {
	before, _ := slices.BinarySearch(l, int32(offset))
	return before + 1
}

// Abbreviate returns s if it has at most limit runes, and else that many and "...".
func Abbreviate(s string, limit int) string {
	for at := range s {
		if limit--; limit < 0 {
			return s[:at] + "..."
		}
	}
	return s
}
