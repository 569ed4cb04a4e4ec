package program

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Language has what Go and C do not write alike.
type Language interface {
	// Field is the name of a field in the records, or of a constant table.
	Field(f *Field) string
	// Local returns a name for a constant within the step, which hides no other.
	Local(name string) string
	// Special returns the text of e if it is Given, Nearest, Cells, Least, Greatest, Count or a Choice,
	// which must bind as tightly as a call. For a constant of an enumeration it may return "".
	Special(e *Expr, args []string) string
	Comment(text string) string
	// Branch returns the line that starts case i of count, whose condition is when, or "" if it is the last and takes all the rest.
	Branch(i, count int, when string) string
	// Statement ends one.
	Statement(text string) string
}

// A Printer writes the statements of a step.
type Printer struct {
	Language
	// ReadsLast says that last has occurred.
	ReadsLast bool

	text  strings.Builder
	names map[Local]string
}

// A Local is a named constant.
type Local struct {
	Name  string
	Value int64
}

// Locals returns the named constants so far: the contract's own by name, and then the numbers of the rules in their order.
func (p *Printer) Locals() []Local {
	var own, rules []Local
	for key, name := range p.names {
		if strings.HasPrefix(key.Name, rulePrefix) {
			rules = append(rules, Local{name, key.Value})
		} else {
			own = append(own, Local{name, key.Value})
		}
	}
	slices.SortFunc(own, func(a, b Local) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(rules, func(a, b Local) int { return cmp.Compare(a.Value, b.Value) })
	return append(own, rules...)
}

// lineWidth is where a long condition is broken.
const lineWidth = 100

// Line adds a line, which is indented by depth.
func (p *Printer) Line(depth int, text string) {
	for _, line := range strings.Split(text, "\n") {
		p.text.WriteString(strings.TrimRight(strings.Repeat("    ", depth)+line, " ") + "\n")
	}
}

// Take returns the lines so far, and forgets them.
func (p *Printer) Take() string {
	defer p.text.Reset()
	return p.text.String()
}

// Assignments adds some, with space around those that have a note or cases.
func (p *Printer) Assignments(assignments []Assignment) {
	spaced, tabled := true, false
	for _, a := range assignments {
		cases, target := flattened(a.Cases[a.Exceptions:]), p.Expr(a.Target)
		long := len(cases) > 1 || a.Note != "" || cases[0].Note != "" || a.Exceptions > 0 || strings.Contains(p.wrapped(cases[0].Value, len(target)), "\n")
		if spaced || long || tabled && cases[0].Value.Op != Cells {
			p.Line(0, "")
		}
		if a.Note != "" {
			p.Line(1, p.Comment(a.Note))
		}
		p.cases(1, target, cases)
		if a.Exceptions > 0 { // no case reads the target, so these may as well come last and overrule
			p.Line(1, p.Comment("Exceptions, which make a difference only once an assumption has been broken."))
			p.cases(1, target, a.Cases[:a.Exceptions])
		}
		tabled = cases[0].Value.Op == Cells
		spaced = long && !tabled
	}
}

// flattened makes further cases of the choices in the last, unless it has a note.
func flattened(cases []Case) []Case {
	n := len(cases) - 1
	last := cases[n]
	if last.Value.Op != Choice || last.Note != "" && n > 0 {
		return cases
	}
	then, otherwise := Case{last.Value.Args[0], last.Value.Args[1], last.Note}, Case{When: last.When, Value: last.Value.Args[2]}
	return flattened(append(cases[:n:n], then, otherwise))
}

func (p *Printer) cases(depth int, target string, cases []Case) {
	if len(cases) == 1 && cases[0].When.Is(true) {
		if cases[0].Note != "" {
			p.Line(depth, p.Comment(cases[0].Note))
		}
		p.Line(depth, p.Statement(target+" = "+p.wrapped(cases[0].Value, len(target))))
		return
	}
	for i, c := range cases {
		when := ""
		if i < len(cases)-1 || !c.When.Is(true) {
			when = p.wrapped(c.When, 0)
		}
		p.Line(depth, p.Branch(i, len(cases), when))
		if c.Note != "" {
			p.Line(depth+1, p.Comment(c.Note))
		}
		p.cases(depth+1, target, flattened([]Case{{When: Truth(true), Value: c.Value}}))
	}
	p.Line(depth, "}")
}

// wrapped is Expr, with a line for each part of a condition that is too long after indent.
func (p *Printer) wrapped(e *Expr, indent int) string {
	text := p.Expr(e)
	if indent+len(text) <= lineWidth || e.Op != Conjunction && e.Op != Disjunction {
		return text
	}
	lines := p.operands(e)
	for i, arg := range e.Args {
		if len(lines[i]) > lineWidth && arg.Op == opposites[e.Op] {
			lines[i] = "(" + strings.ReplaceAll(p.wrapped(arg, lineWidth), "\n", "\n    ") + ")"
		}
	}
	return strings.Join(lines, " "+symbols[e.Op]+"\n    ")
}

var symbols = map[Op]string{
	Conjunction: "&&", Disjunction: "||", Equal: "==", Unequal: "!=", Less: "<", AtLeast: ">=", Greater: ">", AtMost: "<=",
	Plus: "+", Minus: "-", Times: "*", Quotient: "/", Remainder: "%",
}

// binding is higher for an operator that binds more tightly. "&&" and "||" are level, so that one in the other gets parentheses.
func binding(e *Expr) int {
	switch {
	case e.Op == Conjunction, e.Op == Disjunction:
		return 1
	case e.IsComparison():
		return 2
	case e.Op == Plus, e.Op == Minus:
		return 3
	case e.Op == Times, e.Op == Quotient, e.Op == Remainder:
		return 4
	}
	return 5
}

func (p *Printer) operands(e *Expr) (texts []string) {
	for i, arg := range e.Args {
		text := p.Expr(arg)
		leftOfItsKind := i == 0 && binding(e) >= 3 && binding(arg) == binding(e)
		// Compilers warn of !a == b, and a - -1 is hard to read.
		doubtful := e.IsComparison() && arg.Op == Negation || i > 0 && binding(e) >= 3 && text[0] == '-'
		if binding(arg) <= binding(e) && !leftOfItsKind || doubtful {
			text = "(" + text + ")"
		}
		texts = append(texts, text)
	}
	return texts
}

// Expr returns the text of e.
func (p *Printer) Expr(e *Expr) string {
	if symbol, ok := symbols[e.Op]; ok {
		if e.Op == AtMost && e.Args[1].isPlain(e.Args[0].Min) {
			symbol = symbols[Equal]
		}
		return strings.Join(p.operands(e), " "+symbol+" ")
	}
	var args []string
	for _, arg := range e.Args {
		args = append(args, p.Expr(arg))
	}
	switch {
	case e.Op == Constant:
		return p.constant(e)
	case e.Op == Negation: // of a Value, as Not moves it inwards
		return "!" + args[0]
	case e.Op != Value:
		return p.Special(e, args)
	case e.Field.Entries != nil:
		return p.Field(e.Field) + Subscripts(args)
	case e.Back == 0:
		return "now." + p.Field(e.Field) + Subscripts(args)
	}
	p.ReadsLast = true
	return "last." + p.Field(e.Field) + Subscripts(args)
}

func (p *Printer) constant(e *Expr) string {
	name := e.Name
	switch {
	case e.Boolean:
		return strconv.FormatBool(e.Is(true))
	case e.Enum != nil && p.Special(e, nil) != "":
		return p.Special(e, nil)
	case e.Enum != nil:
		name = e.Enum.Values[e.Min]
	case name == "":
		return strconv.FormatInt(e.Min, 10)
	}
	if p.names == nil {
		p.names = map[Local]string{}
	}
	key := Local{name, e.Min}
	if p.names[key] == "" {
		p.names[key] = p.Local(name)
	}
	return p.names[key]
}

// Subscripts returns each of indices in brackets.
func Subscripts[T int | string](indices []T) (text string) {
	for _, index := range indices {
		text += fmt.Sprintf("[%v]", index)
	}
	return text
}

// Braced returns the entries of a constant table as both languages write them.
func Braced(entries []int64, lengths []int) string {
	if len(lengths) == 0 {
		return strconv.FormatInt(entries[0], 10)
	}
	rows := make([]string, lengths[0])
	for i := range rows {
		rows[i] = Braced(entries[i*len(entries)/len(rows):][:len(entries)/len(rows)], lengths[1:])
	}
	return "{" + strings.Join(rows, ", ") + "}"
}

// Lines yields the numbers of c, a line's worth at a time, each followed by a comma.
func (c Column) Lines(yield func(string) bool) {
	const perLine = 16
	var line []byte
	for i, n := range c.Numbers {
		line = append(strconv.AppendUint(line, uint64(n), 10), ',', ' ')
		if i%perLine == perLine-1 || i == len(c.Numbers)-1 {
			if !yield(string(line[:len(line)-1])) {
				return
			}
			line = line[:0]
		}
	}
}

// Comment returns what a reader should know of a field that is no signal, or "".
func (f *Field) Comment() string {
	if f.Boolean || f.Values != nil || f.Note == "" {
		return f.Note
	}
	return fmt.Sprintf("%s; %d to %d", f.Note, f.Min, f.Max)
}
