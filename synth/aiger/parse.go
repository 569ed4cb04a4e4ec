package aiger

import (
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A file is the content of an AIGER file before its literals are resolved.
type file struct {
	scanner
	maxVariable int

	// definitions has the constant, the inputs, the latches and the gates, in that order.
	definitions            []definition
	inputs, latches, gates int
	outputs                []use
	outputLetter           byte // that starts their symbols

	// Where each variable stands in definitions, or 0. The map keeps a few
	// large indices from costing a large table.
	dense  []uint32
	sparse map[int]uint32

	inputNames, outputNames []string
	goal                    int // index in definitions, or 0
}

// A use is a literal with its offset in the text.
type use struct{ literal, offset uint32 }

// A definition is a gate of a and b, a latch with the next value a, or an input.
type definition struct {
	a, b       use
	startsTrue bool
}

const symbolsHint = "write_aiger adds names with -s in ABC, and with -symbols in Yosys"

// mapEntrySize is about the memory that an entry of a map takes.
const mapEntrySize = 48

func parse(meter *budget.Meter, source string, binary bool) *file {
	f := &file{scanner: scanner{meter: meter, source: source, binary: binary}, sparse: map[int]uint32{}}
	f.parseHeader()
	f.parseCircuit()
	f.parseSymbols()
	return f
}

func (f *file) parseHeader() {
	f.skip(isSpace)
	at, word := f.place(), f.word()
	if word == "REALIZABLE" || word == "UNREALIZABLE" {
		f.endLine()
		f.skip(isSpace)
		at, word = f.place(), f.word()
	}
	if word == "aig" && !f.binary {
		f.failAt(at, mangledMessage)
	}
	if word != "aag" && word != "aig" {
		f.at = at
		f.expected(`the header "aag" or "aig"`)
	}
	f.maxVariable = f.number("the largest variable index", MaxVariables)
	f.inputs = f.number("the number of inputs", MaxVariables)
	f.latches = f.number("the number of latches", MaxVariables)
	outputs := f.number("the number of outputs", MaxVariables)
	f.gates = f.number("the number of gates", MaxVariables)
	properties := []string{"bad states", "constraints", "justice properties", "fairness constraints"}
	if f.outputLetter = 'o'; outputs == 0 && !f.atLineEnd() {
		outputs, f.outputLetter, properties = f.number("the number of bad states", MaxVariables), 'b', properties[1:]
	}
	for _, section := range properties {
		if start := f.place(); !f.atLineEnd() && f.number("the number of "+section, MaxVariables) > 0 {
			f.failAt(start, "a controller cannot have %s", section)
		}
	}

	defined := f.inputs + f.latches + f.gates
	if f.binary && f.maxVariable != defined {
		f.failAt(at, "the largest variable index of binary AIGER must be the number of inputs, latches and gates, %d", defined)
	}
	f.checkLength(at, outputs)
	f.endLine()
	f.definitions = budget.Resize(f.meter, f.definitions, 1+defined)
	f.dense = budget.Resize(f.meter, f.dense, 1+defined)
	f.outputs = budget.Resize(f.meter, f.outputs, outputs)
}

// checkLength bounds the tables by the text, in which a number or a binary gate takes two bytes at least.
func (f *file) checkLength(header, outputs int) {
	numbers, room := f.inputs+2*f.latches+outputs+3*f.gates, (len(f.source)-f.at)/2
	if f.binary {
		numbers = f.latches + outputs + f.gates
	}
	if numbers > room {
		f.failAt(header, "the header announces %d lines, but the file is too short for them", f.inputs+f.latches+outputs+f.gates)
	}
	if f.inputs > room {
		f.failAt(header, "the file is too short to name its %d inputs; %s", f.inputs, symbolsHint)
	}
}

func (f *file) firstLatch() int { return 1 + f.inputs }
func (f *file) firstGate() int  { return 1 + f.inputs + f.latches }

func (f *file) parseCircuit() {
	for i := 1; i < f.firstLatch(); i++ {
		if f.define(i, "the literal of an input"); !f.binary {
			f.endLine()
		}
	}
	for i := f.firstLatch(); i < f.firstGate(); i++ {
		f.parseLatch(i)
		f.endLine()
	}
	for i := range f.outputs {
		f.outputs[i] = f.literal("the literal of an output")
		f.endLine()
	}
	for i := f.firstGate(); i < len(f.definitions); i++ {
		if f.define(i, "the literal of a gate"); f.binary {
			f.parseBinaryGate(i)
			continue
		}
		f.definitions[i].a = f.literal("an operand of a gate")
		f.definitions[i].b = f.literal("an operand of a gate")
		f.endLine()
	}
}

func (f *file) parseLatch(index int) {
	latch := f.define(index, "the literal of a latch")
	f.definitions[index].a = f.literal("the next value of a latch")
	if f.atLineEnd() {
		return
	}
	switch reset := f.literal("the initial value of a latch"); reset.literal {
	case 0, 1:
		f.definitions[index].startsTrue = reset.literal == 1
	case latch:
		f.failAt(int(reset.offset), "latch %d is uninitialised; a controller needs one initial state", latch)
	default:
		f.failAt(int(reset.offset), "the initial value of a latch must be 0 or 1, not %d", reset.literal)
	}
}

func (f *file) literal(what string) use {
	at := f.place()
	return use{uint32(f.number(what, 2*f.maxVariable+1)), uint32(at)}
}

// define reads the literal that definitions[index] defines, unless it is implied.
func (f *file) define(index int, what string) (literal uint32) {
	if f.binary {
		f.meter.Tick(1)
		f.dense[index] = uint32(index)
		return uint32(2 * index)
	}
	u := f.literal(what)
	switch variable := int(u.literal / 2); {
	case variable == 0 || u.literal%2 == 1:
		f.failAt(int(u.offset), "%s must be even and positive, not %d", what, u.literal)
	case f.indexOf(variable) != 0:
		f.failAt(int(u.offset), "literal %d is defined twice", u.literal)
	case variable < len(f.dense):
		f.dense[variable] = uint32(index)
	default:
		f.meter.Hold(mapEntrySize)
		f.sparse[variable] = uint32(index)
	}
	return u.literal
}

func (f *file) indexOf(variable int) uint32 {
	if variable < len(f.dense) {
		return f.dense[variable]
	}
	return f.sparse[variable]
}

// A section is the inputs, latches or outputs, as the symbol table sees them.
type section struct {
	noun  string
	names []string
	named []bool
}

func (f *file) newSection(noun string, size int) *section {
	return &section{noun, budget.Resize[string](f.meter, nil, size), budget.Resize[bool](f.meter, nil, size)}
}

func (f *file) parseSymbols() {
	inputs, latches, outputs := f.newSection("input", f.inputs), f.newSection("latch", f.latches), f.newSection("output", len(f.outputs))
	sections := map[byte]*section{'i': inputs, 'l': latches, 'o': outputs, f.outputLetter: outputs}
	taken := map[string]bool{}
	f.binary = false // the rest is text
	for f.skip(isSpace); !f.atEnd() && !f.atComment(); f.endLine() {
		s := sections[f.source[f.at]]
		if s == nil {
			f.expected(`a symbol such as "i0 name", or "c"`)
		}
		position, at := f.parseSymbol(s)
		switch name := s.names[position]; {
		case s == latches && name == goalSymbol:
			f.markGoal(f.firstLatch()+position, at)
		case s == latches:
		case taken[name]:
			f.failAt(at, "the name %q is given twice", scan.Abbreviate(name, 40))
		default:
			f.meter.Hold(mapEntrySize + int64(len(name)))
			taken[name] = true
		}
	}
	f.inputNames, f.outputNames = f.allNames(inputs), f.allNames(outputs)
}

// atComment tells the comment section from the symbol of a constraint, "c0".
func (f *file) atComment() bool {
	rest := f.source[f.at:]
	return rest[0] == 'c' && (len(rest) == 1 || !isDigit(rest[1]))
}

// parseSymbol names a member of s, and returns its position and the name's offset.
func (f *file) parseSymbol(s *section) (position, offset int) {
	start := f.at
	f.at++
	switch position = f.number("the position of a symbol", MaxVariables); {
	case position >= len(s.names):
		f.failAt(start, "there is no %s %d", s.noun, position)
	case s.named[position]:
		f.failAt(start, "%s %d has two symbols", s.noun, position)
	case f.atLineEnd():
		f.expected("a name")
	}
	offset = f.place()
	s.names[position], s.named[position] = nameOf(f.restOfLine()), true
	return position, offset
}

func (f *file) markGoal(index, offset int) {
	if f.goal != 0 {
		f.failAt(offset, "two latches have the symbol %s", goalSymbol)
	}
	if f.definitions[index].startsTrue {
		f.failAt(offset, "the latch %s must start at 0", goalSymbol)
	}
	f.goal = index
}

func (f *file) allNames(s *section) []string {
	for position, named := range s.named {
		if f.meter.Tick(1); !named {
			f.failAt(f.at, `%s %d has no name; the symbol table needs a line "%c%[2]d name"; %[4]s`, s.noun, position, s.noun[0], symbolsHint)
		}
		// A substring would keep the whole text alive as long as the controller.
		s.names[position] = strings.Clone(s.names[position])
	}
	return s.names
}
