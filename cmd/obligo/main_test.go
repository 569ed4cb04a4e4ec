package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/families"
)

const (
	arbiter = "A(G(!(g1 & g2))) & (E(F r1) -> E(F g1)) & (E(F r2) -> E(F g2))"
	echo    = "A(G(o <-> i))"
	buses   = `INFO { TITLE: "t" DESCRIPTION: "d" SEMANTICS: Mealy TARGET: Mealy }
GLOBAL { PARAMETERS { n = 1; } }
MAIN { INPUTS { r[n]; } OUTPUTS { g; } ASSERT { &&[0 <= k < n] (r[k] <-> g); } }`
)

// A folder is a place with files, which arguments name as @file.
type folder string

func newFolder(t *testing.T, files map[string]string) folder {
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder(dir)
}

func (f folder) run(ctx context.Context, stdin io.Reader, args ...string) (s status, stdout, stderr string) {
	var out, errs bytes.Buffer
	expanded := make([]string, len(args))
	for i, arg := range args {
		expanded[i] = strings.Replace(arg, "@", string(f)+string(filepath.Separator), 1)
	}
	s = (&command{stdin: stdin, stdout: &out, stderr: &errs}).run(ctx, expanded)
	return s, out.String(), errs.String()
}

func TestCommandLines(t *testing.T) {
	f := newFolder(t, map[string]string{
		"arbiter.ltlfplus": arbiter, "arbiter.part": ".outputs: g1, g2\r\n.inputs r1 r2",
		"echo.txt": echo, "sides": ".inputs: i", "goal.ltlf": "F(o & X[!] o)", "goal.part": ".inputs:\n.outputs: o",
		"quantified.ltlf": echo, "empty.ltlfplus": "", "buses.tlsf": buses,
		"past.ppltlplus": "A(o <-> Y i)", "past.ppltl": "o & Y !o", "live.ltl": "G F i -> G F o", "response.ltl": "G(i -> F o)",
		"typo.ltlfplus": "E(F r1) &\n A(G g3)", "typo.part": ".inputs r1\n.outputs g1", "broken.hoa": "HOA: v1\nStates: x",
	})
	for _, c := range []struct {
		args           string // separated by commas
		status         status
		stdout, stderr string // how the one starts, and what the other contains
	}{
		{"synth,@arbiter.ltlfplus", yes, "REALIZABLE\nHOA: v1", ""},
		{"synth,@arbiter.ltlfplus,-format,aiger,-stats", yes, "REALIZABLE\naag ", "work: "},
		{"synth,-format,dot,@arbiter.ltlfplus,-solver,forward", yes, "REALIZABLE\ndigraph", ""},
		{"synth,@arbiter.ltlfplus,-format,go,-preprocess=false,-product,incremental", yes, "REALIZABLE\n// Code generated", ""},
		{"synth,@goal.ltlf,-realizability,-solver,scc", yes, "REALIZABLE\n", ""},
		{"synth,@echo.txt,-part,@sides", no, "UNREALIZABLE\nHOA: v1", ""},
		{"synth,@echo.txt,-outs,o,-semantics,mealy", yes, "REALIZABLE\n", ""},
		{"synth,-,-ins,i,-core", no, "UNREALIZABLE\nA(G(o <-> i))\n", ""},
		{"synth,-f,A(G o) & E(F p) & E(F !o),-ins,,-core", no, "UNREALIZABLE\nA(G o) &\nE(F !o)\n", ""},
		{"synth,-f,F(GFa & X),-outs,GFa X", yes, "REALIZABLE\n", ""},
		{"synth,@buses.tlsf", yes, "REALIZABLE\n", ""},
		{"synth,@buses.tlsf,-param,n=2", no, "UNREALIZABLE\n", ""},
		{"synth,@buses.tlsf,-semantics,moore", no, "UNREALIZABLE\n", ""},
		{"synth,@past.ppltlplus,-ins,i", yes, "REALIZABLE\n", ""},
		{"synth,@past.ppltl,-outs,o", yes, "REALIZABLE\n", ""},
		{"synth,@live.ltl,-ins,i", yes, "REALIZABLE\n", ""},
		{"synth,-f,i & o U o,-ins,i", no, "UNREALIZABLE\n", "-f:1:"},
		{"synth,-f,i & o U o,-ins,i,-dialect,lydia", yes, "REALIZABLE\n", ""},
		{"translate,@goal.ltlf,-stats", yes, "HOA: v1", "states: 3"},
		{"translate,-f,A(G a) | E(F b),-format,dot", yes, "digraph", ""},
		{"synth,@echo.txt,-ins,j", yes, "REALIZABLE\n", `no proposition "j"`},
		{"translate,@goal.ltlf,-o,@goal.aag", yes, "", "gets HOA"},
		{"help", yes, "Usage:", ""},
		{"synth,-h", yes, "Usage of obligo synth", ""},

		{"solve", badInput, "", `no command "solve"`},
		{"synth", badInput, "", "no specification"},
		{"synth,@goal.ltlf,-o,@goal.ltlf", badInput, "", "would overwrite"},
		{"synth,a,b", badInput, "", "more than one SPEC"},
		{"synth,@absent.ltlf", badInput, "", "absent.ltlf"},
		{"synth,@empty.ltlfplus", badInput, "", "empty.ltlfplus:1:1: "},
		{"synth,@typo.ltlfplus", badInput, "", `typo.ltlfplus:2:6: the proposition "g3"`},
		{"synth,@quantified.ltlf,-ins,i", badInput, "", "quantified.ltlf:1:1: "},
		{"synth,@echo.txt", badInput, "", "no partition"},
		{"synth,@echo.txt,-ins,i o,-outs,o", badInput, "", `"o" is both an input and an output`},
		{"synth,@response.ltl,-ins,i", yes, "REALIZABLE", ""},
		{"translate,@response.ltl", yes, "HOA: v1\nStates: 2", ""},
		{"synth,@live.ltl,-ins,i,-solver,safereach", badInput, "", "AE or EA"},
		{"synth,@buses.tlsf,-ins,g", badInput, "", "its own partition"},
		{"synth,@goal.ltlf,-solver,best", badInput, "", "the choices are auto"},
		{"synth,@goal.ltlf,-memory,much", badInput, "", "expected a size"},
		{"translate,-f,AE(F a)", yes, "HOA: v1\nStates: 2", ""},
		{"verify,@goal.ltlf", badInput, "", "needs -controller"},
		{"verify,@goal.ltlf,-controller,@broken.hoa", badInput, "", "broken.hoa:2:9: "},
		{"synth,@arbiter.ltlfplus,-memory,1KB", exhausted, "", "memory budget of 1KB"},
	} {
		s, stdout, stderr := f.run(context.Background(), strings.NewReader(echo), strings.Split(c.args, ",")...)
		if s != c.status || !strings.HasPrefix(stdout, c.stdout) || (stdout == "") != (c.stdout == "") ||
			!strings.Contains(stderr, c.stderr) || (stderr == "") != (c.stderr == "") {
			t.Errorf("%s: status %d\nstdout: %.200s\nstderr: %s", c.args, s, stdout, stderr)
		}
	}
}

func TestSavedStrategiesAreVerifiedOrRefuted(t *testing.T) {
	f := newFolder(t, nil)
	expect := func(want status, stdout string, args ...string) {
		t.Helper()
		if s, out, errs := f.run(context.Background(), nil, append(args, "-ins", "i", "-outs", "o")...); s != want || !strings.HasPrefix(out, stdout) {
			t.Errorf("%v: status %d\n%s%s", args, s, out, errs)
		}
	}
	for _, format := range []string{"hoa", "aiger", "aig"} {
		expect(yes, "REALIZABLE\n", "synth", "-f", echo, "-semantics", "mealy", "-format", format, "-o", "@c")
		expect(yes, "VERIFIED\nas a controller", "verify", "-f", echo, "-semantics", "mealy", "-controller", "@c")
		expect(no, "REFUTED\nas a controller: o depends on", "verify", "-f", echo, "-controller", "@c")
		expect(no, "REFUTED\nas a controller: the strategy loses", "verify", "-f", "E(F o)", "-semantics", "mealy", "-controller", "@c")
		expect(no, "UNREALIZABLE\n", "synth", "-f", echo, "-format", format, "-o", "@c")
		expect(yes, "VERIFIED\nas a counter-strategy", "verify", "-f", echo, "-controller", "@c")
	}
}

func hard(t *testing.T, name string, n int) []string {
	in, err := families.Generate(name, n)
	if err != nil {
		t.Fatal(err)
	}
	return []string{"synth", "-f", in.Formula, "-outs", strings.Join(in.Outputs, ",")}
}

func TestFailuresLeaveTheOutputFileAlone(t *testing.T) {
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	silent, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	for name, c := range map[string]struct {
		ctx    context.Context
		args   []string
		status status
	}{
		"interrupt":     {cancelled, hard(t, "deadline", 40), interrupted},
		"timeout":       {context.Background(), append(hard(t, "deadline", 40), "-timeout", "20ms"), exhausted},
		"a silent pipe": {context.Background(), []string{"synth", "-", "-timeout", "20ms"}, exhausted},
		"too large":     {context.Background(), hard(t, "arbiter", 24), exhausted},
		"a bad package": {context.Background(), append(hard(t, "arbiter", 2), "-format", "go", "-package", "func"), badInput},
	} {
		f := newFolder(t, map[string]string{"out": "old"})
		s, _, stderr := f.run(c.ctx, silent, append(c.args, "-o", "@out")...)
		entries, _ := os.ReadDir(string(f))
		if content, _ := os.ReadFile(filepath.Join(string(f), "out")); s != c.status || len(entries) != 1 || string(content) != "old" {
			t.Errorf("%s: status %d, files %v, content %q\n%s", name, s, entries, content, stderr)
		}
	}
}

// A watcher keeps what is written to it, and calls seen each time.
type watcher struct {
	strings.Builder
	seen func()
}

func (w *watcher) Write(p []byte) (int, error) {
	w.seen()
	return w.Builder.Write(p)
}

func TestProgressShowsOnATerminalAndIsErased(t *testing.T) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	terminal := &watcher{seen: cancel}
	s := (&command{stdout: io.Discard, stderr: terminal, terminal: true}).run(ctx, hard(t, "counter_forced", 60))
	if got := terminal.String(); s != interrupted || !strings.HasPrefix(got, eraseLine+"solving: ") || !strings.HasSuffix(got, eraseLine+"obligo: interrupted\n") {
		t.Errorf("status %d after %q", s, got)
	}
}

func TestAWallOfAFormulaGivesTheCostsAndAnyVerdict(t *testing.T) {
	for formula, known := range map[string]string{
		"G(a -> F[0:6] x) & G(x -> G[1:8] !x) & G(b -> X !x)": "the specification is unrealizable",
		"G(a -> F[0:6] x) & G(b -> F y) & G !(x & y)":         "the specification is realizable",
	} {
		var said string
		for looks := 1; ; looks += 1 + looks/4 {
			s, _, stderr := folder("").run(arbitrary.Expiring(looks), nil, "synth", "-logic", "ltl", "-f", formula, "-ins", "a,b", "-format", "aiger")
			if s != exhausted {
				break
			}
			said += stderr
		}
		for _, want := range []string{known, "the costliest rules:\n    G(", "what might help: -realizability"} {
			if !strings.Contains(said, want) || strings.Count(said, "the specification is") != strings.Count(said, known) {
				t.Errorf("%s: no %q, or another verdict, in\n%s", formula, want, said)
			}
		}
	}
}

func TestAWallOnStandardOutputIsNotBlamedOnTheSolver(t *testing.T) {
	c := &command{flags: flags{name: "synth"}, activity: "solving"}
	err := c.write(func(io.Writer) error { return context.DeadlineExceeded })
	if got := c.where(err); got != " while writing" {
		t.Errorf("the budget ran out%s", got)
	}
}

func TestADeadlineAtAnyMomentEndsEveryCommandCleanly(t *testing.T) {
	examples := filepath.Join("..", "..", "examples")
	for _, line := range []string{
		"synth lift.contract -format go", "synth arbiter.ltl -format aiger", "check conflict.contract", "check vacuous.contract",
		"run lift.contract -trace lift.csv -shield", "monitor lift.contract -trace lift.csv",
		"verify ../cmd/obligo/testdata/saved/v3/gate.contract -controller ../cmd/obligo/testdata/saved/v3/gate.contract.aag",
	} {
		args := argumentsIn(examples, line)
		want, whole, _ := folder(examples).run(context.Background(), nil, args...)
		for looks := 0; ; looks += 1 + looks/2 {
			s, stdout, stderr := folder(examples).run(arbitrary.Expiring(looks), nil, args...)
			if s == want && stdout == whole {
				break
			}
			// A check whose advice was cut short keeps its status.
			if s != exhausted && !strings.Contains(stdout, ": note: ") {
				t.Fatalf("%s, after %d looks: status %d\n%s%s", line, looks, s, stdout, stderr)
			}
		}
	}
}
