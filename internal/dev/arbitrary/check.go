package arbitrary

import (
	"flag"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check with a fixed seed and that many cases, unless the flags
// -rapid.seed and -rapid.checks say otherwise. Rapid is configured by its flags
// alone, so Check must not run in parallel with other properties.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]int{"rapid.seed": 1, "rapid.checks": cases} {
		setting := flag.Lookup(name)
		if setting.Value.String() != setting.DefValue {
			continue
		}
		set(t, setting, strconv.Itoa(value))
		defer set(t, setting, setting.DefValue)
	}
	rapid.Check(t, property)
}

func set(t *testing.T, setting *flag.Flag, value string) {
	if err := setting.Value.Set(value); err != nil {
		t.Fatal(err)
	}
}

// Thorough reports whether the tests run under CI, as .ci/run has them. Otherwise the slowest take only a share of their cases.
func Thorough() bool { return os.Getenv("CI") != "" }

// Share returns some cases, or one part in so many unless the tests are Thorough.
func Share(cases, parts int) int {
	if Thorough() {
		return cases
	}
	return cases / parts
}

// Dealt returns the cases that fall to one of so many hands, or all if the tests are Thorough.
func Dealt[T any](cases []T, hand, hands int) (dealt []T) {
	for i, c := range cases {
		if Thorough() || i%hands == hand%hands {
			dealt = append(dealt, c)
		}
	}
	return dealt
}
