package contract

import (
	"errors"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

var (
	vocabulary syntax.Vocabulary
	keywords   = []string{"const", "input", "output", "define", "assume", "guarantee", "prefer", "timing"}
	lexicon    = scan.Lexicon{
		Punctuation: "_", HashComments: true,
		Symbols: slices.Concat([]string{"!="}, vocabulary.Symbols(), strings.Fields("== <= >= .. = < > + - * / % [ ] { } , : ; ' ≠ ≤ ≥")),
	}
)

// A declaration is what the parser must know of a name to tell it from an operator.
type declaration struct{ array, function bool }

type parser struct {
	scan.Parser[*expr]
	*file
	declared map[string]declaration
	// surveying is set in the first pass, which reads declarations alone, for their names.
	surveying bool
	bound     []string // the parameters and variables in scope
	current   *statement
}

// parseFile reads the text twice, since a name wins over an operator wherever it is declared.
func parseFile(meter *budget.Meter, filename, text string) *file {
	f, declared := &file{meter: meter, name: filename}, map[string]declaration{}
	f.try(func() {
		source, err := scan.DecodeString(text)
		budget.Check(err)
		f.source, f.lines = source, scan.LinesOf(source)
	})
	f.stopIfFaulty()
	survey := *f
	for _, p := range []*parser{{file: &survey, declared: declared, surveying: true}, {file: f, declared: declared}} {
		p.statementsToEnd()
	}
	if len(f.statements) == 0 && len(f.faults) == 0 {
		f.note(scan.Errorf(f.source, len(f.source), "the text holds no statement"))
	}
	return f
}

func (p *parser) statementsToEnd() {
	p.Parser = scan.Parser[*expr]{Scanner: scan.ScannerAt(p.source, 0, &lexicon), Grammar: p}
	for p.skipToStatement(true); p.Token.Kind != scan.End; {
		first, start := len(p.statements), p.Token.Offset
		p.bound = nil
		if !p.try(p.statement) {
			for _, st := range p.statements[first:] {
				st.faulty = true
			}
			p.Parser = scan.Parser[*expr]{Scanner: p.Scanner, Grammar: p}
			if p.Token.Offset == start || !p.atStatement() {
				p.skipToStatement(false)
			}
		}
		if p.surveying {
			p.faults = nil
		}
	}
}

// skipToStatement moves on at least one token: to any if asked, and else to a statement.
func (p *parser) skipToStatement(anyToken bool) {
	for {
		p.meter.Tick(1)
		var fault *scan.Error
		if !errors.As(budget.Catch(func() { p.Next() }), &fault) {
			if anyToken || p.Token.Kind == scan.End || p.atStatement() {
				return
			}
			continue
		}
		if anyToken {
			p.note(fault)
		}
		resume := len(p.source)
		if fault.Line <= len(p.lines) && !strings.Contains(fault.Message, "never closed") {
			resume = int(p.lines[fault.Line-1])
		}
		// Placing a fault takes time linear in the text before it.
		p.meter.Tick(resume / 64)
		p.Scanner, anyToken = scan.ScannerAt(p.source, resume, &lexicon), false
	}
}

func (p *parser) startsLine(t scan.Token) bool {
	before := strings.TrimRight(p.source[:t.Offset], " \t\u00A0")
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "*/")
}

func (p *parser) atStatement() bool {
	return slices.Contains(keywords, p.Token.Text) && p.startsLine(p.Token)
}

func (p *parser) statement() {
	if !p.atStatement() {
		p.Failf(p.Token.Offset, "expected a statement, found %v; one starts a line with %s%s",
			p.Token, strings.Join(keywords, ", "), suggestion(p.Token.Text, keywords))
	}
	t := p.Next()
	switch t.Text {
	case "input", "output":
		p.signals(t)
	case "const", "define":
		p.definition(p.begin(t))
	case "timing":
		st := p.begin(t)
		if st.start, st.name = p.Token.Offset, p.Token; !strings.EqualFold(st.name.Text, "moore") && !strings.EqualFold(st.name.Text, "mealy") {
			p.Expected("moore or mealy")
		}
		st.end = st.start + len(p.Next().Text)
	default:
		p.rule(p.begin(t))
	}
	switch {
	case p.Token.Kind == scan.End, p.atStatement():
	case p.Token.Text == ";":
		p.Failf(p.Token.Offset, `a statement ends without ";", where the next one starts a line`)
	case slices.Contains(keywords, p.Token.Text):
		p.Failf(p.Token.Offset, "%v must start a line", p.Token)
	case p.startsLine(p.Token):
		p.Failf(p.Token.Offset, "expected an operator or a statement, found %v%s", p.Token, suggestion(p.Token.Text, keywords))
	case t.Text == "input", t.Text == "output":
		p.Expected(`"," or ":"`)
	default:
		p.Expected("an operator")
	}
}

func (p *parser) begin(keyword scan.Token) *statement {
	p.meter.Hold(256)
	p.current = &statement{keyword: keyword.Text, offset: keyword.Offset}
	p.statements = append(p.statements, p.current)
	return p.current
}

func (p *parser) identifier() scan.Token {
	if p.Token.Kind != scan.Word || scan.Digits(p.Token.Text) > 0 || p.atStatement() {
		p.Expected("a name")
	}
	return p.Next()
}

func (p *parser) declare(d declaration) scan.Token {
	if p.Token.Kind == scan.Word && p.surveying && !p.atStatement() { // before a faulty next token can hide it
		p.declared[p.Token.Text] = d
	}
	return p.identifier()
}

// signals reads groups of names, each with the type that all its names have.
func (p *parser) signals(keyword scan.Token) {
	group := len(p.statements)
	for more := true; more; more = p.Accept(",") {
		st := p.begin(keyword)
		if st.name = p.declare(declaration{}); p.Accept("[") {
			p.declared[st.name.Text] = declaration{array: true}
			st.length = p.Nested(additive)
			p.Expect("]")
		}
		if !p.Accept(":") {
			continue
		}
		p.signalType(st)
		for _, other := range p.statements[group:] {
			other.min, other.max, other.values, other.faulty = st.min, st.max, st.values, other.faulty || st.faulty
		}
		group = len(p.statements)
	}
}

func (p *parser) signalType(st *statement) {
	if !p.Accept("{") {
		if _, ok := p.declared[p.Token.Text]; p.Token.Kind == scan.Word && !ok && p.Peek().Text != ".." && !p.surveying {
			p.Expected("a range such as 0..9, or values such as {off, on}; a Boolean has no type")
		}
		st.min, st.max = p.interval()
		return
	}
	for more := true; more; more = p.Accept(",") {
		st.values = append(st.values, p.declare(declaration{}))
	}
	p.Expect("}")
}

func (p *parser) interval() (from, to *expr) {
	from = p.Nested(additive)
	p.Expect("..")
	return from, p.Nested(additive)
}

func (p *parser) definition(st *statement) {
	if st.name = p.declare(declaration{}); st.keyword == "define" && p.Accept("(") {
		p.declared[st.name.Text] = declaration{function: true}
		for more := true; more; more = p.Accept(",") {
			parameter := p.identifier()
			if slices.Contains(st.parameters, parameter.Text) {
				p.Failf(parameter.Offset, "there are two parameters called %v", parameter)
			}
			st.parameters = append(st.parameters, parameter.Text)
		}
		p.Expect(")")
	}
	p.Expect("=")
	p.bound, st.start = slices.Clone(st.parameters), p.Token.Offset
	p.body(st)
}

func (p *parser) rule(st *statement) {
	ahead := p.Scanner
	ahead.Next()
	if p.Token.Kind == scan.Word && (ahead.Token.Text == ":" || ahead.Accept("[") && ahead.Token.Kind == scan.Word && ahead.Peek().Text == "in") {
		st.name = p.identifier()
		for p.Accept("[") {
			for more := true; more; more = p.Accept(",") {
				st.indices = append(st.indices, p.binding(p.Token))
			}
			p.Expect("]")
		}
		p.Expect(":")
	}
	p.body(st)
}

func (p *parser) body(st *statement) {
	if p.surveying {
		budget.Stop(errFollowing)
	}
	st.body = p.Expression(scan.Loosest)
	st.end = p.End
}
