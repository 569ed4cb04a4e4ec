package replay_test

import (
	"context"
	"debug/elf"
	"fmt"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/internal/dev/replay"
	"github.com/ltlfplus/obligo/synth/ccode"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/gocode"
)

const (
	// Each figure is the mean over recorded steps, bad samples among them, in the quickest of some rounds.
	steps, rounds = 3000, 100
	patience      = 20 * time.Second // for a controller
)

// BenchmarkStep measures a step of the library, of generated Go and of generated C, for each
// contract of the field corpus that gets a controller. It needs no more than -benchtime 1x.
func BenchmarkStep(b *testing.B) {
	for _, file := range corpus.Suite(b, "field") {
		if file.Verdict != "REALIZABLE" {
			continue
		}
		b.Run(strings.TrimSuffix(path.Base(file.Name), ".contract"), func(b *testing.B) {
			ctx, cancel := context.WithTimeout(context.Background(), patience)
			defer cancel()
			c, err := contract.Parse(ctx, file.Name, file.Text)
			if err != nil {
				b.Fatal(err)
			}
			controller, err := c.Synthesize(ctx)
			if err != nil {
				b.Skip(err)
			}
			r := replay.Record(controller, rand.New(rand.NewPCG(1, 2)), steps)
			b.ReportMetric(0, "ns/op")
			measureRun(b, r)
			measureGo(b, r)
			measureC(b, r)
		})
	}
}

func measureRun(b *testing.B, r replay.Recording) {
	run, outputs := r.Controller.Start(), make([]int, len(r.Controller.Contract().Signals())-len(r.Steps[0]))
	best := time.Hour
	allocations := testing.AllocsPerRun(rounds-1, func() { // which runs once more to warm up
		start := time.Now()
		for _, inputs := range r.Steps {
			_ = run.StepValues(inputs, outputs) // some steps break assumptions
		}
		best = min(best, time.Since(start))
	})
	b.ReportMetric(float64(best)/steps, "run-ns/step")
	b.ReportMetric(allocations/steps, "run-allocs/step")
}

const goMain = `package main

import (
	"fmt"
	"reflect"
	"time"
)

var sink ControllerOutputs

func main() {
	steps := make([]ControllerInputs, next())
	for i := range steps {
		fill(reflect.ValueOf(&steps[i]).Elem())
	}
	var c Controller
	best := time.Hour
	for range %d {
		start := time.Now()
		for _, in := range steps {
			sink = c.Step(in)
		}
		best = min(best, time.Since(start))
	}
	fmt.Println(int64(best))
}
`

func measureGo(b *testing.B, r replay.Recording) {
	var source strings.Builder
	if err := gocode.WriteContract(context.Background(), &source, r.Controller, gocode.WithPackage("main")); err != nil {
		b.Fatal(err)
	}
	driver, err := os.ReadFile("../../../synth/gocode/testdata/typed.go")
	if err != nil {
		b.Fatal(err)
	}
	dir := replay.Files(b, map[string]string{
		"go.mod": "module generated\n\ngo 1.23\n", "controller.go": source.String(), "typed.go": string(driver), "main.go": fmt.Sprintf(goMain, rounds),
	})
	b.ReportMetric(numberIn(b, replay.Command(b, dir, replay.Input([]replay.Recording{r}), "go", "run", "."))/steps, "go-ns/step")
}

const cStep = `#include "controller.h"
void step(controller *c, const controller_inputs *in, controller_outputs *out) { controller_step(c, in, out); }
`

const cMain = `#include <stdio.h>
#include <time.h>
#include "controller.h"
void step(controller *c, const controller_inputs *in, controller_outputs *out);
static long next(void) { long n; return scanf("%%ld", &n) == 1 ? n : 0; }
static controller c;
static controller_inputs in[%d];
int main(void) {
    controller_outputs out;
    long steps = next();
    for (long i = 0; i < steps; i++) {%s}
    clock_t best = 0;
    for (int round = 0; round < %d; round++) {
        clock_t start = clock();
        for (long i = 0; i < steps; i++) step(&c, &in[i], &out);
        clock_t took = clock() - start;
        if (round == 0 || took < best) best = took;
    }
    printf("%%.0f %%zu", best * 1e9 / CLOCKS_PER_SEC, sizeof c);
}
`

// measureC counts as RAM the state and the stack frames of all functions, and as size the code and the tables.
func measureC(b *testing.B, r replay.Recording) {
	var source strings.Builder
	start := time.Now()
	if err := ccode.WriteContract(context.Background(), &source, r.Controller); err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(time.Since(start).Seconds(), "write-s")
	fill := ""
	for _, place := range replay.Places(source.String(), "controller_inputs") {
		fill += "in[i]." + place + " = next();"
	}
	dir := replay.Files(b, map[string]string{"controller.h": source.String(), "step.c": cStep, "main.c": fmt.Sprintf(cMain, steps, fill, rounds)})
	flags := []string{"-O2", "-fstack-usage", "-c", "step.c"}
	if runtime.GOARCH == "amd64" {
		flags = append(flags, "-mno-red-zone") // which the count of the stack would miss
	}
	replay.Command(b, dir, nil, "gcc", flags...)
	replay.Command(b, dir, nil, "gcc", "-O2", "-o", "main", "main.c", "step.o")
	figures := strings.Fields(replay.Command(b, dir, replay.Input([]replay.Recording{r}), filepath.Join(dir, "main")))
	b.ReportMetric(numberIn(b, figures[0])/steps, "c-ns/step")

	frames, err := os.ReadFile(filepath.Join(dir, "step.su"))
	if err != nil {
		b.Fatal(err)
	}
	ram := numberIn(b, figures[1])
	for _, frame := range strings.Split(strings.TrimSpace(string(frames)), "\n") {
		ram += numberIn(b, strings.Split(frame, "\t")[1])
	}
	b.ReportMetric(ram, "c-ram-B")
	b.ReportMetric(loadedSize(b, filepath.Join(dir, "step.o")), "c-size-B")
}

func loadedSize(b *testing.B, object string) (size float64) {
	file, err := elf.Open(object)
	if err != nil {
		b.Skip(err)
	}
	defer func() { _ = file.Close() }()
	for _, section := range file.Sections {
		if section.Flags&elf.SHF_ALLOC != 0 {
			size += float64(section.Size)
		}
	}
	return size
}

func numberIn(b *testing.B, text string) float64 {
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		b.Fatal(err)
	}
	return n
}
