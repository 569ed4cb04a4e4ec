package contract

import (
	"strings"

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
