package synth_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/internal/dev/oracle"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

// A small budget of memory stands in for one of time, so that every run tries the same files.
func modest() context.Context { return bdd.WithMemoryLimit(context.Background(), 12<<20) }

func TestTheLTLTrackIsReadAndItsEasyFilesAreSolvedAndVerified(t *testing.T) {
	t.Parallel()
	verified := 0
	for _, f := range corpus.Suite(t, "ltl-track") {
		file, err := tlsf.Parse(context.Background(), f.Text)
		if err != nil {
			t.Fatalf("%s: %v", f.Name, err)
		}
		if f.Seconds < 0 || f.Seconds > 0.3 {
			continue
		}
		result, err := synth.Synthesize(modest(), file.Spec)
		if err == nil {
			side, winner := file.Spec, result.Controller
			if !result.Realizable {
				side, winner = side.Dual(), result.CounterStrategy
			}
			if result.Realizable != (f.Verdict == "REALIZABLE") {
				t.Errorf("%s: realizable is %v", f.Name, result.Realizable)
			}
			err = synth.Verify(modest(), side, winner)
		}
		if err == nil {
			verified++
		} else if !errors.Is(err, bdd.ErrMemory) {
			t.Errorf("%s: %v", f.Name, err)
		}
	}
	if t.Log(verified, "winners were verified"); verified < 800 {
		t.Error("that is too few")
	}
}

func TestOtherToolsCircuitsVerifyAndTheirMutantsAreRefuted(t *testing.T) {
	root := os.Getenv("OBLIGO_REFERENCE")
	circuits, _ := filepath.Glob(filepath.Join(root, "implementations", "*", "*.aag"))
	if root == "" || len(circuits) == 0 {
		t.Skip("OBLIGO_REFERENCE does not name a clone of meyerphi/syntcomp-reference")
	}
	read := func(parts ...string) string {
		text, err := os.ReadFile(filepath.Join(parts...))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	verify := func(spec synth.Spec, c *synth.Controller) error {
		ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second) // only to move on
		defer cancel()
		return synth.Verify(ctx, spec, c)
	}
	random, verified, refuted := rand.New(rand.NewPCG(1, 1)), 0, 0
	for _, path := range circuits {
		role, name := filepath.Base(filepath.Dir(path)), strings.TrimSuffix(filepath.Base(path), ".aag")
		file, err := tlsf.Parse(context.Background(), read(root, "specifications", role, name+".tlsf"))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		side := file.Spec
		if role == "unrealizable" {
			side = side.Dual()
		}
		c, err := aiger.Read(context.Background(), strings.NewReader(read(path)))
		if err == nil {
			err = verify(side, c)
		}
		if errors.Is(err, context.DeadlineExceeded) {
			t.Logf("%s is left out", name)
			continue
		}
		if verified++; err != nil {
			t.Errorf("%s: %.200v", name, err)
			continue
		}
		for range min(3, 3*len(c.Outputs())) {
			var refutation *synth.Refutation
			if !errors.As(verify(side, damage(c, random)), &refutation) || refutation.TooEarly {
				continue
			}
			if source, _ := file.Spec.Formula.LTL(); oracle.HoldsLTL(source, refutation.Lasso) == (role == "realizable") {
				t.Errorf("%s: a mutant does not lose %v", name, refutation.Lasso)
			}
			refuted++
		}
	}
	if t.Logf("of %d circuits %d were verified, and %d mutants refuted", len(circuits), verified, refuted); verified < len(circuits)*9/10 || refuted < verified {
		t.Error("that is too few")
	}
}
