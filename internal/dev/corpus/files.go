package corpus

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// A File is a benchmark of a suite that is not part of the module.
type File struct {
	Name, Text string
	// Verdict is REALIZABLE, UNREALIZABLE or UNKNOWN.
	Verdict string
	// Seconds is the time of the table's first tool, or negative if it gave up.
	Seconds float64
	// Columns has the whole row, by the table's header.
	Columns map[string]string
}

// Suite returns the files in the folder of that name under OBLIGO_CORPUS, as the
// table beside it lists them. It skips the test if there is none.
func Suite(t testing.TB, name string) (files []File) {
	folder := filepath.Join(os.Getenv("OBLIGO_CORPUS"), name)
	table, err := os.ReadFile(folder + ".tsv")
	if err != nil {
		t.Skipf("OBLIGO_CORPUS does not name a folder with %s.tsv", name)
	}
	first, _, _ := strings.Cut(string(table), "\n")
	header := strings.Split(first, "\t")
	for _, row := range rows(string(table)) {
		text, err := os.ReadFile(filepath.Join(folder, row[0]))
		if err != nil {
			t.Fatal(err)
		}
		seconds, err := strconv.ParseFloat(row[len(row)-2], 64)
		if err != nil {
			seconds = -1
		}
		columns := map[string]string{}
		for i, value := range row {
			columns[header[i]] = value
		}
		files = append(files, File{row[0], string(text), row[1], seconds, columns})
	}
	return files
}
