package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
)

// maxLine keeps a file without line ends from taking all memory.
const maxLine = 1 << 24

// A lineReader yields the lines of a text in UTF-8 or UTF-16, with any line ends.
// It never reads beyond the line that it returns, so that a pipe can wait for an answer.
type lineReader struct {
	in      *bufio.Reader
	unit    func() (rune, error) // nil until the encoding is known
	wide    bool
	afterCR bool
	number  int // of the last line, from 1
}

func (r *lineReader) detect() {
	r.unit = func() (rune, error) { b, err := r.in.ReadByte(); return rune(b), err }
	head, _ := r.in.Peek(2)
	if len(head) < 2 {
		return
	}
	little := string(head) == "\xFF\xFE" || head[0] != 0 && head[1] == 0
	if r.wide = little || string(head) == "\xFE\xFF" || head[0] == 0; r.wide {
		r.unit = func() (rune, error) {
			var pair [2]byte
			_, err := io.ReadFull(r.in, pair[:])
			if little {
				pair[0], pair[1] = pair[1], pair[0]
			}
			return rune(pair[0])<<8 | rune(pair[1]), err
		}
	}
}

func (r *lineReader) next() (string, error) {
	if r.unit == nil {
		r.detect()
	}
	var narrow []byte
	var wide []uint16
	for {
		unit, err := r.unit()
		skip := r.afterCR && unit == '\n'
		switch r.afterCR = unit == '\r'; {
		case err != nil && (len(narrow)+len(wide) == 0 || !errors.Is(err, io.EOF)):
			return "", err
		case skip:
		case err != nil, unit == '\n', unit == '\r':
			r.number++
			return strings.TrimLeft(string(narrow)+string(utf16.Decode(wide)), "\uFEFF"), nil
		case len(narrow)+len(wide) > maxLine:
			return "", errors.New("a line is longer than 16 MiB")
		case r.wide:
			wide = append(wide, uint16(unit))
		default:
			narrow = append(narrow, byte(unit))
		}
	}
}

// row splits the next row of CSV, in which a quoted cell may run over several lines.
func (r *lineReader) row(separator rune) ([]string, error) {
	const maxLines = 1000
	text, err := r.next()
	first := r.number
	for lines := 1; err == nil; lines++ {
		row, open := cells(text, separator)
		if !open {
			return row, nil
		}
		var more string
		if more, err = r.next(); errors.Is(err, io.EOF) || lines == maxLines || len(text) > maxLine {
			return nil, fmt.Errorf("the quotation mark in line %d is not closed", first)
		}
		text += "\n" + more
	}
	return nil, err
}

// cells splits a text of CSV and trims each cell. It is open if it ends within quotation marks.
func cells(line string, separator rune) (row []string, open bool) {
	var cell strings.Builder
	quoted, previous := false, separator
	for _, r := range line + string(separator) {
		switch {
		case r == '"' && !quoted && previous == '"':
			cell.WriteRune(r)
			quoted = true
		case r == '"' && (quoted || strings.TrimSpace(cell.String()) == ""):
			quoted = !quoted
		case r == separator && !quoted:
			row = append(row, strings.TrimSpace(cell.String()))
			cell.Reset()
		default:
			cell.WriteRune(r)
		}
		previous = r
	}
	return row, quoted
}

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
