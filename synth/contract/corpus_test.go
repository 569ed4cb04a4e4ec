package contract_test

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/synth/contract"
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

// The release's times only pick the contracts that are quick.
func TestRealContractsGetTheirVerdictsAndVerifiedControllers(t *testing.T) {
	decided, verified := 0, 0
	for _, f := range slices.Concat(corpus.Suite(t, "field"), corpus.Suite(t, "syntech")) {
		if !isWithin(f, "decide", 0.3) {
			continue
		}
		c := parse(t, f.Text)
		if decided++; realizable(t, c) != (f.Verdict == "REALIZABLE") {
			t.Errorf("%s is %s", f.Name, f.Verdict)
		}
		if !isWithin(f, "answer", 0.2) {
			continue
		}
		controller, err := c.Synthesize(context.Background())
		if errors.Is(err, contract.ErrUnrealizable) && f.Verdict == "UNREALIZABLE" {
			continue
		}
		if err == nil {
			err = controller.Verify(context.Background())
		}
		if verified++; err != nil {
			t.Errorf("%s is %s, but: %v", f.Name, f.Verdict, err)
		}
	}
	if decided < 250 || verified < 100 {
		t.Errorf("only %d contracts were decided, and %d controllers verified", decided, verified)
	}
}

func isWithin(f corpus.File, column string, seconds float64) bool {
	taken, err := strconv.ParseFloat(f.Columns[column], 64)
	return err == nil && taken <= seconds
}
