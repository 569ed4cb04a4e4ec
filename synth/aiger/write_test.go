package aiger_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
)

func controllerOf(m *circuit.Machine) *synth.Controller {
	return (*synth.Controller)(circuit.WrapMachine(m))
}

func write(t rapid.TB, c *synth.Controller) string {
	t.Helper()
	var file strings.Builder
	if err := aiger.Write(context.Background(), &file, c); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func read(t rapid.TB, file string) *synth.Controller {
	t.Helper()
	c, err := aiger.Read(context.Background(), strings.NewReader(file))
	if err != nil {
		t.Fatalf("%v in\n%.500s", err, file)
	}
	return c
}

// behaviour returns the outputs of c at each step, followed by GoalReached.
func behaviour(c *synth.Controller, steps [][]bool) [][]bool {
	var trace [][]bool
	run := c.Start()
	for _, inputs := range steps {
		outputs := make([]bool, len(c.Outputs()))
		run.StepBits(inputs, outputs)
		trace = append(trace, append(outputs, run.GoalReached()))
	}
	return trace
}

func checkAlike(t *rapid.T, want, got *synth.Controller) {
	n := len(want.Inputs())
	steps := rapid.SliceOfN(rapid.SliceOfN(rapid.Bool(), n, n), 12, 12).Draw(t, "steps")
	if diff := cmp.Diff(behaviour(want, steps), behaviour(got, steps)); diff != "" {
		t.Fatal(diff)
	}
	checkNames(t, want, got)
}

func checkNames(t rapid.TB, want, got *synth.Controller) {
	names := func(c *synth.Controller) [][]string { return [][]string{c.Inputs(), c.Outputs()} }
	if diff := cmp.Diff(names(want), names(got), cmpopts.EquateEmpty()); diff != "" {
		t.Fatal(diff)
	}
}

func TestRoundTrip(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		c := controllerOf(arbitrary.Machines().Draw(t, "machine"))
		checkAlike(t, c, read(t, write(t, c)))
	})
}

func TestAwkwardNamesSurvive(t *testing.T) {
	names := arbitrary.AwkwardNames()
	for _, shape := range []arbitrary.Shape{{Inputs: names}, {Outputs: names}} {
		c := controllerOf(arbitrary.Machine(1, shape))
		checkNames(t, c, read(t, write(t, c)))
	}
}

func TestZeroAndNilControllers(t *testing.T) {
	if got := write(t, new(synth.Controller)); got != "aag 0 0 0 0 0\n" {
		t.Errorf("the zero controller is %q", got)
	}
	if aiger.Write(context.Background(), io.Discard, nil) == nil {
		t.Error("a nil controller was written")
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func largeController() *synth.Controller {
	return controllerOf(arbitrary.Machine(1, arbitrary.Shape{
		Inputs: arbitrary.Names("i", 9), Outputs: arbitrary.Names("o", 9), Latches: 50, Gates: 50_000,
	}))
}

func TestWriteStops(t *testing.T) {
	large := largeController()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cancelling := writerFunc(func(p []byte) (int, error) { cancel(); return len(p), nil })
	if err := aiger.Write(ctx, cancelling, large); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled halfway: %v", err)
	}
	if err := aiger.Write(budget.WithLimit(context.Background(), 1<<10), io.Discard, large); !errors.Is(err, budget.ErrMemory) {
		t.Errorf("without memory: %v", err)
	}
	broken := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	for _, c := range []*synth.Controller{large, new(synth.Controller)} {
		if err := aiger.Write(context.Background(), broken, c); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("to a broken writer: %v", err)
		}
	}
}

// throughYosys returns the file that Yosys writes after it has read c.
func throughYosys(t *testing.T, c *synth.Controller) string {
	t.Helper()
	if _, err := exec.LookPath("yosys"); err != nil {
		t.Skip("yosys is not on PATH")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "ours.aag"), []byte(write(t, c)), 0o600); err != nil {
		t.Fatal(err)
	}
	yosys := exec.Command("yosys", "-q", "-p", "read_aiger ours.aag; write_aiger -ascii -symbols theirs.aag")
	yosys.Dir = dir
	if output, err := yosys.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	file, err := os.ReadFile(filepath.Join(dir, "theirs.aag"))
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func TestYosysKeepsAwkwardNamesApart(t *testing.T) {
	names := append(arbitrary.AwkwardNames(), "n")
	c := controllerOf(arbitrary.Machine(1, arbitrary.Shape{Inputs: names[:20], Outputs: names[20:], Gates: 40}))
	want := fmt.Sprintf(" 20 0 %d ", len(names)-20)
	if header, _, _ := strings.Cut(throughYosys(t, c), "\n"); !strings.Contains(header, want) {
		t.Errorf("the header %q lacks the counts %q", header, want)
	}
}

func TestYosysReadsOurFiles(t *testing.T) {
	c := controllerOf(arbitrary.Machine(3, arbitrary.Shape{
		Inputs: []string{"a", "b", "c", "d"}, Outputs: []string{"w", "x", "y", "z"},
		Latches: 5, Gates: 60, Choices: 1, Goal: true,
	}))
	theirs := read(t, throughYosys(t, c))
	arbitrary.Check(t, 100, func(t *rapid.T) {
		want, got := c.Start(), theirs.Start()
		for range 12 {
			inputs := rapid.MapOf(rapid.SampledFrom(c.Inputs()), rapid.Bool()).Draw(t, "inputs")
			if diff := cmp.Diff(want.Step(inputs), got.Step(inputs)); diff != "" {
				t.Fatal(diff)
			}
		}
	})
}
