package ccode_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/replay"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/ccode"
)

// places returns how C names each signal of one side, from the declaration of its struct.
func places(source, name string) (list []string) {
	body, _, _ := strings.Cut(source, "} "+name+";")
	body = body[strings.LastIndex(body, "typedef struct"):]
	for _, field := range regexp.MustCompile(`(?m)^ +(?:bool|int32_t) (\w+)(?:\[(\d+)\])?;`).FindAllStringSubmatch(body, -1) {
		length := 0
		if _, err := fmt.Sscan(field[2], &length); err != nil {
			list = append(list, field[1])
		}
		for i := range length {
			list = append(list, fmt.Sprintf("%s[%d]", field[1], i))
		}
	}
	return list
}

// driver returns a block of C that prints the transcript of a run.
func driver(source, prefix string, steps [][]int, outputs int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "{ %[1]s c; %[1]s_inputs in = {0}; %[1]s_outputs out; uint64_t at = 0; const char *rule; %[1]s_init(&c);\n", prefix)
	for _, step := range steps {
		for i, value := range step {
			fmt.Fprintf(&b, "in.%s = %d; ", places(source, prefix+"_inputs")[i], value)
		}
		fmt.Fprintf(&b, "%s_step(&c, &in, &out);\n", prefix)
		for _, place := range places(source, prefix+"_outputs")[:outputs] {
			fmt.Fprintf(&b, `printf("%%ld ", (long)out.%s); `, place)
		}
		fmt.Fprintf(&b, `if ((rule = %s_broken_assumption(&c, &at))) printf("%%s at %%d", rule, (int)at);`+"\nputs(\"\");\n", prefix)
	}
	return b.String() + "}\n"
}

func TestGeneratedCodeRunsLikeTheController(t *testing.T) {
	if _, err := exec.LookPath("cc"); err != nil {
		t.Skip("cc is not on PATH")
	}
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 2))
	var includes, blocks, want strings.Builder
	save := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	add := func(write func(*bytes.Buffer, ccode.Option) error, steps [][]int, outputs int, transcript string) {
		prefix, source := fmt.Sprint("machine", includes.Len()), new(bytes.Buffer)
		if err := write(source, ccode.WithPrefix(prefix)); err != nil {
			t.Fatal(err)
		}
		save(prefix+".h", source.String())
		fmt.Fprintf(&includes, "#include \"%s.h\"\n", prefix)
		blocks.WriteString(driver(source.String(), prefix, steps, outputs))
		want.WriteString(transcript)
	}
	for _, r := range replay.Contracts(t, random) {
		add(func(w *bytes.Buffer, prefix ccode.Option) error {
			return ccode.WriteContract(context.Background(), w, r.Controller, prefix)
		}, r.Steps, r.Outputs, r.Transcript)
	}
	awkward := append(arbitrary.AwkwardNames(), "int", "??/", "errno", "size_t", "NULL")
	machines := []*circuit.Machine{new(circuit.MachineHandle).Machine(), arbitrary.Machine(2, arbitrary.Shape{Inputs: awkward, Outputs: awkward, Latches: 9, Gates: 200})}
	for seed := range 10 {
		machines = append(machines, arbitrary.Machines().Example(seed))
	}
	for _, m := range machines {
		c := (*synth.Controller)(circuit.WrapMachine(m))
		steps, transcript := play(c, random)
		add(func(w *bytes.Buffer, prefix ccode.Option) error {
			return ccode.Write(context.Background(), w, c, prefix)
		}, steps, len(m.Outputs), transcript)
	}
	save("main.c", "#include <errno.h>\n#include <stdio.h>\n"+includes.String()+"int main(void) {\n"+blocks.String()+"return 0;\n}\n")
	compile := exec.Command("cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-o", "main", "main.c")
	compile.Dir = dir
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%.3000s", err, output)
	}
	got, err := exec.Command(filepath.Join(dir, "main")).Output()
	if diff := cmp.Diff(want.String(), string(got)); err != nil || diff != "" {
		t.Error(err, diff)
	}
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
