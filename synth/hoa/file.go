package hoa

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A file is a parser, and what it has read so far. Labels are wires of a
// circuit whose inputs are the propositions.
type file struct {
	scan.Parser[circuit.Wire]
	meter  *budget.Meter
	labels *circuit.Builder

	props        []string
	controllable []number
	aliases      map[string]circuit.Wire
	highestProp  number
	stateCount   int // as declared, or else MaxStates
	starts       []number
	acceptance   scan.Scanner // standing on the condition

	states map[int]*state
	edges  int
	marked map[int]int // the number of edges in each acceptance set
}

// A number is an integer of the file, and its offset there.
type number struct{ value, at int }

type state struct {
	number
	goal  bool
	edges []edge
}

type edge struct {
	label circuit.Wire
	to    number
	at    int
}

func parseFile(meter *budget.Meter, source string) *file {
	f := &file{
		meter: meter, labels: circuit.NewBuilder(meter), aliases: map[string]circuit.Wire{},
		highestProp: number{value: -1}, stateCount: MaxStates, states: map[int]*state{}, marked: map[int]int{},
	}
	f.Grammar = f
	f.Scanner = scan.NewScanner(source, &scan.Lexicon{Symbols: strings.Fields(": [ ] ( ) { } ! & |"), Punctuation: "_-@."})
	f.header()
	f.body()
	f.checkAcceptance()
	return f
}

// atInteger reports whether a number starts here. The format needs no space
// after one, so the scanner's word may go on, as in "0--END--".
func (f *file) atInteger() bool { return scan.Digits(f.Token.Text) > 0 }

// acceptMarker is Accept for a token such as --BODY--, which needs no space after it either.
func (f *file) acceptMarker(marker string) bool {
	if strings.HasPrefix(f.Token.Text, marker) {
		f.Resize(len(marker))
	}
	return f.Accept(marker)
}

// integer reads a number, described as what.
func (f *file) integer(what string) number {
	if f.meter.Tick(2); !f.atInteger() {
		f.Expected(what)
	}
	f.Resize(scan.Digits(f.Token.Text))
	value, err := strconv.ParseInt(f.Token.Text, 10, 32)
	if err != nil {
		f.Failf(f.Token.Offset, "the number %v is too large", f.Token)
	}
	return number{int(value), f.Next().Offset}
}

func (f *file) tooLarge(at int, what string, limit int) {
	budget.Stop(fmt.Errorf("%w: %w", scan.Errorf(f.Source, at, "more than %d %s", limit, what), ErrTooLarge))
}

// Expected is the scanner's, but knows the token with which a tool gives up.
func (f *file) Expected(what string) {
	if strings.HasPrefix(f.Token.Text, "--ABORT--") {
		f.Failf(f.Token.Offset, "the tool that wrote the automaton aborted it")
	}
	f.Scanner.Expected(what)
}
