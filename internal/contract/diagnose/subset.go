package diagnose

import (
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/meaning"
)

// shrink takes items out of a set while it suffices, until each is needed. The set
// suffices at every moment, so it is still of use if the work is stopped. No empty set does.
func shrink[T any](set *[]T, suffices func([]T) bool) {
	for chunk := len(*set); chunk > 1; {
		chunk = (chunk + 1) / 2
		for end := len(*set); end > 0; end -= chunk {
			fewer := slices.Delete(slices.Clone(*set), max(0, end-chunk), end)
			if len(fewer) > 0 && suffices(fewer) {
				*set = fewer
			}
		}
	}
}

func without[T comparable](items, gone []T) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return slices.Contains(gone, item) })
}

func namesOf(rules []*meaning.Rule) (names []string) {
	for _, r := range rules {
		names = append(names, r.Name)
	}
	return names
}

// listed returns "a, b and c", and whether that is short enough to read within a sentence.
func listed(names []string) (list string, ok bool) {
	const room = 64
	list = strings.Join(names, "")
	if last := len(names) - 1; last > 0 {
		list = strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return list, len(list) <= room
}
