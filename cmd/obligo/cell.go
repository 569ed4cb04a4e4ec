package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The ways in which a cell fails to be a whole number.
var (
	errNotWhole  = errors.New("is not a whole number")
	errThousands = errors.New("may have a separator of thousands")
	errRounded   = errors.New("may have lost digits to its exponent")
)

// wholeNumber reads a number as programs save it, such as -2, 2.0, 2,00 or 2.50e+01.
// One that is too large for an int64 becomes the nearest int64.
func wholeNumber(cell string) (int64, error) {
	if len(cell) == 1 && isDigit(cell[0]) { // most cells
		return int64(cell[0] - '0'), nil
	}
	d, ok := parseDecimal(cell)
	if !ok {
		return 0, errNotWhole
	}
	if !d.scientific && len(d.fraction) == 3 && len(d.whole) <= 3 && !strings.HasPrefix(d.whole, "0") {
		return 0, errThousands
	}
	// The number is digits, times ten to the power of shift.
	digits, shift := strings.TrimLeft(d.whole+d.fraction, "0"), d.exponent-len(d.fraction)
	if digits == "" {
		return 0, nil
	}
	if shift < 0 {
		if len(digits)-len(strings.TrimRight(digits, "0")) < -shift {
			return 0, errNotWhole
		}
		digits, shift = digits[:len(digits)+shift], 0
	}
	const int64Digits = 19
	number, _ := strconv.ParseInt(d.sign+digits+strings.Repeat("0", min(shift, int64Digits)), 10, 64) // it saturates
	// Lost digits do not matter in a number that is beyond every signal's range whatever they were.
	if shift > 0 && 2*math.MinInt32 < number && number < 2*math.MaxInt32 {
		return 0, errRounded
	}
	return number, nil
}

// A decimal is the parts of a number's text.
type decimal struct {
	sign            string // "-" or ""
	whole, fraction string
	scientific      bool
	exponent        int
}

func parseDecimal(text string) (d decimal, ok bool) {
	first, size := utf8.DecodeRuneInString(text)
	switch first {
	case '-', '−':
		d.sign, text = "-", text[size:]
	case '+':
		text = text[size:]
	}
	d.whole, text = cutDigits(text)
	if text != "" && (text[0] == '.' || text[0] == ',') {
		d.fraction, text = cutDigits(text[1:])
	}
	if text != "" && (text[0] == 'e' || text[0] == 'E') {
		exponent, err := strconv.ParseInt(text[1:], 10, 16)
		if err != nil {
			return d, false
		}
		text, d.scientific, d.exponent = "", true, int(exponent)
	}
	return d, text == "" && d.whole != ""
}

func cutDigits(text string) (digits, rest string) {
	end := 0
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	return text[:end], text[end:]
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// isFormula reports whether a spreadsheet would compute a cell with this text.
func isFormula(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	return strings.ContainsRune("=+-@＝＋－＠", first)
}

// defused returns names with an apostrophe before each formula, which makes it text
// to a spreadsheet. It takes more than one where that would be another of the names.
func defused(names []string) []string {
	safe := slices.Clone(names)
	for i, name := range names {
		for isFormula(name) && slices.Contains(names, safe[i]) {
			safe[i] = "'" + safe[i]
		}
	}
	return safe
}

func isDefused(cell string) bool {
	return strings.HasPrefix(cell, "'") && isFormula(strings.TrimLeft(cell, "'"))
}
