package bench

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A Verdict is an answer to a synthesis problem. The zero Verdict is unknown.
type Verdict string

// The verdicts, as tools print them.
const (
	Realizable   Verdict = "REALIZABLE"
	Unrealizable Verdict = "UNREALIZABLE"
)

// Verdicts maps the ends of file paths, with slashes, to known verdicts.
type Verdicts map[string]Verdict

// ParseVerdicts reads a table with a header, whose first two tab-separated
// columns are a file and REALIZABLE, UNREALIZABLE or UNKNOWN.
func ParseVerdicts(table string) (Verdicts, error) {
	known := Verdicts{}
	for i, line := range lines(table)[1:] {
		file, rest, _ := strings.Cut(line, "\t")
		word, _, _ := strings.Cut(rest, "\t")
		switch verdict := Verdict(word); verdict {
		case Realizable, Unrealizable:
			known[file] = verdict
		case "UNKNOWN":
			known[file] = ""
		default:
			return nil, fmt.Errorf("line %d: %q is not a verdict", i+2, word)
		}
	}
	return known, nil
}

// of returns the verdict for the longest end of path that has an entry.
func (v Verdicts) of(path string) Verdict {
	for rest := filepath.ToSlash(path); rest != ""; _, rest, _ = strings.Cut(rest, "/") {
		if verdict, listed := v[rest]; listed {
			return verdict
		}
	}
	return ""
}

func lines(text string) []string {
	return strings.Split(strings.TrimRight(strings.ReplaceAll(text, "\r\n", "\n"), "\n"), "\n")
}
