package gocode

import (
	"bytes"
	"context"
	"fmt"
	"go/format"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/replay"
)

// repeat compares the runs of generated code with recordings. Then the program prints last, which must give want.
func repeat(t *testing.T, recordings []replay.Recording, last, want string) {
	files, calls := map[string]string{}, ""
	for i, r := range recordings {
		name, source := fmt.Sprint("C", i), new(bytes.Buffer)
		if err := WriteContract(context.Background(), source, r.Controller, WithPackage("main"), WithType(name)); err != nil {
			t.Fatal(err)
		}
		if formatted, err := format.Source(source.Bytes()); err != nil || string(formatted) != source.String() || strings.Contains(source.String(), "import") {
			t.Errorf("%s is not as gofmt leaves it, or imports something: %v", name, err)
		}
		files[name+".go"] = source.String()
		calls += fmt.Sprintf("repeat((*%[1]s).Step, (*%[1]s).BrokenAssumption, (*%[1]s).Broken)\n", name)
	}
	files["main.go"] = "package main\n\nimport \"fmt\"\n\nfunc main() {\n" + calls + "fmt.Println(" + last + ")\n}\n"
	output := runGo(t, files, replay.Input(recordings))
	replay.Compare(t, recordings, output)
	if !strings.HasSuffix(output, recordings[len(recordings)-1].Transcript+want+"\n") {
		t.Errorf("the output ends with %q, not with the last run and %q", output[max(0, len(output)-200):], want)
	}
}

func TestTypedCodeRunsLikeTheContractsController(t *testing.T) {
	repeat(t, replay.Contracts(t, rand.New(rand.NewPCG(1, 2))),
		"C3AskDown, C3Ask(9), load(new(C2), save(new(C3))), load(new(C2), nil)",
		"down invalid the state is that of another controller the text is not the state of a generated controller")
}

func TestLargeControllersCarryOnAfterBadSamples(t *testing.T) {
	repeat(t, replay.Field(t, rand.New(rand.NewPCG(1, 2))), "load(new(C0), save(new(C1)))", "the state is that of another controller")
}
