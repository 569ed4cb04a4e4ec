package gocode

import (
	"go/token"
	"strconv"
	"strings"
	"unicode"

	"github.com/ltlfplus/obligo/internal/budget"
)

// fieldNames returns a distinct exported identifier for each name.
func fieldNames(meter *budget.Meter, names []string) []string {
	const overhead = 64 // of a field in the slice and the maps
	fields := make([]string, len(names))
	taken := map[string]bool{}
	var clashing []int
	for i, name := range names {
		meter.Tick(1 + len(name)/4)
		meter.Hold(int64(overhead + len(name)))
		if fields[i] = identifier(name); taken[fields[i]] {
			clashing = append(clashing, i)
		}
		taken[fields[i]] = true
	}
	// Suffixes come second, so that they never take a field from a name without a clash.
	tried := map[string]int{}
	for _, i := range clashing {
		for stem := fields[i]; taken[fields[i]]; tried[stem]++ {
			meter.Tick(1)
			fields[i] = stem + "_" + strconv.Itoa(tried[stem]+2)
		}
		taken[fields[i]] = true
	}
	return fields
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
