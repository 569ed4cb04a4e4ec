package aiger

import (
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A scanner reads the words of a text line by line. A fault stops the
// computation through package budget.
type scanner struct {
	meter  *budget.Meter
	source string
	at     int
	binary bool
}

func (s *scanner) failAt(offset int, format string, args ...any) {
	budget.Stop(scan.Errorf(s.source, offset, format, args...))
}

func (s *scanner) expected(what string) {
	at := s.place()
	switch word := s.word(); {
	case word != "":
		s.failAt(at, "expected %s, found %q", what, scan.Abbreviate(word, 24))
	case s.atEnd():
		s.failAt(at, "expected %s, found the end of the file", what)
	default:
		s.failAt(at, "expected %s, found the end of the line", what)
	}
}

// skip passes over the bytes for which wanted holds, and returns them.
func (s *scanner) skip(wanted func(byte) bool) string {
	start := s.at
	for ; !s.atEnd() && wanted(s.source[s.at]); s.at++ {
		s.meter.Tick(1)
	}
	return s.source[start:s.at]
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\r' }
func isSpace(c byte) bool { return isBlank(c) || c == '\n' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// place skips blanks and returns the offset of what follows.
func (s *scanner) place() int {
	s.skip(isBlank)
	return s.at
}

func (s *scanner) atEnd() bool { return s.at == len(s.source) }

func (s *scanner) atLineEnd() bool { return s.place() == len(s.source) || s.source[s.at] == '\n' }

// endLine moves to the next line that is not blank. In a binary file it moves to
// the very next, since a gate can look like white space.
func (s *scanner) endLine() {
	if !s.atLineEnd() {
		s.expected("the end of the line")
	}
	if s.binary {
		s.at = min(s.at+1, len(s.source))
	} else {
		s.skip(isSpace)
	}
}

func (s *scanner) word() string {
	s.skip(isBlank)
	return s.skip(func(c byte) bool { return !isSpace(c) })
}

func (s *scanner) restOfLine() string {
	s.skip(isBlank)
	return strings.TrimRight(s.skip(func(c byte) bool { return c != '\n' }), " \t\r")
}

// number reads a number from 0 to limit.
func (s *scanner) number(what string, limit int) int {
	at := s.place()
	digits := s.skip(isDigit)
	if digits == "" || !s.atEnd() && !isSpace(s.source[s.at]) {
		s.at = at
		s.expected(what)
	}
	n, err := strconv.Atoi(digits)
	if err != nil || n > limit {
		s.failAt(at, "%s is %s, above the limit of %d", what, scan.Abbreviate(digits, 24), limit)
	}
	return n
}
