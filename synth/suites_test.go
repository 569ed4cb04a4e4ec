package synth_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/tlsf"
)

var shard = flag.String("shard", "1/1", "with K/N, a benchmark of a suite takes every Nth file, from the Kth on")

// inShard returns the files that the flag -shard picks.
func inShard[File any](b *testing.B, files []File) (picked []File) {
	var first, stride int
	_, err := fmt.Sscanf(*shard, "%d/%d", &first, &stride)
	if err != nil || first < 1 || first > stride {
		b.Fatalf("-shard %s is not K/N with 1 <= K <= N", *shard)
	}
	for i := first - 1; i < len(files); i += stride {
		picked = append(picked, files[i])
	}
	return picked
}

// timed reports whether work ended within a time and 4 GB. Any other failure ends the benchmark.
func timed(b *testing.B, name string, limit time.Duration, work func(context.Context) error) (seconds float64, done bool) {
	ctx, cancel := context.WithTimeout(bdd.WithMemoryLimit(context.Background(), 4<<30), limit)
	defer cancel()
	start := time.Now()
	err := work(ctx)
	if err != nil && !errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, bdd.ErrMemory) {
		b.Fatalf("%s: %.300v", name, err)
	}
	return time.Since(start).Seconds(), err == nil
}

// A trial is what became of one specification.
type trial struct {
	result               *synth.Result     // nil if the time ran out
	winner               *synth.Controller // its controller or counter-strategy
	verified             bool
	building, confirming float64 // seconds
}

// tryWinner builds the winner of spec in 5 s, and verifies it in the given time.
func tryWinner(b *testing.B, name string, spec synth.Spec, toVerify time.Duration) (t trial) {
	t.building, _ = timed(b, name, 5*time.Second, func(ctx context.Context) (err error) {
		t.result, err = synth.Synthesize(ctx, spec)
		return err
	})
	if t.result == nil {
		return t
	}
	t.winner = t.result.Controller
	if !t.result.Realizable {
		spec, t.winner = spec.Dual(), t.result.CounterStrategy
	}
	t.confirming, t.verified = timed(b, name, toVerify, func(ctx context.Context) error { return synth.Verify(ctx, spec, t.winner) })
	return t
}

// String gives how far t came, the two times, and the winner's latches and gates.
func (t trial) String() string {
	if t.result == nil {
		return fmt.Sprintf("unbuilt\t%.2f\t-\t-", t.building)
	}
	stage := "unverified"
	if t.verified {
		stage = "verified"
	}
	return fmt.Sprintf("%s\t%.2f\t%.2f\t%d", stage, t.building, t.confirming, cost(t.winner))
}

// BenchmarkWinners counts the files of the LTL track whose controller or
// counter-strategy is built in 5 s and verified in 10 s. It prints a line for each.
func BenchmarkWinners(b *testing.B) {
	files := inShard(b, corpus.Suite(b, "ltl-track"))
	var built, verified float64
	for _, f := range files {
		file, err := tlsf.Parse(context.Background(), f.Text)
		if err != nil {
			b.Fatal(f.Name, err)
		}
		t := tryWinner(b, f.Name, file.Spec, 10*time.Second)
		fmt.Printf("%s\t%v\n", f.Name, t)
		if t.result == nil {
			continue
		}
		if f.Verdict != "UNKNOWN" && t.result.Realizable != (f.Verdict == "REALIZABLE") {
			b.Errorf("%s: realizable is %v", f.Name, t.result.Realizable)
		}
		built++
		if t.verified {
			verified++
		}
	}
	b.ReportMetric(float64(len(files)), "files")
	b.ReportMetric(built, "built")
	b.ReportMetric(verified, "verified")
	b.ReportMetric(100*verified/float64(len(files)), "%verified")
}

// reference returns a realizable specification of syntcomp-reference, and the smallest known circuit for it.
func reference(b *testing.B, root, name string) (synth.Spec, *synth.Controller) {
	text, specErr := os.ReadFile(filepath.Join(root, "specifications", "realizable", name+".tlsf"))
	circuit, circuitErr := os.ReadFile(filepath.Join(root, "implementations", "realizable", name+".aag"))
	file, parseErr := tlsf.Parse(context.Background(), string(text))
	smallest, readErr := aiger.Read(context.Background(), strings.NewReader(string(circuit)))
	if err := errors.Join(specErr, circuitErr, parseErr, readErr); err != nil {
		b.Fatal(name, err)
	}
	return file.Spec, smallest
}

// BenchmarkCircuitSize compares every circuit that is built in 5 s with the smallest known, whether or
// not it is verified in another 5 s. It prints a line for each file, which ends with the smallest size.
func BenchmarkCircuitSize(b *testing.B) {
	root := os.Getenv("OBLIGO_REFERENCE")
	paths, _ := filepath.Glob(filepath.Join(root, "implementations", "realizable", "*.aag"))
	if root == "" || len(paths) == 0 {
		b.Skip("OBLIGO_REFERENCE does not name a clone of meyerphi/syntcomp-reference")
	}
	paths = inShard(b, paths)
	var built, verified, logSize, allTime, verdictTime float64
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".aag")
		spec, smallest := reference(b, root, name)
		t := tryWinner(b, name, spec, 5*time.Second)
		fmt.Printf("%s\t%v\t%d\n", name, t, cost(smallest))
		if t.result == nil {
			continue
		}
		if !t.result.Realizable {
			b.Fatalf("%s is found unrealizable", name)
		}
		if t.verified {
			verified++
		}
		verdict, _ := timed(b, name, 5*time.Second, func(ctx context.Context) error {
			_, err := synth.Synthesize(ctx, spec, synth.WithoutStrategy())
			return err
		})
		built, allTime, verdictTime = built+1, allTime+t.building, verdictTime+verdict
		logSize += math.Log(float64(cost(t.winner)+1) / float64(cost(smallest)+1))
	}
	b.ReportMetric(float64(len(paths)), "files")
	b.ReportMetric(built, "built")
	b.ReportMetric(verified, "verified")
	b.ReportMetric(math.Exp(logSize/built), "size/smallest")
	b.ReportMetric(allTime/verdictTime, "time/verdict")
}
