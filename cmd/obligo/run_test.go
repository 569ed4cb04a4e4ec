package main

import (
	"bufio"
	"context"
	"io"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

const valve = `input rain
input flow[1]: -2..2
output mode: {dry, wet}
output sum: -2..3
assume brief: G(rain -> X !rain)
guarantee tells: G(rain <-> mode = wet)
guarantee adds: G(sum = flow[0] + rain)
`

func inUTF16(text string) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		b = append(b, byte(unit), byte(unit>>8))
	}
	return string(b)
}

func TestTracesAreReadAsSpreadsheetsSaveThem(t *testing.T) {
	const want = "rain,flow[0],mode,sum\n0,-2,dry,-2\n1,2,wet,3\n"
	f := newFolder(t, map[string]string{"valve.contract": valve})
	for _, trace := range []string{
		"rain,flow[0]\n0,-2\n1,2\n",
		"\uFEFFflow[0];rain\r\n-2;FALSE\r\n;\r\n\r\n2;TRUE",
		"Log of the rain, May;;\n\ntime;Rain;flow[0];note\n0,5;false;-2,0;\"a; b\"\n1,0;True;2,0;\n",
		"sep=;\n\"rain\";\"flow[0]\"\r 0 ; -2 \r1;+2\r",
		inUTF16("rain\tflow[0]\r\n0\t−2\r\n1\t2\r\n"),
		"Rain,Flow [0]\n0,-2\n1,2\n",
		"note,rain,flow[0]\n\"two\nlines\",0,-2\n5\" pipe,1,2\n",
	} {
		if s, stdout, stderr := f.run(context.Background(), strings.NewReader(trace), "run", "@valve.contract", "-trace", "-"); s != yes || stdout != want {
			t.Errorf("%q gives %v\n%s%s", trace, s, stdout, stderr)
		}
	}
}

func TestRunAndMonitor(t *testing.T) {
	const in, all = "rain,flow[0]\n", "rain,flow[0],mode,sum\n"
	f := newFolder(t, map[string]string{"valve.contract": valve, "echo.ltl": "G(i -> X o) & G(o -> X !o | i)", "never.contract": "input i\nguarantee i"})
	f.run(context.Background(), nil, "synth", "@valve.contract", "-o", "@valve.aag")
	for _, c := range []struct {
		args, trace    string
		status         status
		stdout, stderr string // what they contain
	}{
		{"run @valve.contract -controller @valve.aag", in + "1,0", yes, "1,0,wet,1\n", ""},
		{"run @valve.contract", in + "1,0\n1,0\n0,0", no, "\n0,0,", "<stdin>:3: step 1 breaks the assumption brief"},
		{"run @valve.contract", in + "0,0\n\n0,3", no, "0,0,dry,0\n0,3,dry,2\n", "<stdin>:4: step 1 breaks the assumption range of flow[0]"},
		{"run @valve.contract", in + "0,1.5", badInput, "", "row 2, column 2"},
		{"run @valve.contract", in + "2,1", no, "2,1,wet,2\n", "step 0 breaks the assumption range of rain"},
		{"run @echo.ltl -ins i", "i\n2", badInput, "", "row 2, column 1"},
		{"run @valve.contract", in + "maybe,1", badInput, "", "row 2, column 1"},
		{"run @valve.contract", in + "0,\"1\n0,1\n", badInput, "", "is not closed"},
		{"run @valve.contract", in + "0,", badInput, "", "no value for flow[0]"},
		{"run @valve.contract", in + "0,1,5", badInput, "", "more columns"},
		{"run @valve.contract", "rain\n0", badInput, "", "no column for flow[0]"},
		{"run @valve.contract", "rain,rain,flow[0]\n0,1,0", badInput, "", "both called rain"},
		{"run @never.contract", "i\n1", no, "", "UNREALIZABLE"},
		{"run @valve.contract -shield", all + "1,0,dry,1", yes, "1,0,wet,1\n", "step 0: the shield corrects mode from dry to wet"},
		{"run @echo.ltl -ins i -shield", "i,o\n1,0\n0,0\n0,1", yes, "i,o\n1,0\n0,1\n0,0\n", "step 2"},
		{"monitor @valve.contract", all + "1,0,wet,1", yes, "OPEN\n", ""},
		{"monitor @valve.contract", all + "1,0,wet,1\n0,0,wet,1", no, "VIOLATED\nstep 1 breaks tells, adds\n", ""},
		{"monitor @valve.contract", all + "1,0,wet,1\n1,0,dry,1", yes, "SATISFIED\nstep 1 breaks the assumption brief", ""},
		{"monitor @valve.contract", all + "1,0,wet,1\n1,3,dry,1", yes, "SATISFIED\nstep 1 breaks the assumptions range of flow[0], brief,", ""},
		{"monitor @valve.contract", all + "1,0,damp,1", badInput, "", "row 2, column 3"},
		{"monitor @echo.ltl -ins i", "i,o\n1,0\n0,0", no, "VIOLATED\nstep 1 breaks G(i -> X", ""},
	} {
		s, stdout, stderr := f.run(context.Background(), strings.NewReader(c.trace), strings.Fields(c.args+" -trace -")...)
		if s != c.status || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) {
			t.Errorf("%s on %q gives %v\n%s%s", c.args, c.trace, s, stdout, stderr)
		}
	}
}

const bridge = `input east, west
input load: 0..9
output go: {nobody, eastward, westward}
output alarm
var waited: 0..3 = 0 becomes if go = nobody then min(waited + 1, 3) else 0
assume alone: G !(east & west)
interlock warns: G(load > 7 -> alarm)
guarantee left: G(east -> go = eastward)
guarantee right: G(west -> go = westward)
guarantee rests: G(alarm -> F !alarm | F load > 7)
guarantee used: F go != nobody
`

func TestAllThatIsSaidOfBadSteps(t *testing.T) {
	const in, all = "east,west,load\n", "east,west,load,go,alarm\n"
	const glitches = all + "1,1,0,eastward,0\n0,1,0,nobody,0\n1,1,12,westward,1\n"
	f := newFolder(t, map[string]string{"bridge.contract": bridge})
	for _, c := range []struct {
		args, trace    string
		status         status
		stdout, stderr string
	}{
		{
			"run", in + "1,1,0\n0,1,99\n1,1,-1", no, all + "1,1,0,eastward,0\n0,1,99,westward,1\n1,1,-1,eastward,0\n",
			"<stdin>:2: step 0 breaks the assumption alone\n<stdin>:2: step 0 breaks right\n<stdin>:3: step 1 breaks the assumption range of load\n" +
				"<stdin>:4: step 2 breaks the assumption range of load\n<stdin>:4: step 2 breaks the assumption alone\n<stdin>:4: step 2 breaks right\n",
		},
		{
			"run -shield", all + "1,1,9,nobody,0\n0,1,0,nobody,0", no, all + "1,1,9,eastward,1\n0,1,0,westward,0\n",
			"step 0: the shield corrects go from nobody to eastward\nstep 0: the shield corrects alarm from 0 to 1\n" +
				"<stdin>:2: step 0 breaks the assumption alone\n<stdin>:2: step 0 breaks right\nstep 1: the shield corrects go from nobody to westward\n",
		},
		{
			"run -shield -variables", all + "0,0,0,nobody,0\n0,0,0,nobody,0\n1,0,0,eastward,0\n0,0,0,nobody,0", yes,
			"east,west,load,go,alarm,waited\n0,0,0,nobody,0,0\n0,0,0,nobody,0,1\n1,0,0,eastward,0,2\n0,0,0,nobody,0,0\n", "",
		},
		{"run -variables", in + "1,0,0\n0,1,0", yes, "east,west,load,go,alarm,waited\n1,0,0,eastward,0,0\n0,1,0,westward,0,0\n", ""},
		{
			"monitor", glitches, yes,
			"SATISFIED\nstep 0 breaks the assumption alone, so nothing more is promised\nstep 0 breaks right\nstep 2 breaks left\n", "",
		},
		{
			"monitor -all", glitches, yes, "step 0 breaks the assumption alone\nstep 0 breaks right\nstep 1 breaks right\n" +
				"step 2 breaks the assumption range of load\nstep 2 breaks the assumption alone\nstep 2 breaks left\n" +
				"SATISFIED\nstep 0 breaks the assumption alone, so nothing more is promised\n", "",
		},
		{"monitor", all + "1,1,0,eastward,0\n0,0,99,nobody,0", no, "VIOLATED\nstep 1 breaks warns\nstep 0 breaks right\n", ""},
		{"monitor", all + "0,0,-5,nobody,0", yes, "SATISFIED\nstep 0 breaks the assumption range of load, so nothing more is promised\n", ""},
		{"monitor", all + "1,0,0,eastward,7", no, "VIOLATED\nstep 0 breaks range of alarm\n", ""},
		{"monitor -all", all + "1,0,0,nobody,0\n1,0,0,nobody,0", no, "step 0 breaks left\nstep 1 breaks left\nVIOLATED\nstep 0 breaks left\n", ""},
		{"monitor", all + "0,0,0,nobody,1", yes, "OPEN\nnothing is decided after 1 steps\n", ""},
		{"monitor -end", all + "0,0,0,nobody,1", no, "VIOLATED\nthe trace, which ends with step 0, breaks rests, used\n", ""},
		{"monitor -end", all + "0,0,0,nobody,1\n1,0,0,eastward,0", yes, "SATISFIED\nthe trace, which ends with step 1, meets all the rules\n", ""},
		{"monitor -end", all, badInput, "", "obligo: the trace has no step, and LTLf says nothing of an empty one\n"},
	} {
		s, stdout, stderr := f.run(context.Background(), strings.NewReader(c.trace), strings.Fields(c.args+" @bridge.contract -trace -")...)
		if s != c.status || stdout != c.stdout || stderr != c.stderr {
			t.Errorf("%s on %q gives %v\n%s%s", c.args, c.trace, s, stdout, stderr)
		}
	}
}

func TestStandardInputIsAnsweredRowByRow(t *testing.T) {
	f := newFolder(t, map[string]string{"valve.contract": valve})
	stdin, ask := io.Pipe()
	replies, stdout := io.Pipe()
	done := make(chan status)
	go func() {
		done <- (&command{stdin: stdin, stdout: stdout, stderr: io.Discard}).run(context.Background(), []string{"run", filepath.Join(string(f), "valve.contract"), "-trace", "-"})
	}()
	answers := bufio.NewReader(replies)
	for _, exchange := range [][2]string{{"rain,flow[0]\n", "rain,flow[0],mode,sum\n"}, {"1,1\r\n", "1,1,wet,2\n"}, {"0,1\n", "0,1,dry,1\n"}} {
		_, _ = io.WriteString(ask, exchange[0])
		if got, err := answers.ReadString('\n'); got != exchange[1] {
			t.Fatalf("%q is answered with %q, %v", exchange[0], got, err)
		}
	}
	if _ = ask.Close(); <-done != yes {
		t.Error("the run failed")
	}
}

func TestGTKWaveReadsTheWaveform(t *testing.T) {
	if _, err := exec.LookPath("vcd2fst"); err != nil {
		t.Skip("vcd2fst is not on PATH")
	}
	f := newFolder(t, map[string]string{"valve.contract": valve})
	if s, _, stderr := f.run(context.Background(), strings.NewReader("rain,flow[0]\n0,-2\n1,2\n"), "run", "@valve.contract", "-trace", "-", "-o", "@run.vcd"); s != yes {
		t.Fatal(stderr)
	}
	vcd, fst := filepath.Join(string(f), "run.vcd"), filepath.Join(string(f), "run.fst")
	if output, err := exec.Command("vcd2fst", vcd, fst).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	back, err := exec.Command("fst2vcd", fst).Output()
	want := `(?s) rain .* flow\(0\) .* mode .* sum .*#0\n.*b1{31}0 \$\n.*sdry #\n.*0!\n.*#1\n.*b0{30}11 \$\n`
	if err != nil || !regexp.MustCompile(want).Match(back) || !strings.Contains(string(back), "swet #") {
		t.Errorf("%v\n%s", err, back)
	}
}
