// Package naming makes identifiers for generated code.
package naming

import (
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget"
)

// Distinct returns names without repeats: of equal ones the first stays, and the
// others get the suffixes _2, _3 and so on.
func Distinct(meter *budget.Meter, names []string) []string {
	const overhead = 64 // of a field in the slice and the maps
	fields := make([]string, len(names))
	taken := map[string]bool{}
	var clashing []int
	for i, name := range names {
		meter.Tick(1 + len(name)/4)
		meter.Hold(int64(overhead + len(name)))
		if fields[i] = name; taken[fields[i]] {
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

// A Scope hands out identifiers one by one. It holds those that are taken.
type Scope map[string]bool

// Take returns name, with the first of the suffixes _2, _3 and so on that makes it new, if it needs one.
func (s Scope) Take(name string) string {
	fresh := name
	for n := 2; s[fresh]; n++ {
		fresh = name + "_" + strconv.Itoa(n)
	}
	s[fresh] = true
	return fresh
}
