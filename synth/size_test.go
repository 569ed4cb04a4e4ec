package synth_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

func cost(c *synth.Controller) int {
	latches, gates := c.Size()
	return latches + gates
}

func TestSimpleTasksGetTheirSmallestCircuit(t *testing.T) {
	for text, want := range map[string]int{
		"G(a -> F x) & G(b -> F y)":               0, // constants
		"G F a <-> G F x":                         0, // a wire
		"G(a -> F x) & G(b -> F y) & G !(x & y)":  1, // taking turns
		"G((x <-> Y a) & (y <-> Y a))":            1,
		"G((x <-> a & b) & (y <-> !a | !b))":      1,
		"G(a -> F[0:3] x) & G(x -> X !x) & G F y": 1,
	} {
		f, err := ltlfplus.ParseLTL(text)
		if err != nil {
			t.Fatal(err)
		}
		spec := synth.Spec{Formula: f, Inputs: []string{"a", "b"}, Outputs: []string{"x", "y"}, Timing: game.Mealy}
		result, err := synth.Synthesize(context.Background(), spec)
		if err == nil {
			err = synth.Verify(context.Background(), spec, result.Controller)
		}
		if err != nil || cost(result.Controller) != want {
			t.Errorf("%s: got %v, and %d latches and gates", text, err, cost(result.Controller))
		}
	}
}

// BenchmarkCircuitSize counts the circuits that are made in 5 s and then verified,
// and compares them with the smallest known.
func BenchmarkCircuitSize(b *testing.B) {
	root := os.Getenv("OBLIGO_REFERENCE")
	paths, _ := filepath.Glob(filepath.Join(root, "implementations", "realizable", "*.aag"))
	if root == "" || len(paths) == 0 {
		b.Skip("OBLIGO_REFERENCE does not name a clone of meyerphi/syntcomp-reference")
	}
	timed := func(limit time.Duration, work func(context.Context) error) (seconds float64, done bool) {
		ctx, cancel := context.WithTimeout(bdd.WithMemoryLimit(context.Background(), 4<<30), limit)
		defer cancel()
		start, err := time.Now(), work(ctx)
		if err != nil && !errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, bdd.ErrMemory) {
			b.Fatal(err)
		}
		return time.Since(start).Seconds(), err == nil
	}
	var made, verified, logSize, allTime, verdictTime float64
	for _, path := range paths {
		text, _ := os.ReadFile(filepath.Join(root, "specifications", "realizable", strings.TrimSuffix(filepath.Base(path), ".aag")+".tlsf"))
		circuit, _ := os.ReadFile(path)
		file, specErr := tlsf.Parse(context.Background(), string(text))
		smallest, err := aiger.Read(context.Background(), strings.NewReader(string(circuit)))
		if err != nil || specErr != nil {
			b.Fatal(path, err, specErr)
		}
		var ours *synth.Controller
		seconds, done := timed(5*time.Second, func(ctx context.Context) error {
			result, err := synth.Synthesize(ctx, file.Spec)
			if err == nil {
				ours = result.Controller
			}
			return err
		})
		if !done {
			continue
		}
		made++
		if _, done = timed(5*time.Second, func(ctx context.Context) error { return synth.Verify(ctx, file.Spec, ours) }); !done {
			continue
		}
		verdict, _ := timed(5*time.Second, func(ctx context.Context) error {
			_, err := synth.Synthesize(ctx, file.Spec, synth.WithoutStrategy())
			return err
		})
		verified, allTime, verdictTime = verified+1, allTime+seconds, verdictTime+verdict
		logSize += math.Log(float64(cost(ours)+1) / float64(cost(smallest)+1))
	}
	b.ReportMetric(float64(len(paths)), "files")
	b.ReportMetric(made, "made")
	b.ReportMetric(verified, "verified")
	b.ReportMetric(math.Exp(logSize/verified), "size/smallest")
	b.ReportMetric(allTime/verdictTime, "time/verdict")
}
