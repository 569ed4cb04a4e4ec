package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/dev/bench"
)

func TestMain(m *testing.M) {
	bench.SuperviseIfAsked()
	if len(os.Args) == 2 && os.Args[1] == "optimist" {
		fmt.Println(bench.Realizable)
		os.Exit(0)
	}
	os.Exit(m.Run())
}

func execute(args ...string) (string, error) {
	var out strings.Builder
	err := dispatch(context.Background(), args, &out, io.Discard)
	return out.String(), err
}

func TestRunThenReport(t *testing.T) {
	if runtime.GOARCH == "wasm" {
		t.Skip("there are no child processes")
	}
	tool, dir := "-tool=yes='"+os.Args[0]+"' optimist", t.TempDir()
	rows, plot := filepath.Join(dir, "rows.tsv"), filepath.Join(dir, "plot.svg")
	if _, err := execute("run", "-o", rows, tool, "-family", "arbiter:2,4"); err != nil {
		t.Fatal(err)
	}
	if _, err := execute("run", "-o", rows, tool, "-family", "deadline_short:2"); !errors.Is(err, errUnsound) {
		t.Errorf("a wrong verdict gave %v", err)
	}
	if table, err := execute("report", rows); !errors.Is(err, errUnsound) || !strings.Contains(table, "1 WRONG") {
		t.Errorf("got %v and\n%s", err, table)
	}
	if table, err := execute("report", "-groups", "arb", "-families", plot, rows); err != nil || !strings.Contains(table, "| arbiter | yes | 2 of 2 | 4 |") {
		t.Errorf("got %v and\n%s", err, table)
	}
	if svg, err := os.ReadFile(plot); err != nil || !strings.Contains(string(svg), ">arbiter<") {
		t.Errorf("got %v and\n%s", err, svg)
	}
}

func TestUsageErrors(t *testing.T) {
	for line, want := range map[string]string{
		"":                      "usage",
		"run -family rover:2":   "needs a -tool",
		"run stray":             "unexpected argument",
		"run -match (":          "missing closing",
		"run -verdicts missing": "missing",
		"report":                "no rows",
	} {
		if _, err := execute(strings.Fields(line)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", line, err, want)
		}
	}
}
