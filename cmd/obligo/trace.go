package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A trace reads the values of some signals from CSV, as spreadsheets save it.
type trace struct {
	lineReader
	name      string
	signals   []contract.Signal
	columns   []int // of each signal
	width     int   // of the header
	separator rune
}

// withTrace opens -trace and finds its header. It calls idle whenever it may have to wait.
func (c *command) withTrace(ctx context.Context, signals []contract.Signal, idle func() error, use func(*trace) error) error {
	name, source := "<stdin>", c.stdin
	if c.trace != "-" {
		file, err := os.Open(c.trace)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		name, source = c.trace, file
	}
	t := &trace{lineReader: lineReader{in: bufio.NewReaderSize(interruptible{ctx, source, idle}, 1<<16)}, name: name, signals: signals}
	if err := t.findHeader(); err != nil {
		return err
	}
	return use(t)
}

// findHeader takes the first line that names all the signals, under any separator.
// The lines above it are a title.
func (t *trace) findHeader() error {
	const maxTitle = 100
	fault, most := fmt.Errorf("%s: there is no header with the names of the signals", t.name), 0
	for t.number < maxTitle {
		line, err := t.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		for _, t.separator = range ",;\t|" {
			header, _ := cells(line, t.separator)
			found, err := t.match(header)
			if err == nil && slices.ContainsFunc(header, isFilled) {
				t.width = len(header)
				return nil
			}
			if found > most {
				fault, most = fmt.Errorf("%s:%d: %w", t.name, t.number, err), found
			}
		}
		if most > len(t.signals)/2 && most > 1 { // that was the header, so do not wait for more of a pipe
			break
		}
	}
	return fault
}

func isFilled(cell string) bool { return cell != "" }

// match finds the column of each signal. Case counts only where it tells two signals apart.
func (t *trace) match(header []string) (found int, err error) {
	exact, folded, alike := map[string][]int{}, map[string][]int{}, map[string]int{}
	for i, name := range header {
		exact[name], folded[strings.ToLower(name)] = append(exact[name], i), append(folded[strings.ToLower(name)], i)
	}
	for _, s := range t.signals {
		alike[strings.ToLower(s.Name)]++
	}
	t.columns = t.columns[:0]
	var missing []string
	for _, s := range t.signals {
		columns := exact[s.Name]
		if columns == nil && alike[strings.ToLower(s.Name)] == 1 {
			columns = folded[strings.ToLower(s.Name)]
		}
		if len(columns) == 0 {
			missing = append(missing, s.Name)
			continue
		}
		if found, t.columns = found+1, append(t.columns, columns[0]); len(columns) > 1 {
			err = fmt.Errorf("columns %d and %d are both called %s", columns[0]+1, columns[1]+1, s.Name)
		}
	}
	if missing != nil {
		err = fmt.Errorf("the header has no column for %.200s", strings.Join(missing, ", "))
	}
	return found, err
}

// padded matches a whole number with a fraction of zeros. Three of them might be thousands.
var padded = regexp.MustCompile(`^([-+]?\d+)[.,](?:0|00|0{4,})$`)

// read fills values from the next row that is not empty. It returns io.EOF after the last.
func (t *trace) read(values []int) error {
	var row []string
	for !slices.ContainsFunc(row, isFilled) {
		var err error
		if row, err = t.row(t.separator); errors.Is(err, io.EOF) {
			return err
		} else if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	if len(row) > t.width && slices.ContainsFunc(row[t.width:], isFilled) {
		return fmt.Errorf("%s:%d: row %[2]d has more columns than the header", t.name, t.number)
	}
	for i, s := range t.signals {
		column, err := t.columns[i], fmt.Errorf("there is no value for %s", s.Name)
		if column < len(row) && row[column] != "" {
			values[i], err = s.Parse(padded.ReplaceAllString(strings.Replace(row[column], "−", "-", 1), "$1"))
		}
		if err != nil {
			return fmt.Errorf("%s:%d:%d: row %[2]d, column %[3]d: %w", t.name, t.number, column+1, err)
		}
	}
	return nil
}
