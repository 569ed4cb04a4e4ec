// Package seeded makes the property tests of a package repeatable.
package seeded

import (
	"flag"
	"testing"
)

// Main runs the tests with a fixed seed, which -rapid.seed overrides.
func Main(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}
