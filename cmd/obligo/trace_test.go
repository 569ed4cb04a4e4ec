package main

import (
	"bufio"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth/contract"
)

func integers(names ...string) (signals []contract.Signal) {
	for _, name := range names {
		signals = append(signals, contract.Signal{Name: name, Min: -5000, Max: 5000})
	}
	return signals
}

// readAll returns the steps of a trace as text, or else its error.
func readAll(text string, signals []contract.Signal, beyondRange bool) string {
	var steps [][]int
	c := newCommand(strings.NewReader(text), io.Discard)
	c.trace = "-"
	err := c.withTrace(context.Background(), signals, func() error { return nil }, func(t *trace) error {
		t.beyondRange = beyondRange
		for {
			values := make([]int, len(signals))
			if err := t.read(values); err != nil {
				return err
			}
			steps = append(steps, values)
		}
	})
	if !errors.Is(err, io.EOF) {
		return err.Error()
	}
	return fmt.Sprint(steps)
}

func TestHeaders(t *testing.T) {
	const steps = "[[7] [8]]"
	for text, want := range map[string]string{
		"x,\"time\nin seconds\"\n7,0\n8,1":            steps,
		"n;\"time\r\n\r\nin s\";x\n0;1;7\n1;2;8":      steps,
		"\"the\nx\nbefore\"\tx\n0\t7\n7\t8":           steps,
		"\"Log of\nx\nin May\"\nx\n7\n8":              steps,
		"\"Log of May\nx\n7\n8":                       steps,
		"\"Log of May\n\"n\",\"x\"\n0,7\n1,8":         steps,
		",x\n0,7\n1,8":                                steps,
		"\tx\n0\t7\n1\t8":                             steps,
		"\t\tx\t\na\t0\t7\t\na\t1\t8\t":               steps,
		"\"\"\t\"x\"\n\"1\"\t7\n\"2\"\t8":             steps,
		"|x|\n|7|\n|8|":                               steps,
		"n,\tx\n0,\t7\n1,\t8":                         steps,
		inUTF16("\tX\r\n0\t7\r\n1\t8\r\n"):            steps,
		"sep=;\nx\n7,0\n8,0":                          steps,
		"\"sep=:\"\nn:x\n0:7\n1:8":                    steps,
		"sep=;\nn,x\n0,7\n1,8":                        steps,
		"# x,n\n7,0\n8,1":                             steps,
		"# x,n\nx,n\n7,0\n8,1":                        steps,
		"#x,x\n0,7\n1,8":                              steps,
		"x\n7\nx\n8":                                  `row 3, column 1: "x" is not a whole number`,
		"\"a\nb\",x\n0,7\n1,?":                        "row 4, column 2",
		"x,n\n0,7,0":                                  "more columns than the header",
		"n x\n0 7":                                    "between commas",
		"Gr\xf6\xdfe\n7":                              "save it as CSV in UTF-8",
		"\xff\xfe\x00\x00x\x00\x00\x00\n\x00\x00\x00": "save it as CSV in UTF-8",
	} {
		if got := readAll(text, integers("x"), false); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	if got := readAll("GRÖSSE,\"door\nopen\"\n1,2", integers("door open", "größe"), false); got != "[[2 1]]" {
		t.Error(got)
	}
}

func TestNumbers(t *testing.T) {
	const whole, rounded, thousands, beyond = "is not a whole number", "lost digits", "thousands", "out of range"
	for cell, want := range map[string]string{
		"1.000000000000000000e+00": "[[1]]", "-2.50e+01": "[[-25]]", "1,20E+02": "[[120]]", "1.234e3": "[[1234]]", "300e-2": "[[3]]",
		"0e+05": "[[0]]", "-0.0": "[[0]]", "−2": "[[-2]]", "+007": "[[7]]", "2.": "[[2]]", "0.000": "[[0]]", "1234.000": "[[1234]]", "2.0000": "[[2]]",
		"1.2E+03": rounded, "1e1": rounded, "2.000": thousands, "-1,234": thousands,
		"1.5": whole, "5e-1": whole, "1e-400": whole, "1.0000000000000000000001": whole, "1e": whole, "-": whole, "--1": whole, "0x10": whole, "NaN": whole,
		"5001": beyond, "1.23457E+11": beyond, "18446744073709551617": beyond,
	} {
		if got := readAll("x;\n"+cell, integers("x"), false); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", cell, got, want)
		}
	}
}

func TestANumberWithAnExponentIsReadExactlyOrNotAtAll(t *testing.T) {
	arbitrary.Check(t, 500, func(t *rapid.T) {
		want, decimals := int64(rapid.Int32().Draw(t, "number")), rapid.IntRange(0, 18).Draw(t, "decimals")
		cell := strconv.FormatFloat(float64(want), 'e', decimals, 64)
		isComplete := decimals+1 >= len(strings.TrimPrefix(fmt.Sprint(want), "-"))
		if got, err := wholeNumber(cell); isComplete != (err == nil) || isComplete && got != want {
			t.Fatalf("%s gives %d, %v", cell, got, err)
		}
	})
}

func TestNumbersBeyondTheRangeCanBeValues(t *testing.T) {
	got := readAll("x\n5001\n-6.000e3\n99999999999999999999999\n-1e300", integers("x"), true)
	if want := fmt.Sprint([][]int{{5001}, {-6000}, {math.MaxInt}, {math.MinInt}}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for cell, s := range map[string]contract.Signal{
		"1.5": integers("x")[0], "maybe": {Name: "x", Boolean: true, Max: 1}, "3": {Name: "x", Values: []string{"a", "b"}, Max: 1},
	} {
		if got := readAll("x\n"+cell, []contract.Signal{s}, true); !strings.Contains(got, "row 2, column 1") {
			t.Errorf("%s gives %s", cell, got)
		}
	}
}

func TestRowsAreSplitAsTheyWereWritten(t *testing.T) {
	arbitrary.Check(t, 500, func(t *rapid.T) {
		cells := rapid.SliceOfN(rapid.StringMatching("[a\",;\t\n é]{0,5}"), 1, 4).Draw(t, "cells")
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator")
		if err := w.WriteAll([][]string{cells, {"next"}}); err != nil {
			t.Fatal(err)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		var got row
		lines := lineReader{in: bufio.NewReader(strings.NewReader(text.String()))}
		if err := lines.peekRow(&got, string(w.Comma)); err != nil || !slices.Equal(got.cells, cells) {
			t.Fatalf("%q gives %q, %v", text.String(), got.cells, err)
		}
	})
}

func TestARecordHasNoFormulaAndIsReadBack(t *testing.T) {
	signals := append(integers("=1+1", "'=1+1", "+a", " -b", "@c", "＝d", "'e", "f\ng", "h-i"),
		contract.Signal{Name: "mode", Max: 2, Values: []string{"=on", "'=on", "-1"}})
	steps := [][]int{{-1, 2, 3, 4, 5, 6, 7, 8, 9, 0}, {0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 0, 0, 0, -9, 2}}
	var text strings.Builder
	r := recordCSV(bufio.NewWriter(&text), signals)
	for _, values := range steps {
		r.step(values)
	}
	r.end()
	const want = "''=1+1,'=1+1,'+a,' -b,'@c,'＝d,'e,\"f\ng\",h-i,mode\n-1,2,3,4,5,6,7,8,9,''=on\n0,0,0,0,0,0,0,0,0,'=on\n0,0,0,0,0,0,0,0,-9,'-1\n"
	if text.String() != want {
		t.Errorf("got\n%swant\n%s", &text, want)
	}
	if got := readAll(text.String(), signals, false); got != fmt.Sprint(steps) {
		t.Error(got)
	}
}

func TestMonitorAndRunReadWhatRunWrites(t *testing.T) {
	spec := []string{"-f", `A(G("=1+1" <-> "@ok"))`, "-ins", `"=1+1"`, "-semantics", "mealy", "-trace", "-"}
	run := func(command, trace string) string {
		var stdout strings.Builder
		newCommand(strings.NewReader(trace), &stdout).run(context.Background(), append([]string{command}, spec...))
		return stdout.String()
	}
	const record = "'=1+1,'@ok\n1,1\n0,0\n"
	for _, c := range [][3]string{{"run", "=1+1\n1\n0\n", record}, {"run", record, record}, {"monitor", record, "OPEN"}, {"monitor", record + "1,0", "VIOLATED"}} {
		if got := run(c[0], c[1]); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%s on %q gives %s", c[0], c[1], got)
		}
	}
}

func newCommand(stdin io.Reader, output io.Writer) *command {
	return &command{stdin: stdin, stdout: output, stderr: output}
}

func BenchmarkReadingAMillionRows(b *testing.B) {
	signals := append(integers("level", "flow"), contract.Signal{Name: "rain", Boolean: true, Max: 1}, contract.Signal{Name: "mode", Max: 1, Values: []string{"dry", "wet"}})
	text, values := "time,level,flow,rain,mode\n"+strings.Repeat("12:00:01,1234,-2.0,1,wet\n", 1_000_000), make([]int, len(signals))
	for range b.N {
		c := newCommand(strings.NewReader(text), io.Discard)
		c.trace = "-"
		err := c.withTrace(context.Background(), signals, func() error { return nil }, func(t *trace) (err error) {
			for err == nil {
				err = t.read(values)
			}
			return err
		})
		if !errors.Is(err, io.EOF) {
			b.Fatal(err)
		}
	}
}
