package main

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
)

// These keep a file without line ends, or with a lone quotation mark, from taking all memory.
const (
	maxLine     = 1 << 24
	maxRowLines = 1000
)

// A lineReader yields the lines of a text in UTF-8 or UTF-16, with any line ends.
// It never reads beyond the line that it is asked for, so that a pipe can wait for an answer.
type lineReader struct {
	in      *bufio.Reader
	started bool
	order   binary.ByteOrder // of UTF-16, and nil for UTF-8
	afterCR bool
	buffer  []byte
	ahead   []string // lines that were looked at, but not yet taken
	number  int      // of the last line taken, from 1
}

// detect tells the encoding from the first two bytes.
func (r *lineReader) detect() {
	head, _ := r.in.Peek(2)
	switch {
	case len(head) < 2:
	case string(head) == "\xFF\xFE", head[0] != 0 && head[1] == 0:
		r.order = binary.LittleEndian
	case string(head) == "\xFE\xFF", head[0] == 0:
		r.order = binary.BigEndian
	}
}

// readUnit adds a byte of UTF-8 or two of UTF-16 to the buffer, unless they end a line.
func (r *lineReader) readUnit() (rune, error) {
	first, err := r.in.ReadByte()
	if err != nil {
		return 0, err
	}
	before, unit := len(r.buffer), rune(first)
	r.buffer = append(r.buffer, first)
	if r.order != nil {
		second, err := r.in.ReadByte()
		if errors.Is(err, io.EOF) {
			return 0, io.ErrUnexpectedEOF
		} else if err != nil {
			return 0, err
		}
		r.buffer = append(r.buffer, second)
		unit = rune(r.order.Uint16(r.buffer[before:]))
	}
	if unit == '\n' || unit == '\r' {
		r.buffer = r.buffer[:before]
	}
	return unit, nil
}

func (r *lineReader) readLine() (string, error) {
	if !r.started {
		r.started = true
		r.detect()
	}
	r.buffer = r.buffer[:0]
	for len(r.buffer) <= maxLine {
		unit, err := r.readUnit()
		if err != nil && (len(r.buffer) == 0 || !errors.Is(err, io.EOF)) {
			return "", err
		}
		ends := err != nil || unit == '\r' || unit == '\n' && !r.afterCR
		r.afterCR = unit == '\r'
		if ends {
			return strings.TrimLeft(r.decoded(), "\uFEFF"), nil
		}
	}
	return "", errors.New("a line is longer than 16 MiB")
}

func (r *lineReader) decoded() string {
	if r.order == nil {
		return string(r.buffer)
	}
	units := make([]uint16, len(r.buffer)/2)
	for i := range units {
		units[i] = r.order.Uint16(r.buffer[2*i:])
	}
	return string(utf16.Decode(units))
}

// peek returns the line that has i others before it, and does not take it.
func (r *lineReader) peek(i int) (string, error) {
	for len(r.ahead) <= i {
		line, err := r.readLine()
		if err != nil {
			return "", err
		}
		r.ahead = append(r.ahead, line)
	}
	return r.ahead[i], nil
}

// take moves past lines that were looked at.
func (r *lineReader) take(lines int) {
	r.ahead = slices.Delete(r.ahead, 0, lines)
	r.number += lines
}

// A row is a record of CSV, in which a quoted cell may run over several lines.
type row struct {
	cells []string // trimmed
	lines int
	open  bool // it ends within quotation marks
	stray bool // text follows a closing quotation mark, which was then hardly meant as one
}

var errOpenQuote = errors.New("is not closed")

// peekRow sets into to the coming row, and does not take its lines.
func (r *lineReader) peekRow(into *row, separator string) error {
	text, err := r.peek(0)
	if err != nil {
		return err
	}
	into.lines = 1
	into.split(text, separator)
	for into.open {
		more, err := r.peek(into.lines)
		if errors.Is(err, io.EOF) || into.lines == maxRowLines || len(text) > maxLine {
			return fmt.Errorf("the quotation mark in line %d %w", r.number+1, errOpenQuote)
		} else if err != nil {
			return err
		}
		text += "\n" + more
		into.lines++
		into.split(text, separator)
	}
	return nil
}

func (r *row) split(text, separator string) {
	r.cells, r.open, r.stray = r.cells[:0], false, false
	for more := true; more; {
		var cell, rest string
		cell, rest, more = strings.Cut(text, separator)
		cell = strings.TrimSpace(cell)
		if strings.HasPrefix(cell, `"`) {
			var tail string
			cell, rest, r.open = unquote(text[strings.IndexByte(text, '"')+1:])
			tail, rest, more = strings.Cut(rest, separator)
			r.stray = r.stray || strings.TrimSpace(tail) != ""
			cell = strings.TrimSpace(cell + tail)
		}
		r.cells, text = append(r.cells, cell), rest
	}
}

// unquote cuts text, which follows an opening quotation mark, at the closing one. Two in a row stand for one.
func unquote(text string) (cell, rest string, open bool) {
	for end := 0; ; end += len(`""`) {
		distance := strings.IndexByte(text[end:], '"')
		if distance < 0 {
			return text, "", true
		}
		end += distance
		if !strings.HasPrefix(text[end:], `""`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], false
		}
	}
}

func (r *row) isEmpty() bool { return !slices.ContainsFunc(r.cells, isFilled) }

func isFilled(cell string) bool { return cell != "" }

// An interruptible reader gives up when its context ends, even if the pipe beneath it blocks.
type interruptible struct {
	ctx    context.Context
	source io.Reader
	// before is called ahead of each read that may block.
	before func() error
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := errors.Join(r.ctx.Err(), r.before()); err != nil {
		return 0, err
	}
	type result struct {
		data []byte
		err  error
	}
	done := make(chan result, 1)
	go func() {
		buffer := make([]byte, len(p))
		n, err := r.source.Read(buffer)
		done <- result{buffer[:n], err}
	}()
	select {
	case got := <-done:
		return copy(p, got.data), got.err
	case <-r.ctx.Done():
		return 0, r.ctx.Err()
	}
}
