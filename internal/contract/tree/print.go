package tree

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// Print returns the file of statements that a program has built. Its source has a
// line for each, which Parse reads back, and its tree has their places in that
// source. A large expression that is used more than once becomes a define below them.
func Print(meter *budget.Meter, statements []*Statement) *File {
	p := &printer{meter: meter, declared: map[string]bool{}, uses: map[*Expr]int{}, sizes: map[*Expr]int{}, names: map[*Expr]string{}}
	for _, name := range declaredBy(statements) {
		p.declared[name] = true
	}
	p.values = valuesOf(statements)
	for _, st := range statements {
		if st.Body != nil {
			p.measure(st.Body)
		}
	}
	f := &File{Meter: meter}
	for _, st := range statements {
		f.Statements = append(f.Statements, p.statement(*st))
	}
	for i := 0; i < len(p.shared); i++ { // printing one may add more
		e := *p.shared[i]
		f.Statements = append(f.Statements, p.statement(Statement{Keyword: Define, Name: scan.Token{Kind: scan.Word, Text: p.names[p.shared[i]]}, Body: &e}))
	}
	f.Source = p.text.String()
	f.lines = scan.LinesOf(f.Source)
	for _, fault := range p.faults {
		f.Statements[f.Line(fault.offset)-1].Faulty = true
		f.Notef(fault.offset, "%s", fault.message)
	}
	f.refuseEmpty()
	return f
}

// maxRepeated is the size up to which a shared expression is written out each time, which reads better.
const maxRepeated = 24

type printer struct {
	meter    *budget.Meter
	text     strings.Builder
	depth    int
	terse    bool // the text is not read back, and can do with fewer parentheses
	faults   []misprint
	declared map[string]bool
	values   map[string]bool // of the enumerations

	uses, sizes map[*Expr]int
	names       map[*Expr]string // of those in shared
	shared      []*Expr
}

type misprint struct {
	offset  int
	message string
}

func (p *printer) faultf(format string, args ...any) {
	p.faults = append(p.faults, misprint{p.text.Len(), fmt.Sprintf(format, args...)})
}

// measure counts a use of e, and returns its size, or one that is too large to repeat.
func (p *printer) measure(e *Expr) int {
	p.meter.Tick(4)
	p.uses[e]++
	if p.uses[e] == 1 {
		size := 1
		for _, arg := range e.Args {
			size += p.measure(arg)
		}
		p.sizes[e] = min(size, maxRepeated+1)
	}
	return p.sizes[e]
}

func (p *printer) isShared(e *Expr) bool { return p.uses[e] > 1 && p.sizes[e] > maxRepeated }

func (p *printer) nameOf(e *Expr) string {
	if p.names[e] == "" {
		p.shared = append(p.shared, e)
		name := fmt.Sprint("shared", len(p.shared))
		for p.declared[name] {
			name += "_"
		}
		p.names[e] = name
	}
	return p.names[e]
}

func (p *printer) write(text string) { p.text.WriteString(text) }

// token writes t, and returns it with its place.
func (p *printer) token(t scan.Token) scan.Token {
	p.meter.Tick(4)
	p.meter.Hold(128 + int64(len(t.Text)))
	t.Offset = p.text.Len()
	p.write(t.Text)
	return t
}

func (p *printer) identifier(t scan.Token) scan.Token {
	if !IsName(t.Text) {
		p.faultf("%q is no name: a name is letters, digits and underscores, and does not start with a digit", t.Text)
		t.Text = "_"
	}
	return p.token(t)
}

// literal refuses what is no value, since the text would read that as another name or as none.
func (p *printer) literal(t scan.Token) scan.Token {
	if IsName(t.Text) && !p.values[t.Text] {
		p.meter.Tick(len(p.values))
		p.faultf("%v is no value of an enumeration%s", t, Suggestion(t.Text, slices.Collect(maps.Keys(p.values))))
	}
	return p.identifier(t)
}

func (p *printer) statement(st Statement) *Statement {
	st.Offset = p.text.Len()
	p.write(string(st.Keyword) + " ")
	isRule := slices.Contains([]Keyword{Assume, Interlock, Guarantee, Prefer}, st.Keyword)
	if !isRule || st.Name.Text != "" {
		st.Name = p.identifier(st.Name)
	}
	st.Lengths, st.Indices = p.subscripts(st.Lengths), p.subscripts(st.Indices)
	if st.Type != nil {
		p.write(": ")
		st.Type = p.expr(st.Type)
	}
	switch {
	case st.Keyword == Var:
		p.write(" = ")
		st.Initial = p.beforeWord(st.Initial)
		p.write(" becomes ")
	case isRule && st.Name.Text != "":
		p.write(": ")
	case !isRule && st.Body != nil:
		p.write(" = ")
	}
	if st.Body != nil {
		st.Start = p.text.Len()
		st.Body = p.body(st.Body)
		st.End = p.text.Len()
	}
	p.write("\n")
	return &st
}

func (p *printer) subscripts(list []*Expr) (placed []*Expr) {
	for _, e := range list {
		placed = append(placed, p.enclosed("[", "]", e)...)
	}
	return placed
}

func (p *printer) enclosed(opener, closer string, list ...*Expr) (placed []*Expr) {
	p.write(opener)
	p.depth += 2 // for the bracket, and for the operator that it belongs to
	for i, e := range list {
		if i > 0 {
			p.write(", ")
		}
		placed = append(placed, p.expr(e))
	}
	p.depth -= 2
	p.write(closer)
	return placed
}

// level says how tightly the text of e holds together. The operators of formulas are not told apart.
func (p *printer) level(e *Expr) scan.Level {
	switch {
	case p.isShared(e):
		return scan.Tightest
	case e.Kind == Choice, e.Kind == Logical && len(e.Args) > 1:
		return scan.Loosest
	case e.Kind == Logical:
		return relational - 1
	case e.Kind == Comparison, e.Kind == Member, e.Kind == Arithmetic && len(e.Args) > 1:
		return bindingOf(e.Text).Level
	}
	return scan.Tightest
}

// operand writes e where an operator of that level takes it.
func (p *printer) operand(e *Expr, level scan.Level) *Expr {
	if p.level(e) > level {
		return p.expr(e)
	}
	return p.enclosed("(", ")", e)[0]
}

// beforeWord writes e in front of a connector. If that is declared, a name such as G
// would apply to it; and if "if" is, a minus would subtract from it.
func (p *printer) beforeWord(e *Expr) *Expr {
	if p.declared["if"] || slices.ContainsFunc(connectors, func(word string) bool { return p.declared[word] }) {
		return p.operand(e, scan.Tightest)
	}
	return p.expr(e)
}

// body writes the end of a statement. If "interlock" or "in" is declared, a last
// name such as G or all would apply to the start of an interlock below.
func (p *printer) body(e *Expr) *Expr {
	if (p.declared[string(Interlock)] || p.declared["in"]) && e.Kind != List {
		return p.operand(e, scan.Tightest)
	}
	return p.expr(e)
}

// expr writes e, and returns a copy that has the places.
func (p *printer) expr(original *Expr) *Expr {
	e := *original
	if p.isShared(original) {
		e = Expr{Token: scan.Token{Kind: scan.Word, Text: p.nameOf(original)}, Kind: Name}
	}
	if p.depth > 2*scan.MaxNesting {
		p.faultf("the nesting is deeper than the limit of %d", scan.MaxNesting)
		return &e
	}
	start := p.text.Len()
	switch e.Kind {
	case Missing:
		p.faultf("%s", e.Text)
	case Literal:
		e.Token = p.literal(e.Token)
	case Number, Constant, Name:
		e.Token = p.token(e.Token)
		if e.Args != nil { // of a define
			e.Args = p.enclosed("(", ")", e.Args...)
		}
	case Index:
		e.Args = append([]*Expr{p.expr(e.Args[0])}, p.enclosed("[", "]", e.Args[1])...)
		e.Token = e.Args[0].Token
	case List:
		e.Offset, e.Args = start, p.enclosed("[", "]", e.Args...)
	case Set:
		e.Offset, e.Args = start, p.enclosed("{", "}", e.Args...)
	case Interval:
		from := p.operand(e.Args[0], relational)
		p.write("..")
		e.Offset, e.Args = start, []*Expr{from, p.operand(e.Args[1], relational)}
	case Binder:
		e.Offset, e.Args = start, p.binder(&e)
	case Choice:
		p.choice(&e)
	case Shift, Function:
		p.prefix(&e)
	default:
		if len(e.Args) == 1 {
			p.prefix(&e)
		} else {
			p.infix(&e)
		}
	}
	return &e
}

// binder writes an index, which has no body, or else all, any or sum in parentheses.
func (p *printer) binder(e *Expr) []*Expr {
	if len(e.Args) == 1 {
		p.write(e.Variable + " in ")
		return []*Expr{p.expr(e.Args[0])}
	}
	p.write("(" + e.Text + " " + e.Variable + " in ")
	return append([]*Expr{p.expr(e.Args[0])}, p.enclosed(": ", ")", e.Args[1])...)
}

func (p *printer) choice(e *Expr) {
	e.Token = p.token(e.Token)
	p.depth += 2
	p.write(" ")
	condition := p.beforeWord(e.Args[0])
	p.write(" then ")
	then := p.beforeWord(e.Args[1])
	p.write(" else ")
	e.Args = []*Expr{condition, then, p.expr(e.Args[2])}
	p.depth -= 2
}

func (p *printer) prefix(e *Expr) {
	e.Token = p.operator(e)
	if e.Kind == Arithmetic && e.Args[0].Kind == Number {
		e.Args = []*Expr{p.expr(e.Args[0])}
	} else if p.terse && e.Kind == Logical && (p.level(e.Args[0]) == scan.Tightest || p.level(e.Args[0]) == p.level(e)) {
		if e.Op != syntax.Not {
			p.write(" ")
		}
		e.Args = []*Expr{p.expr(e.Args[0])}
	} else {
		e.Args = p.enclosed("(", ")", e.Args...)
	}
}

func (p *printer) infix(e *Expr) {
	level := p.level(e)
	var args []*Expr
	switch first := e.Args[0]; {
	case level == additive && p.level(first) == additive: // a long sum must not nest
		args = append(args, p.expr(first))
	case e.Kind == Member && p.declared["in"]:
		args = append(args, p.operand(first, scan.Tightest))
	default:
		args = append(args, p.operand(first, level))
	}
	for _, arg := range e.Args[1:] {
		p.write(" ")
		e.Token = p.operator(e)
		p.write(" ")
		args = append(args, p.operand(arg, level))
	}
	e.Args = args
}

// operator writes that of e, with its bounds.
func (p *printer) operator(e *Expr) scan.Token {
	t := p.token(e.Token)
	if e.From != nil {
		isOneStep := p.terse && e.From == e.To // as in X[2]
		p.write("[")
		e.From = p.expr(e.From)
		if !isOneStep {
			p.write(":")
		}
		if e.To != nil && !isOneStep {
			e.To = p.expr(e.To)
		}
		p.write("]")
	}
	return t
}

// Text returns e for people to read.
func Text(meter *budget.Meter, e *Expr) string {
	p := &printer{meter: meter, terse: true}
	p.expr(e)
	return p.text.String()
}
