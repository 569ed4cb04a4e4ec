package gocode

import (
	"bytes"
	"context"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/internal/dev/replay"
)

func TestTypedCodeRunsLikeTheContractsController(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("go is not on PATH")
	}
	driver, err := os.ReadFile("testdata/typed.go")
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{"go.mod": "module generated\n\ngo 1.23\n", "driver.go": string(driver)}
	var calls, want strings.Builder
	for i, r := range replay.Contracts(t, rand.New(rand.NewPCG(1, 2))) {
		name, source := fmt.Sprint("C", i), new(bytes.Buffer)
		if err := WriteContract(context.Background(), source, r.Controller, WithPackage("main"), WithType(name)); err != nil {
			t.Fatal(err)
		}
		if formatted, err := format.Source(source.Bytes()); err != nil || string(formatted) != source.String() || strings.Contains(source.String(), "import") {
			t.Errorf("%s is not as gofmt leaves it, or imports something: %v", name, err)
		}
		files[name+".go"] = source.String()
		fmt.Fprintf(&calls, "var c%[1]s %[1]s\nplay(c%[1]s.Step, c%[1]s.BrokenAssumption, %#[2]v)\n", name, r.Steps)
		want.WriteString(r.Transcript)
	}
	files["main.go"] = "package main\n\nimport \"fmt\"\n\nfunc main() {\n" + calls.String() + "fmt.Print(C6AskDown, C6Ask(9))\n}\n"
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	runGo(t, dir, "vet")
	if diff := cmp.Diff(want.String()+"down invalid", runGo(t, dir, "run")); diff != "" {
		t.Error(diff)
	}
}
