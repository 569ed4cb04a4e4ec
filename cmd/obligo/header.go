package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A header is a row of a trace, read under one separator as the names of the columns.
type header struct {
	separator string
	names     []string
	lines     int
	commented bool  // it starts with #, as NumPy writes it, and so may be a comment above the same names
	columns   []int // of each signal that it has
	fault     error // why it is not the header
}

// findHeader takes the first row that names all the signals, under any separator.
// The lines above it are a title.
func (t *trace) findHeader() error {
	const maxTitle = 100 // lines
	separators := []string{",", ";", "\t", "|"}
	fault := errors.New("there is no header with the names of the signals, between commas, semicolons, tabs or |")
	place, most, advice := t.name, 0, ""
	for t.number < maxTitle {
		line, err := t.peek(0)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		if separator := declaredSeparator(line); separator != "" && t.number == 0 {
			separators = slices.Insert(separators, 0, separator)
		}
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			advice = "; the file is neither UTF-8 nor UTF-16, so save it as CSV in UTF-8"
		}
		h, err := t.peekHeader(separators)
		if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		if len(h.columns) > most {
			place, most, fault = fmt.Sprintf("%s:%d", t.name, t.number+1), len(h.columns), h.fault
		}
		t.take(h.lines)
		if h.fault == nil {
			t.header = h
			return nil
		}
		if most > len(t.signals)/2 && most > 1 { // that was the header, so do not wait for more of a pipe
			break
		}
	}
	return fmt.Errorf("%s: %w%s", place, fault, advice)
}

// declaredSeparator returns the sign in Excel's first line "sep=;", or "".
func declaredSeparator(line string) string {
	sign, declared := strings.CutPrefix(strings.Trim(line, `"`), "sep=")
	if !declared || utf8.RuneCountInString(sign) != 1 {
		return ""
	}
	return sign
}

// peekHeader returns the best reading of the coming row.
func (t *trace) peekHeader(separators []string) (header, error) {
	best := header{lines: 1, fault: errors.New("the row is no header")}
	for _, separator := range separators {
		var r row
		err := t.peekRow(&r, separator)
		if err != nil && !errors.Is(err, errOpenQuote) {
			return best, err
		}
		if err != nil || r.isEmpty() || r.stray && r.lines > 1 { // a title may have a lone quotation mark
			continue
		}
		h := header{separator: separator, names: r.cells, lines: r.lines}
		h.match(t.signals)
		if h.isBetterThan(best) {
			best = h
		}
	}
	return best, nil
}

// isBetterThan prefers the wider of two good headers: cells are trimmed, so a tab
// and one name are a good header under a comma too, but only of one column.
// Of two titles it prefers the longer, lest a line within a quoted cell be taken for the header.
func (h header) isBetterThan(other header) bool {
	switch {
	case (h.fault == nil) != (other.fault == nil):
		return h.fault == nil
	case h.fault == nil:
		return len(h.names) > len(other.names)
	case len(h.columns) != len(other.columns):
		return len(h.columns) > len(other.columns)
	}
	return h.lines > other.lines
}

// match finds the column of each signal. A name that is written exactly so comes first;
// case and spacing count only where they tell two signals apart.
func (h *header) match(signals []contract.Signal) {
	named, alike, roughlyAlike := map[string]bool{}, map[string]int{}, map[string]int{}
	for _, s := range signals {
		named[s.Name] = true
		alike[folded(s.Name)]++
		roughlyAlike[squeezed(s.Name)]++
	}
	h.undecorate(named, alike)
	exact, similar, rough := map[string][]int{}, map[string][]int{}, map[string][]int{}
	for i, name := range h.names {
		exact[name] = append(exact[name], i)
		similar[folded(name)] = append(similar[folded(name)], i)
		rough[squeezed(name)] = append(rough[squeezed(name)], i)
	}
	var missing []string
	for _, s := range signals {
		columns := exact[s.Name]
		if columns == nil && alike[folded(s.Name)] == 1 {
			columns = similar[folded(s.Name)]
		}
		if columns == nil && roughlyAlike[squeezed(s.Name)] == 1 {
			columns = rough[squeezed(s.Name)]
		}
		if columns == nil {
			missing = append(missing, s.Name)
			continue
		}
		h.columns = append(h.columns, columns[0])
		if len(columns) > 1 {
			h.fault = fmt.Errorf("columns %d and %d are both called %s", columns[0]+1, columns[1]+1, s.Name)
		}
	}
	if missing != nil {
		h.fault = fmt.Errorf("the header has no column for %.200s", strings.Join(missing, ", "))
	}
}

// undecorate takes from the names what programs put before them, unless a signal is called so.
func (h *header) undecorate(named map[string]bool, alike map[string]int) {
	for i, name := range h.names {
		if isDefused(name) && !named[name] {
			h.names[i] = strings.TrimLeft(name, "'")
		}
	}
	first, commented := strings.CutPrefix(h.names[0], "#")
	first = strings.TrimSpace(first)
	isFirst := func(name string) bool { return folded(name) == folded(first) }
	if commented && alike[folded(h.names[0])] == 0 && !slices.ContainsFunc(h.names, isFirst) {
		h.names[0], h.commented = first, true
	}
}

// folded returns a name without its case and spacing. The capital of ß is SS.
func folded(name string) string {
	spaced := strings.Join(strings.Fields(name), " ")
	return strings.ReplaceAll(strings.ToLower(spaced), "ß", "ss")
}

// squeezed is folded without any spaces, so that "Door shut" is doorShut.
func squeezed(name string) string { return strings.ReplaceAll(folded(name), " ", "") }
