// Package replay records runs of contracts' controllers, for generated code to repeat.
package replay

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A Recording is a run of a controller.
type Recording struct {
	Controller *contract.Controller
	Steps      [][]int // the inputs
	// Transcript has a line for each step: each output and a space, "[RULE] " for each
	// rule that the step broke, and then any first broken assumption as "RULE at STEP".
	Transcript string
}

var texts = []string{
	"output on\nguarantee on",
	"input alone",
	`timing moore
	input t: -20..-3
	output echo: -20..-3
	output one: 7..7
	guarantee G(next(echo) = t)`,
	`input ask: {up, down, none}, call[3]
	output floor: 0..2
	output lamp[2]: {up, down, none}
	assume calm: G !(call[0] & call[1] & call[2] & ask = up)
	guarantee G(next(floor) <= floor + 1 & floor <= next(floor) + 1 & lamp[0] = ask & lamp[1] != ask)
	guarantee serves[i in 0..2]: G(call[i] -> F floor = i)`,
	`input int, func: 0..5
	input Func: {outputs, Inputs, nil, NULL}
	output step, Step, errno
	output inputs: {a_b, aB, init, String}
	output wide: -1000000000..1000000000
	assume return: G(int != 5 | func != 5)
	guarantee G((step <-> func > 2) & (Step <-> Func = nil) & (errno <-> Y step) & (inputs = aB <-> int = 1) & wide = (int - 2) * 300000000)`,
	`input a, b
	output x, y
	assume alone: G !(a & b)
	interlock stops: G(b -> !x & !y)
	assume rests: G(a | Y a -> X !b)
	guarantee holds: G(a -> x & X(x U y))`,
	`const wall = [[0, 2, 1], [1, 0, -3]]
	input cell[2][3]: -1..1, row: 1..2
	output seen: -9..9, now: -3..3, grid[2][1][2]
	var last: {idle, busy} = busy becomes if next(cell[0][0]) > 0 then busy else idle
	var column: 0..2 = 1 becomes (column + 1) % 3
	assume apart: G(cell[0][0] = 1 -> next(cell[1][2]) != 1)
	guarantee looks: G(next(seen) = cell[row - 1][column] * wall[row - 1][column] + (last = busy))
	guarantee rounds: G(now = (cell[0][1] - 4 * row) / 3)
	interlock marks[i in 0..1]: G(grid[i][0][1] <-> cell[i][1] = 0)`,
}

// Contracts returns runs of contracts with every kind of signal, and with names that programming
// languages reserve; then of the examples, of random contracts, and of circuits that were not made for theirs.
func Contracts(t testing.TB, random *rand.Rand) (recordings []Recording) {
	var controllers []*contract.Controller
	for _, text := range texts {
		controllers = append(controllers, Synthesized(t, text))
	}
	for _, name := range []string{"door", "lift", "boiler", "breaker", "greenhouse/greenhouse"} {
		controllers = append(controllers, Example(t, name))
	}
	for _, c := range append(controllers, arbitraryControllers(t, random)...) {
		recordings = append(recordings, Record(c, random, 300))
	}
	return recordings
}

// Field returns long runs of large controllers, or skips the test without the corpus.
func Field(t testing.TB, random *rand.Rand) (recordings []Recording) {
	large := []string{"junction_two_phases", "pumps_short", "pumps_policy"}
	for _, file := range corpus.Suite(t, "field") {
		if name := path.Base(file.Name); slices.Contains(large, strings.TrimSuffix(name, ".contract")) {
			recordings = append(recordings, Record(Synthesized(t, file.Text), random, 3000))
		}
	}
	if len(recordings) != len(large) {
		t.Fatalf("the corpus has %d of %q", len(recordings), large)
	}
	return recordings
}

// Example returns the controller of a contract in the folder examples.
func Example(t testing.TB, name string) *contract.Controller {
	_, here, _, _ := runtime.Caller(0)
	text, err := os.ReadFile(filepath.Join(filepath.Dir(here), "../../../examples", name+".contract"))
	if err != nil {
		t.Fatal(err)
	}
	return Synthesized(t, string(text))
}

// Synthesized returns the controller of a realizable contract.
func Synthesized(t testing.TB, text string) *contract.Controller {
	controller, err := parsed(t, text).Synthesize(context.Background())
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return controller
}

func parsed(t testing.TB, text string) *contract.Contract {
	c, err := contract.Parse(context.Background(), "", text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return c
}

// Record runs a controller on inputs that drift, calmly for a while and then wildly, and sometimes leave their ranges.
func Record(controller *contract.Controller, random *rand.Rand, steps int) Recording {
	r, run := Recording{Controller: controller}, controller.Start()
	var sensors []contract.Signal
	var values []int
	for _, s := range controller.Contract().Signals() {
		if s.Input {
			sensors, values = append(sensors, s), append(values, (s.Min+s.Max)/2)
		}
	}
	outputs := make([]int, len(controller.Contract().Signals())-len(sensors))
	var transcript strings.Builder
	for step := range steps {
		calm := []int{40, 4, 1}[step/50%3] // one in so many values changes
		inputs := make([]int, len(sensors))
		for i, s := range sensors {
			if random.IntN(calm) == 0 {
				values[i] = min(max(values[i]+random.IntN(7)-3, s.Min), s.Max)
			}
			inputs[i] = glitched(s, values[i], random, calm)
		}
		err := run.StepValues(inputs, outputs)
		for _, value := range outputs {
			fmt.Fprint(&transcript, value, " ")
		}
		for _, rule := range run.Broken() {
			fmt.Fprintf(&transcript, "[%s] ", rule.Name)
		}
		if broken := new(*contract.BrokenAssumption); errors.As(err, broken) {
			fmt.Fprint(&transcript, (*broken).Rule, " at ", (*broken).Step)
		}
		transcript.WriteString("\n")
		r.Steps = append(r.Steps, inputs)
	}
	r.Transcript = transcript.String()
	return r
}

// glitched mostly returns value, and else any other, or a wild one that generated code can still be given.
func glitched(s contract.Signal, value int, random *rand.Rand, calm int) int {
	switch glitch := random.IntN(20 * calm); {
	case glitch > 2:
		return value
	case glitch > 0, s.Boolean:
		return s.Min + random.IntN(s.Max-s.Min+1)
	case s.Values != nil:
		return []int{s.Max + 1, math.MaxUint16}[random.IntN(2)]
	}
	return []int{s.Min - 1, s.Max + 1, math.MinInt32, math.MaxInt32}[random.IntN(4)]
}

// Input returns the steps of all recordings as text, for a driver to read.
func Input(recordings []Recording) io.Reader {
	var text bytes.Buffer
	for _, r := range recordings {
		fmt.Fprintln(&text, len(r.Steps))
		for _, inputs := range r.Steps {
			fmt.Fprintln(&text, strings.Trim(fmt.Sprint(inputs), "[]"))
		}
	}
	return &text
}

// Compare fails the test at the first line of output that is not that of the transcripts.
func Compare(t testing.TB, recordings []Recording, output string) {
	t.Helper()
	for i, r := range recordings {
		for step, want := range strings.Split(r.Transcript, "\n")[:len(r.Steps)] {
			var got string
			got, output, _ = strings.Cut(output, "\n")
			if got != want {
				t.Fatalf("step %d of recording %d, with the inputs %v:\n got %s\nwant %s\n%v", step, i, r.Steps[step], got, want, r.Controller.Contract())
			}
		}
	}
}

// Files writes files to a new folder, and returns that.
func Files(t testing.TB, files map[string]string) string {
	dir := t.TempDir()
	for name, content := range files {
		file := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, []byte(content), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// Command runs a program in a folder, and returns its output. It skips the test if there is no such program.
func Command(t testing.TB, dir string, input io.Reader, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not on PATH", name)
	}
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stdin, cmd.Env = dir, input, append(os.Environ(), "GOWORK=off", "GOFLAGS=")
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %s: %v\n%.3000s", name, args, err, output)
	}
	return string(output)
}
