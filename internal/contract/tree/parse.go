package tree

import (
	"errors"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

type parser struct {
	scan.Parser[*Expr]
	file     *File
	declared map[string]declaration
	// surveying is set in the first pass, which reads declarations alone, for their names.
	surveying bool
	bound     []string // the parameters and variables in scope
	current   *Statement
	// setFollows says that the operator "in" has just been read, and a "{" comes next.
	setFollows bool
}

// Parse returns the statements that it can read, and notes the faults of the
// others. It reads the text twice, since a name may be declared after its use.
func Parse(meter *budget.Meter, filename, text string) *File {
	f := &File{Meter: meter, Name: filename}
	f.Try(func() {
		source, err := scan.DecodeString(text)
		budget.Check(err)
		f.Source, f.lines = source, scan.LinesOf(source)
	})
	f.StopIfFaulty()
	survey, declared := *f, map[string]declaration{}
	(&parser{file: &survey, declared: declared, surveying: true}).statementsToEnd()
	(&parser{file: f, declared: declared}).statementsToEnd()
	f.refuseEmpty()
	return f
}

func (f *File) refuseEmpty() {
	if len(f.Statements) == 0 && len(f.faults) == 0 {
		f.Notef(len(f.Source), "the text holds no statement")
	}
}

// restart drops what is left of an expression, and goes on with s.
func (p *parser) restart(s scan.Scanner) {
	p.Parser = scan.Parser[*Expr]{Scanner: s, Grammar: p, ReadInfix: p.infix}
	p.setFollows = false
}

func (p *parser) statementsToEnd() {
	p.restart(scan.ScannerAt(p.file.Source, 0, &lexicon))
	p.skipToStatement(true)
	for p.Token.Kind != scan.End {
		first, start := len(p.file.Statements), p.Token.Offset
		p.bound = nil
		if !p.file.Try(p.statement) {
			for _, st := range p.file.Statements[first:] {
				st.Faulty = true
			}
			p.restart(p.Scanner)
			if p.Token.Offset == start || !p.startsStatement(p.Scanner) {
				p.skipToStatement(false)
			}
		}
		if p.surveying {
			p.file.faults = nil
		}
	}
}

func ignoreFaults(work func()) {
	if err := budget.Catch(work); !errors.As(err, new(*scan.Error)) {
		budget.Check(err)
	}
}

// skipToStatement moves on at least one token: to any if asked, and else to a statement.
func (p *parser) skipToStatement(anyToken bool) {
	f := p.file
	for {
		f.Meter.Tick(1)
		var fault *scan.Error
		if !errors.As(budget.Catch(func() { p.Next() }), &fault) {
			if anyToken || p.Token.Kind == scan.End || p.startsStatement(p.Scanner) {
				return
			}
			continue
		}
		if anyToken {
			f.note(fault)
		}
		resume := len(f.Source)
		if fault.Line <= len(f.lines) && !strings.Contains(fault.Message, "never closed") {
			resume = int(f.lines[fault.Line-1])
		}
		// Placing a fault takes time linear in the text before it.
		f.Meter.Tick(resume / 64)
		p.Scanner, anyToken = scan.ScannerAt(f.Source, resume, &lexicon), false
	}
}

func (p *parser) statement() {
	if !p.mayStartStatement() {
		p.Failf(p.Token.Offset, "expected a statement, found %v; one starts a line with %s%s",
			p.Token, strings.Join(keywords, ", "), Suggestion(p.Token.Text, keywords))
	}
	t := p.Next()
	switch Keyword(t.Text) {
	case Input, Output:
		p.signals(t)
	case Const, Define:
		p.definition(p.begin(t))
	case TypeName:
		p.typeDefinition(p.begin(t))
	case Var:
		p.variable(p.begin(t))
	case Timing:
		p.timing(p.begin(t))
	default:
		p.rule(p.begin(t))
	}
	p.endOfStatement(Keyword(t.Text))
}

func (p *parser) endOfStatement(keyword Keyword) {
	switch {
	case p.Token.Kind == scan.End, p.mayStartStatement():
	case p.Token.Text == ";":
		p.Failf(p.Token.Offset, `a statement ends without ";", where the next one starts a line`)
	case slices.Contains(keywords, p.Token.Text):
		p.Failf(p.Token.Offset, "%v must start a line", p.Token)
	case p.startsLine(p.Token):
		p.Failf(p.Token.Offset, "expected an operator or a statement, found %v%s", p.Token, Suggestion(p.Token.Text, keywords))
	case keyword == Input, keyword == Output:
		p.Expected(`"," or ":"`)
	default:
		p.Expected("an operator")
	}
}

func (p *parser) begin(keyword scan.Token) *Statement {
	const statementBytes = 256
	p.file.Meter.Hold(statementBytes)
	p.current = &Statement{Keyword: Keyword(keyword.Text), Offset: keyword.Offset}
	p.file.Statements = append(p.file.Statements, p.current)
	return p.current
}

// atIdentifier reports whether the current token can be a name that is being introduced.
func (p *parser) atIdentifier() bool {
	if p.Token.Kind != scan.Word || scan.Digits(p.Token.Text) > 0 {
		return false
	}
	return !slices.Contains(firmKeywords, p.Token.Text) || !p.startsLine(p.Token)
}

func (p *parser) identifier() scan.Token {
	if !p.atIdentifier() {
		p.Expected("a name")
	}
	return p.Next()
}

func (p *parser) declare() scan.Token {
	if p.surveying && p.atIdentifier() { // before a faulty next token can hide it
		p.declared[p.Token.Text] = declaration{}
	}
	return p.identifier()
}

// list reads items with commas between them.
func (p *parser) list(item func()) {
	item()
	for p.Accept(",") {
		item()
	}
}

// signals reads groups of names, each with the type that all its names have.
func (p *parser) signals(keyword scan.Token) {
	group := len(p.file.Statements)
	p.list(func() {
		st := p.begin(keyword)
		st.Name = p.declare()
		for p.Accept("[") {
			p.declared[st.Name.Text] = declaration{array: true}
			st.Lengths = append(st.Lengths, p.Nested(additive))
			p.Expect("]")
		}
		if !p.Accept(":") {
			return
		}
		st.Type = p.declaredType()
		for _, other := range p.file.Statements[group:] {
			other.Type, other.Faulty = st.Type, other.Faulty || st.Faulty
		}
		group = len(p.file.Statements)
	})
}

// declaredType reads a type whose values, if it lists any, are thereby declared.
func (p *parser) declaredType() *Expr {
	if p.Token.Text != "{" {
		if p.Token.Kind == scan.Word && !p.isDeclared(p.Token.Text) && p.Peek().Text != ".." && p.Peek().Text != "(" && !p.surveying {
			p.Expected("a range such as 0..9, values such as {off, on}, or the name of a type; a Boolean has no type")
		}
		return p.interval()
	}
	e := p.node(p.Next(), Set)
	p.list(func() { e.Args = append(e.Args, p.node(p.declare(), Literal)) })
	p.Expect("}")
	return e
}

// interval reads a..b, or the name of a type.
func (p *parser) interval() *Expr { return p.intervalFrom(p.Nested(additive)) }

// intervalFrom reads the rest of a type, if from is not a whole one.
func (p *parser) intervalFrom(from *Expr) *Expr {
	if from.Kind == Set || from.Kind == Name && len(from.Args) == 0 && p.Token.Text != ".." {
		return from
	}
	p.Expect("..")
	return p.node(from.Token, Interval, from, p.Nested(additive))
}

func (p *parser) typeDefinition(st *Statement) {
	st.Name = p.declare()
	p.Expect("=")
	st.Type = p.declaredType()
}

func (p *parser) timing(st *Statement) {
	if !strings.EqualFold(p.Token.Text, "moore") && !strings.EqualFold(p.Token.Text, "mealy") {
		p.Expected("moore or mealy")
	}
	st.Name = p.Next()
	st.Start, st.End = st.Name.Offset, p.End
}

func (p *parser) definition(st *Statement) {
	st.Name = p.declare()
	if st.Keyword == Define && p.Accept("(") {
		p.declared[st.Name.Text] = declaration{function: true}
		p.list(func() {
			parameter := p.identifier()
			if slices.Contains(st.Parameters, parameter.Text) {
				p.Failf(parameter.Offset, "there are two parameters called %v", parameter)
			}
			st.Parameters = append(st.Parameters, parameter.Text)
		})
		p.Expect(")")
	}
	p.Expect("=")
	p.bound, st.Start = slices.Clone(st.Parameters), p.Token.Offset
	if st.Keyword == Const && p.Token.Text == "[" {
		p.declared[st.Name.Text] = declaration{array: true}
		p.body(st, p.table)
	} else {
		p.body(st, p.formula)
	}
}

// table reads a list of lists or of entries.
func (p *parser) table() *Expr {
	if p.Token.Text != "[" {
		return p.formula()
	}
	e := p.node(p.Open(), List)
	p.list(func() {
		if p.Token.Text != "]" || len(e.Args) == 0 { // the last row may have a comma too
			e.Args = append(e.Args, p.table())
		}
	})
	p.Close(e.Token, "]")
	return e
}

func (p *parser) variable(st *Statement) {
	st.Name = p.declare()
	if p.Token.Text == "[" {
		p.declared[st.Name.Text] = declaration{array: true}
		if !isBinding(p.Scanner) {
			p.Failf(p.Token.Offset, "an array of variables names its index, as in %s[i in 0..2]", st.Name.Text)
		}
	}
	p.indices(st)
	if p.Accept(":") {
		st.Type = p.declaredType()
	}
	if !p.Accept("=") {
		p.Expected(`"=" and the first value`)
	}
	p.body(st, func() *Expr {
		st.Initial = p.formula()
		if !p.Accept("becomes") {
			p.Expected(`"becomes" and the next value`)
		}
		return p.formula()
	})
}

func (p *parser) rule(st *Statement) {
	ahead := p.Scanner
	ahead.Next()
	if p.Token.Kind == scan.Word && (ahead.Token.Text == ":" || isBinding(ahead) && isRuleHead(ahead)) {
		st.Name = p.identifier()
		p.indices(st)
		p.Expect(":")
	}
	p.body(st, p.formula)
}

// isRuleHead tells "name[i in a..b]: rule" from the rule "array[x in a..b]". It stands on the "[".
func isRuleHead(s scan.Scanner) bool {
	for open := 0; s.Token.Kind != scan.End && (open > 0 || s.Token.Text == "["); s.Next() {
		switch s.Token.Text {
		case "[":
			open++
		case "]":
			open--
		}
	}
	return s.Token.Text == ":" || s.Token.Kind == scan.End
}

func (p *parser) indices(st *Statement) {
	for p.Accept("[") {
		p.list(func() { st.Indices = append(st.Indices, p.binding(p.Token)) })
		p.Expect("]")
	}
}

func (p *parser) formula() *Expr { return p.Expression(scan.Loosest) }

func (p *parser) body(st *Statement, read func() *Expr) {
	if p.surveying {
		budget.Stop(errFollowing)
	}
	st.Body = read()
	st.End = p.End
}
