package contract_test

import (
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/corpus"
)

func TestWeAgreeWithSlugs(t *testing.T) {
	solved := 0
	for _, f := range corpus.Suite(t, "gr1") {
		if c := parse(t, f.Text); f.Seconds >= 0 {
			if solved++; realizable(t, c) != (f.Verdict == "REALIZABLE") {
				t.Errorf("%s is %s", f.Name, f.Verdict)
			}
		}
	}
	if solved != 23 {
		t.Errorf("slugs has a verdict for %d files", solved)
	}
}
