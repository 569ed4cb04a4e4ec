package problem

import "slices"

// MinimalSubset returns a minimal subset of 0..n-1 that suffices, given that all
// do, that the empty set does not, and that supersets inherit the property. It
// bisects for the shortest prefix that suffices, whose last element is needed.
func MinimalSubset(n int, suffices func([]int) bool) (needed []int) {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	for needed == nil || !suffices(needed) {
		tooShort, enough := 0, n
		for tooShort+1 < enough {
			middle := (tooShort + enough) / 2
			if suffices(slices.Concat(all[:middle], needed)) {
				enough = middle
			} else {
				tooShort = middle
			}
		}
		n = enough - 1
		needed = slices.Insert(needed, 0, n)
	}
	return needed
}
