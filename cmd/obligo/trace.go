package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A trace reads the values of some signals from CSV, as spreadsheets save it.
type trace struct {
	lineReader
	header
	name    string
	signals []contract.Signal
	// beyondRange has read return a number even if it is out of range.
	// One that is too large for an int becomes the nearest int.
	beyondRange bool
	// ends says that it is a file. A pipe may go on for ever.
	ends bool

	row row // the last one, whose memory the next takes over
}

// withTrace opens -trace and finds its header. It calls idle whenever it may have to wait.
func (c *command) withTrace(ctx context.Context, signals []contract.Signal, idle func() error, use func(*trace) error) error {
	name, source, ends := "<stdin>", c.stdin, false
	if c.trace != "-" {
		file, err := os.Open(c.trace)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		info, err := file.Stat()
		name, source, ends = c.trace, file, err == nil && info.Mode().IsRegular()
	}
	t := &trace{lineReader: lineReader{in: bufio.NewReaderSize(interruptible{ctx, source, idle}, 1<<16)}, name: name, signals: signals, ends: ends}
	if err := t.findHeader(); err != nil {
		return err
	}
	return use(t)
}

// read fills values from the next row that is not empty. It returns io.EOF after the last.
func (t *trace) read(values []int) error {
	if err := t.nextRow(); err != nil {
		return err
	}
	cells := t.row.cells
	if len(cells) > len(t.names) && slices.ContainsFunc(cells[len(t.names):], isFilled) {
		return fmt.Errorf("%s:%d: row %[2]d has more columns than the header; a column without a name needs an empty cell there", t.name, t.number)
	}
	for i, column := range t.columns {
		cell := ""
		if column < len(cells) {
			cell = cells[column]
		}
		value, err := t.value(&t.signals[i], cell)
		if err != nil {
			return fmt.Errorf("%s:%d:%d: row %[2]d, column %[3]d: %w", t.name, t.number, column+1, err)
		}
		values[i] = value
	}
	return nil
}

func (t *trace) nextRow() error {
	for {
		err := t.peekRow(&t.row, t.separator)
		if errors.Is(err, io.EOF) {
			return err
		} else if err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		t.take(t.row.lines)
		if t.row.isEmpty() {
			continue
		}
		repeatsComment := t.commented && slices.Equal(t.row.cells, t.names)
		t.commented = false
		if !repeatsComment {
			return nil
		}
	}
}

// value reads one cell. It leaves names, and saying what s can be, to s.Parse.
func (t *trace) value(s *contract.Signal, cell string) (int, error) {
	if cell == "" {
		return 0, fmt.Errorf("there is no value for %s", s.Name)
	}
	if s.Values != nil {
		if isDefused(cell) && !slices.Contains(s.Values, cell) {
			cell = strings.TrimLeft(cell, "'")
		}
		return s.Parse(cell)
	}
	number, err := wholeNumber(cell)
	switch {
	case err != nil && s.Boolean:
		return s.Parse(cell)
	case err != nil:
		return 0, fmt.Errorf("%.40q %w; write %s in plain digits, from %d to %d", cell, err, s.Name, s.Min, s.Max)
	case int64(s.Min) <= number && number <= int64(s.Max), t.beyondRange:
		return int(min(max(number, math.MinInt), math.MaxInt)), nil
	}
	return s.Parse(cell)
}
