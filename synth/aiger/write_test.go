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
	return writeWith(t, aiger.Write, c)
}

func writeBinary(t rapid.TB, c *synth.Controller) string {
	t.Helper()
	return writeWith(t, aiger.WriteBinary, c)
}

func writeWith(t rapid.TB, write func(context.Context, io.Writer, *synth.Controller) error, c *synth.Controller) string {
	t.Helper()
	var file strings.Builder
	if err := write(context.Background(), &file, c); err != nil {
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
		checkAlike(t, c, read(t, writeBinary(t, c)))
	})
}

// Its distances take up to three bytes, of every value.
func TestALargeCircuitIsTheSameInBothForms(t *testing.T) {
	if c := largeController(); !read(t, writeBinary(t, c)).Equal(read(t, write(t, c))) {
		t.Error("the binary file holds another circuit")
	}
}

func TestBinaryGatesThatLookLikeWhiteSpace(t *testing.T) {
	names := arbitrary.Names("i", 24)
	var symbols string
	for i, name := range names {
		symbols += fmt.Sprintf("i%d %s\n", i, name)
	}
	for _, distance := range "\t\n\r " {
		c := read(t, fmt.Sprintf("aig 25 24 0 1 1\n50\n%c\n%so0 o\n", distance, symbols))
		if want := fmt.Sprintf("\n50 %d %d\n", 50-distance, 40-distance); !strings.Contains(write(t, c), want) {
			t.Errorf("%q: no gate %q in\n%s", distance, want, write(t, c))
		}
	}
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

// through returns the file "theirs" that a program writes after it has read "ours".
func through(t *testing.T, ours, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not on PATH", program)
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "ours"), []byte(ours), 0o600); err != nil {
		t.Fatal(err)
	}
	tool := exec.Command(program, args...)
	tool.Dir = dir
	if output, err := tool.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	file, err := os.ReadFile(filepath.Join(dir, "theirs"))
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func throughYosys(t *testing.T, c *synth.Controller) string {
	t.Helper()
	return through(t, write(t, c), "yosys", "-q", "-p", "read_aiger ours; write_aiger -ascii -symbols theirs")
}

func TestYosysKeepsAwkwardNamesApart(t *testing.T) {
	names := append(arbitrary.AwkwardNames(), "n")
	c := controllerOf(arbitrary.Machine(1, arbitrary.Shape{Inputs: names[:20], Outputs: names[20:], Gates: 40}))
	want := fmt.Sprintf(" 20 0 %d ", len(names)-20)
	if header, _, _ := strings.Cut(throughYosys(t, c), "\n"); !strings.Contains(header, want) {
		t.Errorf("the header %q lacks the counts %q", header, want)
	}
}

func TestOtherToolsReadOurFiles(t *testing.T) {
	c := controllerOf(arbitrary.Machine(3, arbitrary.Shape{
		Inputs: []string{"a", "b", "c", "d"}, Outputs: []string{"w", "x", "y", "z"},
		Latches: 5, Gates: 60, Choices: 1, Goal: true,
	}))
	t.Run("Yosys", func(t *testing.T) { checkSameSteps(t, c, read(t, throughYosys(t, c))) })
	t.Run("Yosys, binary", func(t *testing.T) {
		checkSameSteps(t, c, read(t, through(t, writeBinary(t, c), "yosys", "-q", "-p", "read_aiger ours; simplemap; write_aiger -symbols theirs")))
	})
	t.Run("ABC", func(t *testing.T) {
		checkSameSteps(t, c, read(t, through(t, writeBinary(t, c), "berkeley-abc", "-c", "read_aiger ours; dc2; write_aiger -s theirs")))
	})
}

func checkSameSteps(t *testing.T, c, theirs *synth.Controller) {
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
