package gocode

import (
	"context"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/replay"
	"github.com/ltlfplus/obligo/synth"
)

func controllerOf(m *circuit.Machine) *synth.Controller {
	return (*synth.Controller)(circuit.WrapMachine(m))
}

// generate returns the file for m, having checked that gofmt would not change it.
func generate(t rapid.TB, m *circuit.Machine, opts ...Option) string {
	t.Helper()
	var file strings.Builder
	if err := Write(context.Background(), &file, controllerOf(m), opts...); err != nil {
		t.Fatal(err)
	}
	formatted, err := format.Source([]byte(file.String()))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(formatted), file.String()); diff != "" {
		t.Fatal(diff)
	}
	return file.String()
}

func TestFilesAreReproducible(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		m := arbitrary.Machines().Draw(t, "machine")
		if diff := cmp.Diff(generate(t, m), generate(t, m, Option{})); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestOutputsMethodNeedsMoore(t *testing.T) {
	for _, moore := range []bool{true, false} {
		m := arbitrary.Machine(1, arbitrary.Shape{
			Inputs: arbitrary.Names("i", 4), Outputs: arbitrary.Names("o", 20), Latches: 2, Gates: 30, Moore: moore,
		})
		if got := strings.Contains(generate(t, m), ") Outputs()"); got != moore {
			t.Errorf("Moore: %v, but has Outputs: %v", moore, got)
		}
	}
}

func TestFieldNames(t *testing.T) {
	meter := budget.New(context.Background())
	names := []string{"door_open", "req[3]", "cell[1][2]", "func", "门", "", "x1", "X1", "x1_2", "x 1", "größe"}
	want := []string{"DoorOpen", "Req3", "Cell1_2", "Func", "P门", "P", "X1", "X1_3", "X1_2", "X1_4", "Größe"}
	if diff := cmp.Diff(want, fieldNames(meter, names)); diff != "" {
		t.Error(diff)
	}
	arbitrary.Check(t, 100, func(t *rapid.T) {
		name := rapid.OneOf(rapid.String(), rapid.StringMatching(`[aA12_]{0,4}`))
		seen := map[string]bool{}
		for _, field := range fieldNames(meter, rapid.SliceOf(name).Draw(t, "names")) {
			if seen[field] || !token.IsIdentifier(field) || !token.IsExported(field) {
				t.Fatalf("bad field %q", field)
			}
			seen[field] = true
		}
	})
}

func TestRefusals(t *testing.T) {
	for i, opt := range []Option{WithPackage(""), WithPackage("_"), WithPackage("a\nb"), WithType("func"), WithType("bool"), WithType("1")} {
		var file strings.Builder
		if err := Write(context.Background(), &file, new(synth.Controller), opt); err == nil || file.Len() > 0 {
			t.Errorf("option %d: error %v after %d bytes", i, err, file.Len())
		}
	}
	if Write(context.Background(), io.Discard, nil) == nil {
		t.Error("a nil controller was written")
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func largeMachine(gates int) *circuit.Machine {
	return arbitrary.Machine(1, arbitrary.Shape{
		Inputs: arbitrary.Names("i", 20), Outputs: arbitrary.Names("o", 20), Latches: 50, Gates: gates, Choices: 2, Goal: true,
	})
}

func TestWriteStops(t *testing.T) {
	large := controllerOf(largeMachine(50_000))
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cancelling := writerFunc(func(p []byte) (int, error) { cancel(); return len(p), nil })
	if err := Write(ctx, cancelling, large); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled halfway: %v", err)
	}
	if err := Write(budget.WithLimit(context.Background(), 1<<13), io.Discard, large); !errors.Is(err, budget.ErrMemory) {
		t.Errorf("without memory: %v", err)
	}
	broken := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	for _, c := range []*synth.Controller{large, new(synth.Controller)} {
		if err := Write(context.Background(), broken, c); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("to a broken writer: %v", err)
		}
	}
}

// play returns random inputs for m, and what testdata/driver.go must print for them.
func play(random *rand.Rand, m *circuit.Machine) (steps [][]bool, transcript string) {
	transcript = fmt.Sprintf("%q %q\n", m.Inputs, m.Outputs)
	run := controllerOf(m).Start()
	for range 16 {
		inputs, outputs := make([]bool, len(m.Inputs)), make([]bool, len(m.Outputs))
		for i := range inputs {
			inputs[i] = random.IntN(2) == 0
		}
		run.StepBits(inputs, outputs)
		steps = append(steps, inputs)
		transcript += fmt.Sprintln(outputs, m.Goal != circuit.False, run.GoalReached())
	}
	return steps, transcript + "allocations: 0\n"
}

func TestGeneratedCodeRunsLikeTheController(t *testing.T) {
	awkward := arbitrary.AwkwardNames()
	machines := []*circuit.Machine{
		new(circuit.MachineHandle).Machine(),
		largeMachine(3000),
		arbitrary.Machine(2, arbitrary.Shape{Inputs: awkward, Outputs: awkward, Latches: 9, Gates: 200}),
		arbitrary.Machine(3, arbitrary.Shape{Inputs: awkward, Outputs: awkward, Gates: 3000}),
		arbitrary.Machine(4, arbitrary.Shape{Inputs: awkward, Outputs: awkward, Latches: 40, Gates: 3000, Moore: true}),
	}
	for seed := range 20 {
		machines = append(machines, arbitrary.Machines().Example(seed))
	}

	files := map[string]string{}
	random := rand.New(rand.NewPCG(1, 2))
	var calls, want strings.Builder
	for i, m := range machines {
		name := fmt.Sprint("C", i)
		files[name+".go"] = generate(t, m, WithPackage("main"), WithType(name))
		steps, transcript := play(random, m)
		fmt.Fprintf(&calls, "play((*%[1]s).Step, %[1]sInputNames[:], %[1]sOutputNames[:], %#[2]v)\n", name, steps)
		want.WriteString(transcript)
	}
	files["main.go"] = "package main\n\nfunc main() {\n" + calls.String() + "}\n"

	if diff := cmp.Diff(want.String(), runGo(t, files, nil)); diff != "" {
		t.Error(diff)
	}
}

// runGo vets and runs a program, with the driver of testdata, in the oldest Go that has generics.
func runGo(t *testing.T, files map[string]string, input io.Reader) string {
	t.Helper()
	for _, name := range []string{"driver.go", "typed.go"} {
		driver, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(driver)
	}
	files["go.mod"] = "module generated\n\ngo 1.18\n"
	dir := replay.Files(t, files)
	replay.Command(t, dir, nil, "go", "vet", "-bools=false", ".") // a random rule may well be redundant
	return replay.Command(t, dir, input, "go", "run", ".")
}
