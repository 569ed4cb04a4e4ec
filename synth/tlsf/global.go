package tlsf

import (
	"maps"
	"strings"

	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// A global is what a name means throughout the file: a parameter, a definition,
// an enumeration or one of its values, or a signal.
type global struct {
	offset      int
	isParameter bool
	arguments   []string
	cases       []guarded
	enumeration *enumValue // all values of an enumeration as one

	value      value // once it is known; a function has none
	evaluating bool
}

// A guarded is one case of a definition. A nil guard always holds.
type guarded struct{ guard, result *expr }

func (p *parser) declare(t scan.Token, g *global) {
	if first := p.doc.globals[t.Text]; first != nil {
		place := scan.Errorf(p.Source, first.offset, "")
		p.Failf(t.Offset, "%v is already declared at %d:%d", t, place.Line, place.Column)
	}
	g.offset = t.Offset
	p.doc.globals[t.Text] = g
}

func (p *parser) globalSection() {
	switch {
	case p.Accept("PARAMETERS"):
		p.statements(p.parameter)
	case p.Accept("DEFINITIONS"):
		p.statements(p.definition)
	default:
		p.Expected("PARAMETERS or DEFINITIONS")
	}
}

func (p *parser) parameter() {
	t := p.identifier("a parameter")
	p.claim(t, "")
	p.Expect("=")
	p.declare(t, &global{isParameter: true, cases: []guarded{{result: p.expression()}}})
}

func (p *parser) definition() {
	t, g := p.identifier("a definition"), &global{}
	if t.Text == "enum" && p.Token.Kind == scan.Word {
		p.enumeration()
		return
	}
	p.declare(t, g)
	var arguments []scan.Token
	if p.Accept("(") {
		p.claim(t, "(")
		for more := p.Token.Text != ")"; more; more = p.Accept(",") {
			p.meter.Tick(1)
			arguments = append(arguments, p.identifier("the name of an argument"))
		}
		p.Expect(")")
	} else {
		p.claim(t, "")
	}
	p.Expect("=")

	// An argument is a name within its own definition only.
	outer := maps.Clone(p.claimed)
	seen := map[string]bool{}
	for _, argument := range arguments {
		if seen[argument.Text] {
			p.Failf(argument.Offset, "%v has two arguments called %v", t, argument)
		}
		seen[argument.Text] = true
		p.claim(argument, "[")
		g.arguments = append(g.arguments, argument.Text)
	}
	g.cases = p.cases()
	p.claimed = outer
}

// cases reads a run of "guard : expression", of which the last needs no guard.
// It returns them in the order in which to try them.
func (p *parser) cases() []guarded {
	var cases, fallbacks []guarded
	for more := true; more; more = !p.atEndOfStatement() {
		start := p.Token
		switch e := p.expression(); {
		case p.Accept(":"):
			p.inCases = true
			if c := (guarded{e, p.expression()}); e.kind == otherwise {
				fallbacks = append(fallbacks, c)
			} else {
				cases = append(cases, c)
			}
		case !p.inCases:
			return []guarded{{result: e}}
		case p.atEndOfStatement():
			cases = append(cases, guarded{result: e})
		default:
			p.Failf(start.Offset, `expected ";" before %v, or ":" after the guard that it starts`, start)
		}
	}
	p.inCases = false
	return append(cases, fallbacks...)
}

func (p *parser) atEndOfStatement() bool { return p.Token.Text == ";" || p.Token.Text == "}" }

// enumeration reads "name = A: 00 B: 01, 1*".
func (p *parser) enumeration() {
	all := &enumValue{}
	p.declare(p.identifier("the name of an enumeration"), &global{enumeration: all})
	p.Expect("=")
	for more := true; more; more = p.Token.Kind == scan.Word {
		t, v := p.identifier("the name of a value"), &enumValue{}
		p.claim(t, "")
		p.declare(t, &global{value: v})
		p.Expect(":")
		for more := true; more; more = p.Accept(",") {
			pattern := p.bits(all)
			v.patterns, all.patterns = append(v.patterns, pattern), append(all.patterns, pattern)
		}
	}
}

// bits reads a pattern of 0, 1 and * that is as wide as the others of its enumeration.
func (p *parser) bits(others *enumValue) string {
	p.meter.Tick(1)
	rest := p.Source[p.Token.Offset:]
	width := len(rest) - len(strings.TrimLeft(rest, "01*"))
	if width == 0 || lexicon.WordLength(rest[width:]) > 0 {
		p.Expected("a pattern of 0, 1 and *")
	}
	p.Resize(width)
	if len(others.patterns) > 0 && width != others.width() {
		p.Failf(p.Token.Offset, "the pattern %v has %d bits, but the first has %d", p.Token, width, others.width())
	}
	return p.Next().Text
}
