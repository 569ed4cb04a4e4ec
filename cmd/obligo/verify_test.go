package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileMustHoldWhatItClaims(t *testing.T) {
	const (
		setsOutput = "aag 0 0 0 1 0\n1\no0 O\n"
		setsInput  = `HOA: v1 Start: 0 AP: 1 "I" controllable-AP: 0 Acceptance: 0 t --BODY-- State: 0 [!0] 0 --END--`
	)
	for _, c := range []struct{ formula, file, want string }{
		{"A(G o)", "REALIZABLE\n" + setsOutput, "VERIFIED\nas a controller"},
		{"A(G o)", "UNREALIZABLE\n" + setsOutput, "REFUTED\nthe file claims UNREALIZABLE, but holds a controller"},
		{"A(G i)", setsInput, "VERIFIED\nas a counter-strategy"},
		{"A(G i)", "UNREALIZABLE\n" + setsInput, "VERIFIED\nas a counter-strategy"},
		{"A(G i)", "/* REALIZABLE */" + setsInput, "VERIFIED\nas a counter-strategy"},
		{"A(G i)", "/* aag */" + setsInput, "VERIFIED\nas a counter-strategy"},
		{"A(G i)", "\uFEFF// a note\r\nREALIZABLE\r\n" + setsInput, "REFUTED\nthe file claims REALIZABLE, but holds a counter-strategy"},
		{"A(G i)", strings.Join(strings.Split("REALIZABLE\n"+setsInput, ""), "\x00") + "\x00", "REFUTED\nthe file claims REALIZABLE"},
		{"false", "aag 2 2 0 0 0\n2\n4\ni0 clk\ni1 o\n", "VERIFIED\nas a counter-strategy"},
		{"false", "UNREALIZABLE\naag 0 0 0 0 0\n", "VERIFIED\nas a counter-strategy"},
		{"false", "REALIZABLE\naag 0 0 0 0 0\n", "REFUTED\nas a controller"},
	} {
		s, stdout, stderr := folder("").run(context.Background(), strings.NewReader(c.file),
			"verify", "-f", c.formula, "-ins", "i", "-outs", "o", "-controller", "-")
		if !strings.HasPrefix(stdout, c.want) || (s == no) != strings.HasPrefix(c.want, "REFUTED") {
			t.Errorf("%q: status %d\n%s%s", c.file, s, stdout, stderr)
		}
	}
}

func TestTheExtensionChoosesTheFormat(t *testing.T) {
	f := newFolder(t, nil)
	for args, want := range map[string]string{
		"synth -o @c.aag": "aag ", "synth -o @c.AIG": "aig ", "synth -o @c.dot": "digraph", "synth -o @c.go": "// Code generated",
		"synth -o @c.hoa": "HOA:", "synth -o @c.txt": "HOA:", "synth -format aiger -o @c.aig": "aag ", "translate -o @a.dot": "digraph",
	} {
		_, _, stderr := f.run(context.Background(), nil, append(strings.Fields(args), "-f", "F o", "-outs", "o")...)
		_, name, _ := strings.Cut(args, "@")
		if content, err := os.ReadFile(filepath.Join(string(f), name)); err != nil || stderr != "" || !strings.HasPrefix(string(content), want) {
			t.Errorf("%s: %v%s\n%.50s", args, err, stderr, content)
		}
	}
}
