package bdd

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/internal/text"
)

// A savedDiagram is a text of Save that has been checked. It refers to a function
// by twice the number of its node, plus one to negate. Node 0 is false.
type savedDiagram struct {
	order     []uint32    // variables, the topmost first
	nodes     []savedNode // from number 1
	functions []uint32
}

type savedNode struct{ variable, high, low uint32 }

const (
	// maxLine is in bytes, and far above any line of Save.
	maxLine = 1 << 10
	// maxNewVars keeps one number in a short text from costing gigabytes.
	maxNewVars = 1 << 20
)

// A parser reads a saved diagram line by line. Its first error ends the input.
type parser struct {
	savedDiagram
	place map[uint32]int // of each variable in order

	lines  *bufio.Scanner
	memory *account
	line   int
	source string   // the current line
	words  []string // of source; none at the end
	sum    uint32   // of the lines before it
	err    error
}

// parse reads a saved diagram for a manager that has that many variables.
func parse(r io.Reader, memory *account, vars int) (savedDiagram, error) {
	p := parser{place: map[uint32]int{}, lines: bufio.NewScanner(r), memory: memory}
	p.lines.Buffer(nil, maxLine)
	p.lines.Split(scanLines)
	p.advance()
	p.header()
	for p.advance(); p.is(0, "variable", 2); p.advance() {
		p.variable(vars)
	}
	for ; p.is(1, "if", 5); p.advance() {
		p.node()
	}
	for ; p.is(0, "function", 2); p.advance() {
		p.functions = append(p.functions, p.function(1))
	}
	p.check()
	return p.savedDiagram, p.err
}

// scanLines is [bufio.ScanLines], and also ends a line at a CR that no LF follows.
func scanLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	if end >= 0 && end+1 < len(data) && data[end] == '\r' && data[end+1] != '\n' {
		return end + 1, data[:end], nil
	}
	return bufio.ScanLines(data, atEOF)
}

// advance goes to the next line that is not blank.
func (p *parser) advance() {
	if len(p.words) > 0 {
		p.sum = crc32.Update(p.sum, crc32.IEEETable, []byte(strings.Join(p.words, " ")+"\n"))
	}
	p.words = nil
	for more := true; more && p.err == nil && len(p.words) == 0; {
		p.memory.addEntry()
		p.line++
		more = p.lines.Scan()
		p.source = p.lines.Text()
		if p.line == 1 {
			p.source = strings.TrimPrefix(p.source, "\uFEFF")
		}
		switch err := p.lines.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			p.fail(0, "the line is too long for a saved diagram")
		case err != nil:
			p.err = err
		default:
			p.words = strings.Fields(p.source)
		}
	}
}

// is reports whether the line has that many words, and the keyword at that index.
func (p *parser) is(index int, keyword string, words int) bool {
	return p.err == nil && len(p.words) == words && p.words[index] == keyword
}

// fail records an error at the word with that index, unless there is one.
func (p *parser) fail(index int, format string, args ...any) {
	if p.err != nil {
		return
	}
	start, end := 0, 0
	for _, word := range p.words[:min(index+1, len(p.words))] {
		start = end + strings.Index(p.source[end:], word)
		end = start + len(word)
	}
	column := 1 + utf8.RuneCountInString(p.source[:start])
	p.err = &text.Error{Line: p.line, Column: column, Message: fmt.Sprintf(format, args...)}
}

func (p *parser) number(index int) uint32 {
	n, err := strconv.ParseUint(p.words[index], 10, 32)
	if err != nil {
		p.fail(index, "expected a number below 2^32, found %.20q", p.words[index])
	}
	return uint32(n)
}

func (p *parser) header() {
	switch {
	case strings.HasPrefix(p.source, "\xFF\xFE") || strings.HasPrefix(p.source, "\xFE\xFF"):
		p.fail(0, "the text is in UTF-16; convert it to UTF-8")
	case !p.is(0, "obligo", 3) || p.words[1] != "bdd":
		p.fail(0, "expected the line \"obligo bdd %d\", which starts a saved diagram", savedVersion)
	case p.number(2) != savedVersion:
		p.fail(2, "this release reads version %d, not version %s", savedVersion, p.words[2])
	}
}

func (p *parser) variable(vars int) {
	v := p.number(1)
	if _, listed := p.place[v]; listed {
		p.fail(1, "variable %d is listed twice", v)
	}
	if int64(v) >= int64(vars)+maxNewVars {
		p.fail(1, "variable %d is more than %d beyond those of the manager; make the variables first", v, maxNewVars)
	}
	p.place[v] = len(p.order)
	p.order = append(p.order, v)
}

func (p *parser) node() {
	if want := 2 * (len(p.nodes) + 1); int(p.number(0)) != want {
		p.fail(0, "expected node %d", want)
	}
	v := p.number(2)
	if _, listed := p.place[v]; !listed {
		p.fail(2, "variable %d is not listed", v)
	}
	p.nodes = append(p.nodes, savedNode{variable: v, high: p.branch(3, v), low: p.branch(4, v)})
}

// branch reads a function that lies below a variable.
func (p *parser) branch(index int, above uint32) uint32 {
	f := p.function(index)
	if p.err == nil && f > 1 && p.place[p.nodes[f/2-1].variable] <= p.place[above] {
		p.fail(index, "node %d does not lie below variable %d", f&^1, above)
	}
	return f
}

func (p *parser) function(index int) uint32 {
	f := p.number(index)
	if int(f/2) > len(p.nodes) {
		p.fail(index, "no earlier line has node %d", f&^1)
	}
	return f
}

func (p *parser) check() {
	switch {
	case len(p.words) == 0:
		p.fail(0, "the text ends before its check line: it was cut")
	case !p.is(0, "check", 2):
		p.fail(0, "unexpected line %.40q: the text was cut or changed", strings.Join(p.words, " "))
	case p.number(1) != p.sum:
		p.fail(1, "the checksum does not match: the text was cut or changed")
	}
	p.advance()
	if len(p.words) > 0 {
		p.fail(0, "there is more text after the check line")
	}
}
