package gocode

import (
	"bytes"
	"context"
	"fmt"
	"go/format"
	"io"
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

// The first release that wrote Go took all these names.
func TestATypeMayHideANameOfGo(t *testing.T) {
	c := replay.Synthesized(t, "input n: 0..5, int\noutput m: 0..5, true_\nassume G(n < 5)\nguarantee G(next(m) = n & (true_ <-> int))")
	files := map[string]string{"go.mod": "module generated\n\ngo 1.18\n"}
	var imports, calls, want string
	add := func(folder, name, inputs, output, says string, write func(io.Writer, ...Option) error) {
		var source strings.Builder
		if err := write(&source, WithPackage("p"), WithType(name)); err != nil {
			t.Fatal(err)
		}
		files[folder+"/p.go"] = source.String()
		files[folder+"/run.go"] = fmt.Sprintf("package p\n\nfunc Run() any {\nvar c %[1]s\nc.Step(%[1]sInputs{%s})\nreturn c.Step(%[1]sInputs{}).%[3]s\n}\n", name, inputs, output)
		imports += fmt.Sprintf("%[1]s \"generated/%[1]s\"\n", folder)
		calls, want = calls+"fmt.Println("+folder+".Run())\n", want+says+"\n"
	}
	for _, name := range strings.Fields("append byte copy error false int int64 len nil true uint8 uint16") {
		add("plain_"+name, name, "N1: 1 == 1", "M1", "true", func(w io.Writer, opts ...Option) error { return Write(context.Background(), w, c.Wires(), opts...) })
		if name != "int" && name != "int64" && name != "uint16" {
			add("typed_"+name, name, "N: 3", "M", "3", func(w io.Writer, opts ...Option) error { return WriteContract(context.Background(), w, c, opts...) })
		}
	}
	files["main.go"] = "package main\n\nimport (\n\"fmt\"\n" + imports + ")\n\nfunc main() {\n" + calls + "}\n"
	if got := replay.Command(t, replay.Files(t, files), nil, "go", "run", "."); got != want {
		t.Errorf("got\n%s", got)
	}
}
