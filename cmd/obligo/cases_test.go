package main

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestOtherToolsFilesAndHabits(t *testing.T) { runTable(t, "cases") }

func TestMendedFaults(t *testing.T) { runTable(t, "faults") }

// runTable runs the table in a folder of testdata. Each row ends with arguments, an exit status, a
// text that the output must contain (or must not, if it follows a !), and a reason, which may be empty.
func runTable(t *testing.T, name string) {
	dir := filepath.Join("testdata", name)
	table, err := os.ReadFile(filepath.Join(dir, name+".tsv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimRight(string(table), "\n"), "\n")
	for _, row := range rows[1:] {
		cells := strings.Split(row, "\t")
		if len(cells) != strings.Count(rows[0], "\t")+1 {
			t.Fatalf("the row %q does not have the cells of the header", row)
		}
		cells = cells[len(cells)-4:]
		line, exit, says, why := cells[0], cells[1], cells[2], cells[3]
		t.Run(line, func(t *testing.T) {
			s, stdout, stderr := folder(dir).run(context.Background(), nil, argumentsIn(dir, line)...)
			text, forbidden := strings.CutPrefix(says, "!")
			if strconv.Itoa(int(s)) != exit || strings.Contains(stdout+stderr, text) == forbidden {
				t.Errorf("%s\nstatus %d, want %s and %q in\n%s%s", why, s, exit, says, stdout, stderr)
			}
		})
	}
}

// argumentsIn splits a line as a shell would, and marks the files of dir for folder.run.
func argumentsIn(dir, line string) (args []string) {
	for _, match := range regexp.MustCompile(`'([^']*)'|"([^"]*)"|(\S+)`).FindAllStringSubmatch(line, -1) {
		arg := match[1] + match[2] + match[3]
		if info, err := os.Stat(filepath.Join(dir, arg)); err == nil && !info.IsDir() {
			arg = "@" + arg
		}
		args = append(args, arg)
	}
	return args
}
