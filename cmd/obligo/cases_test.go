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

// Each row of cases.tsv has arguments, an exit status, a text that the output must contain, and a reason.
func TestOtherToolsFilesAndHabits(t *testing.T) {
	dir := filepath.Join("testdata", "cases")
	table, err := os.ReadFile(filepath.Join(dir, "cases.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		line, exit, says, why := cells[0], cells[1], cells[2], cells[3]
		t.Run(line, func(t *testing.T) {
			s, stdout, stderr := folder(dir).run(context.Background(), nil, argumentsIn(dir, line)...)
			if strconv.Itoa(int(s)) != exit || !strings.Contains(stdout+stderr, says) {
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
