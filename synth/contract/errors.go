package contract

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/ltlf"
)

// An Error lists the faults of a contract, in the order of the text.
type Error struct {
	Filename string
	// Faults has at least one fault, and at most twenty.
	Faults []*ltlf.SyntaxError

	lines []string
}

// Error returns each fault as "file:line:column: message", then its line, and a mark under its place.
func (e *Error) Error() string {
	var report []string
	for _, fault := range e.Faults {
		report = append(report, strings.TrimPrefix(e.Filename+":", ":")+fault.Error())
		if fault.Line < 1 || fault.Line > len(e.lines) {
			continue
		}
		const margin = 60
		line := []rune(strings.Map(printable, e.lines[fault.Line-1]))
		column := max(0, min(fault.Column-1, len(line)))
		start := max(0, column-margin)
		report = append(report, "    "+string(line[start:min(len(line), column+margin)]), strings.Repeat(" ", 4+column-start)+"^")
	}
	return strings.Join(report, "\n")
}

func printable(r rune) rune {
	if r < ' ' || r == 0x7F {
		return ' '
	}
	return r
}

// Unwrap returns the faults, so that errors.As finds the first.
func (e *Error) Unwrap() []error {
	faults := make([]error, len(e.Faults))
	for i, fault := range e.Faults {
		faults[i] = fault
	}
	return faults
}

// errFollowing ends the work on a statement that needs a faulty one.
var errFollowing = errors.New("a fault was reported before")

// failf ends the work on the present statement.
func (f *file) failf(offset int, format string, args ...any) {
	budget.Stop(scan.Errorf(f.source, offset, format, args...))
}

// try runs work, notes the fault that ends it, and reports whether there was none.
func (f *file) try(work func()) bool {
	err := budget.Catch(work)
	var fault *scan.Error
	var report *Error
	switch {
	case !errors.As(err, &report) && errors.As(err, &fault):
		f.note(fault)
	case !errors.Is(err, errFollowing):
		budget.Check(err)
	}
	return err == nil
}

func (f *file) note(fault *scan.Error) {
	samePlace := func(other *scan.Error) bool { return other.Line == fault.Line && other.Column == fault.Column }
	if !slices.ContainsFunc(f.faults, samePlace) {
		f.faults = append(f.faults, fault)
	}
	if len(f.faults) == maxErrors {
		f.stopIfFaulty()
	}
}

func (f *file) stopIfFaulty() {
	if len(f.faults) == 0 {
		return
	}
	slices.SortFunc(f.faults, func(a, b *scan.Error) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	lines := strings.SplitN(f.source, "\n", f.faults[len(f.faults)-1].Line+1)
	if f.source == "" {
		lines = nil
	}
	budget.Stop(&Error{f.name, f.faults, lines})
}

// suggestion returns a question about the candidate nearest to word, or "" if none is near.
func suggestion(word string, candidates []string) string {
	best, least := "", min(1+len(word)/3, 3)+1
	for _, candidate := range candidates {
		if len(word) > 64 || len(candidate) > len(word)+least {
			continue
		}
		d := distance(strings.ToLower(word), strings.ToLower(candidate))
		if d < len(word) && (d < least || d == least && candidate < best) {
			best, least = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			if rows[i][j] = max(i, j); i == 0 || j == 0 {
				continue
			}
			rows[i][j] = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-1][j-1])
			if a[i-1] == b[j-1] {
				rows[i][j] = rows[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				rows[i][j] = min(rows[i][j], rows[i-2][j-2]+1)
			}
		}
	}
	return rows[len(a)][len(b)]
}
