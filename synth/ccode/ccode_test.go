package ccode_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/replay"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/ccode"
	"github.com/ltlfplus/obligo/synth/contract"
)

// driver returns a block of C that reads the steps of a run, and prints its transcript.
func driver(source, prefix string) string {
	text := "{ @ c; @_inputs in = {0}; @_outputs out; uint64_t at; const char *rule; @_init(&c);\nfor (long steps = next(); steps > 0; steps--) {\n"
	for _, place := range replay.Places(source, prefix+"_inputs") {
		text += "in." + place + " = next();\n"
	}
	text += "@_step(&c, &in, &out);\n"
	for _, place := range replay.Places(source, prefix+"_outputs") {
		text += `printf("%ld ", (long)out.` + place + ");\n"
	}
	return strings.ReplaceAll(text+`for (unsigned n = 0; (rule = @_broken(&c, n)); n++) printf("[%s] ", rule);
if ((rule = @_broken_assumption(&c, &at))) printf("%s at %d", rule, (int)at);
puts("");
}}
`, "@", prefix)
}

// repeat compiles what write makes for each recording, and compares the runs.
func repeat(t *testing.T, recordings []replay.Recording, write func(i int, w io.Writer, prefix ccode.Option) error) {
	files, includes, blocks := map[string]string{}, "#include <errno.h>\n#include <stdio.h>\n", ""
	for i := range recordings {
		prefix, source := fmt.Sprint("machine", i), new(bytes.Buffer)
		if err := write(i, source, ccode.WithPrefix(prefix)); err != nil {
			t.Fatal(err)
		}
		files[prefix+".h"] = source.String()
		includes += fmt.Sprintf("#include \"%s.h\"\n", prefix)
		blocks += driver(source.String(), prefix)
	}
	files["main.c"] = includes + "static long next(void) { long n; return scanf(\"%ld\", &n) == 1 ? n : 0; }\nint main(void) {\n" + blocks + "return 0;\n}\n"
	dir := replay.Files(t, files)
	replay.Command(t, dir, nil, "cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-ftrapv", "-o", "main", "main.c")
	replay.Compare(t, recordings, replay.Command(t, dir, replay.Input(recordings), filepath.Join(dir, "main")))
}

// repeatContracts gives each in turn one of the efforts, so that the search for readable code ends at all sorts of places.
func repeatContracts(t *testing.T, recordings []replay.Recording, efforts ...arbitrary.Effort) {
	repeat(t, recordings, func(i int, w io.Writer, prefix ccode.Option) error {
		return ccode.WriteContract(efforts[i%len(efforts)].Context(), w, recordings[i].Controller, prefix)
	})
}

func TestTypedCodeRunsLikeTheContractsController(t *testing.T) {
	repeatContracts(t, replay.Contracts(t, rand.New(rand.NewPCG(3, 4))), 0, 30_000, 0, 300_000, 0, 3_000_000, 0)
}

func TestLargeControllersCarryOnAfterBadSamples(t *testing.T) {
	repeatContracts(t, replay.Field(t, rand.New(rand.NewPCG(1, 2))), 0)
}

func TestGeneratedCodeRunsLikeTheController(t *testing.T) {
	awkward := append(arbitrary.AwkwardNames(), "int", "??/", "errno", "size_t", "NULL")
	machines := []*circuit.Machine{new(circuit.MachineHandle).Machine(), arbitrary.Machine(2, arbitrary.Shape{Inputs: awkward, Outputs: awkward, Latches: 9, Gates: 200})}
	for seed := range 10 {
		machines = append(machines, arbitrary.Machines().Example(seed))
	}
	var controllers []*synth.Controller
	var recordings []replay.Recording
	random := rand.New(rand.NewPCG(1, 2))
	for i, m := range machines {
		controllers = append(controllers, (*synth.Controller)(circuit.WrapMachine(m)))
		steps, transcript := play(controllers[i], random)
		recordings = append(recordings, replay.Recording{Controller: new(contract.Controller), Steps: steps, Transcript: transcript})
	}
	repeat(t, recordings, func(i int, w io.Writer, prefix ccode.Option) error {
		return ccode.Write(context.Background(), w, controllers[i], prefix)
	})
}

func play(c *synth.Controller, random *rand.Rand) (steps [][]int, transcript string) {
	run, inputs, outputs := c.Start(), make([]bool, len(c.Inputs())), make([]bool, len(c.Outputs()))
	for range 12 {
		step := make([]int, len(inputs))
		for i := range step {
			step[i] = random.IntN(2)
			inputs[i] = step[i] == 1
		}
		run.StepBits(inputs, outputs)
		for _, value := range outputs {
			transcript += map[bool]string{false: "0 ", true: "1 "}[value]
		}
		steps, transcript = append(steps, step), transcript+"\n"
	}
	return steps, transcript
}

func TestPrefixesThatCDoesNotAllowAreRefused(t *testing.T) {
	for _, prefix := range []string{"int", "2x", "a b", "_x", "in", "size_t", "a*/"} {
		var out bytes.Buffer
		if err := ccode.Write(context.Background(), &out, new(synth.Controller), ccode.WithPrefix(prefix)); err == nil || out.Len() > 0 {
			t.Errorf("%q gives %v, and %d bytes", prefix, err, out.Len())
		}
	}
}
