package main

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// Each row of faults.tsv has a topic, arguments, an exit status, a text that the output
// must contain (or must not, if it follows a !), and a reason, which may be empty.
func TestMendedFaults(t *testing.T) {
	dir := filepath.Join("testdata", "faults")
	table, err := os.ReadFile(filepath.Join(dir, "faults.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		cells := strings.Split(row, "\t")
		if len(cells) != 5 {
			t.Fatalf("the row %q does not have five cells", row)
		}
		topic, line, exit, says, why := cells[0], cells[1], cells[2], cells[3], cells[4]
		t.Run(topic+"/"+line, func(t *testing.T) {
			s, stdout, stderr := folder(dir).run(context.Background(), nil, argumentsIn(dir, line)...)
			text, forbidden := strings.CutPrefix(says, "!")
			if strconv.Itoa(int(s)) != exit || strings.Contains(stdout+stderr, text) == forbidden {
				t.Errorf("%s\nstatus %d, want %s and %q in\n%s%s", why, s, exit, says, stdout, stderr)
			}
		})
	}
}
