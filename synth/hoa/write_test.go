package hoa_test

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/hoa"
)

var ctx = context.Background()

func controllerOf(m *circuit.Machine) *synth.Controller {
	return (*synth.Controller)(circuit.WrapMachine(m))
}

func write(t rapid.TB, c *synth.Controller) string {
	t.Helper()
	var file strings.Builder
	if err := hoa.Write(ctx, &file, c); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func read(t rapid.TB, file string) *synth.Controller {
	t.Helper()
	c, err := hoa.Read(ctx, strings.NewReader(file))
	if err != nil {
		t.Fatalf("%v in\n%.1000s", err, file)
	}
	return c
}

// behaviour returns the outputs of c at each step, followed by GoalReached.
func behaviour(c *synth.Controller, steps [][]bool) (trace [][]bool) {
	run := c.Start()
	for _, inputs := range steps {
		outputs := make([]bool, len(c.Outputs()))
		run.StepBits(inputs, outputs)
		trace = append(trace, append(outputs, run.GoalReached()))
	}
	return trace
}

func drawSteps(t *rapid.T, inputs int) [][]bool {
	return rapid.SliceOfN(rapid.SliceOfN(rapid.Bool(), inputs, inputs), 16, 16).Draw(t, "steps")
}

func checkRoundTrip(t *rapid.T, c *synth.Controller) {
	file := write(t, c)
	loaded, steps := read(t, file), drawSteps(t, len(c.Inputs()))
	if diff := cmp.Diff(behaviour(c, steps), behaviour(loaded, steps)); diff != "" {
		t.Fatal(diff)
	}
	if diff := cmp.Diff([][]string{c.Inputs(), c.Outputs()}, [][]string{loaded.Inputs(), loaded.Outputs()}, cmpopts.EquateEmpty()); diff != "" {
		t.Fatal(diff)
	}
	// Only a minimal machine keeps its size whatever circuit it comes from.
	if again := write(t, loaded); strings.Count(again, "\n") != strings.Count(file, "\n") || write(t, c) != file {
		t.Fatalf("%s\nbecame\n%s", file, again)
	}
	if m := (*circuit.MachineHandle)(loaded).Machine(); slices.ContainsFunc(m.Circuit, func(n circuit.Node) bool {
		return n.Kind == circuit.Input && n.Label() >= len(m.Inputs)
	}) {
		t.Fatal("the round trip left a choice open")
	}
}

func TestRoundTrip(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) { checkRoundTrip(t, controllerOf(arbitrary.Machines().Draw(t, "machine"))) })
}

func TestRoundTripOfLargerMachines(t *testing.T) {
	shape := arbitrary.Shape{Inputs: arbitrary.Names("i", 6), Outputs: arbitrary.Names("o", 4), Latches: 6, Gates: 120, Goal: true}
	arbitrary.Check(t, 100, func(t *rapid.T) {
		checkRoundTrip(t, controllerOf(arbitrary.Machine(rapid.Uint64().Draw(t, "seed"), shape)))
	})
}

func TestAwkwardNamesSurvive(t *testing.T) {
	names := arbitrary.AwkwardNames()
	c := read(t, write(t, controllerOf(arbitrary.Machine(1, arbitrary.Shape{Inputs: names[:20], Outputs: names[20:]}))))
	if diff := cmp.Diff(names, slices.Concat(c.Inputs(), c.Outputs())); diff != "" {
		t.Error(diff)
	}
}

// wired returns the controller whose outputs build makes from n inputs.
func wired(n int, build func(b *circuit.Builder) []circuit.Wire) *synth.Controller {
	b := circuit.NewBuilder(budget.New(ctx))
	drivers := build(b)
	return controllerOf(&circuit.Machine{
		Inputs: arbitrary.Names("i", n), Outputs: arbitrary.Names("o", len(drivers)), Circuit: b.Nodes, Drivers: drivers,
	})
}

// delayLine repeats its input after that many steps, with 2^length states.
func delayLine(length int) *synth.Controller {
	return wired(1, func(b *circuit.Builder) []circuit.Wire {
		w := b.Input(0)
		for range length {
			w = b.Delay(w)
		}
		return []circuit.Wire{w}
	})
}

func TestWideGuardsStayShort(t *testing.T) {
	const n = 100
	c := wired(2*n, func(b *circuit.Builder) []circuit.Wire {
		pairs, parity := circuit.True, circuit.False
		for i := range n {
			pairs, parity = b.And(pairs, b.Or(b.Input(i), b.Input(n+i))), b.Xor(parity, b.Input(i))
		}
		return []circuit.Wire{pairs, b.Delay(parity)}
	})
	file := write(t, c)
	if len(file) > 300_000 || !strings.Contains(file, "Alias:") {
		t.Errorf("the file has %d bytes", len(file))
	}
	loaded := read(t, file)
	for flipped := range 2 * n {
		steps := [][]bool{slices.Repeat([]bool{true}, 2*n), slices.Repeat([]bool{true}, n), nil}
		steps[0][flipped], steps[1][flipped/2] = false, false
		if diff := cmp.Diff(behaviour(c, steps), behaviour(loaded, steps)); diff != "" {
			t.Fatal(diff)
		}
	}
}

func TestTooLargeIsRefusedBeforeWriting(t *testing.T) {
	echo := wired(1000, func(b *circuit.Builder) (outputs []circuit.Wire) {
		for i := range 1000 {
			outputs = append(outputs, b.Input(i))
		}
		return outputs
	})
	for want, c := range map[string]*synth.Controller{"65536 states": delayLine(40), "16384 diagram nodes": echo} {
		var file strings.Builder
		if err := hoa.Write(ctx, &file, c); !errors.Is(err, hoa.ErrTooLarge) || !strings.Contains(err.Error(), want) || file.Len() > 0 {
			t.Errorf("got %v after %d bytes, want %q", err, file.Len(), want)
		}
	}
}

type failingWriter struct{}

func (failingWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestFailuresWrapTheirCause(t *testing.T) {
	brief, cancel := context.WithTimeout(ctx, time.Millisecond)
	defer cancel()
	_, reading := hoa.Read(bdd.WithMemoryLimit(ctx, 100<<10), strings.NewReader(write(t, delayLine(10))))
	for i, pair := range [][2]error{
		{hoa.Write(brief, io.Discard, delayLine(16)), context.DeadlineExceeded},
		{hoa.Write(bdd.WithMemoryLimit(ctx, 1<<20), io.Discard, delayLine(16)), bdd.ErrMemory},
		{hoa.Write(ctx, failingWriter{}, delayLine(1)), io.ErrClosedPipe},
		{hoa.Write(ctx, failingWriter{}, delayLine(10)), io.ErrClosedPipe},
		{reading, bdd.ErrMemory},
	} {
		if !errors.Is(pair[0], pair[1]) {
			t.Errorf("case %d: got %v, want %v", i, pair[0], pair[1])
		}
	}
	if hoa.Write(ctx, io.Discard, nil) == nil {
		t.Error("a nil controller was written")
	}
}
