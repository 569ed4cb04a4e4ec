package tlsf

import (
	"strings"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/ltlf"
)

// A document is a file before expansion.
type document struct {
	File
	source   string
	strict   bool
	size     int // the number of expressions
	main     int // the offset of MAIN
	globals  map[string]*global
	signals  []signal
	sections [sectionCount][]*expr
}

// A section is one of the kinds of formula in MAIN.
type section uint8

const (
	initially section = iota
	preset
	require
	assert
	assume
	guarantee
	sectionCount
)

// sectionNamed returns the section so called, or sectionCount if there is none.
func sectionNamed(word string) section {
	switch word {
	case "INITIALLY":
		return initially
	case "PRESET":
		return preset
	case "REQUIRE", "REQUIREMENTS":
		return require
	case "ASSERT", "INVARIANTS":
		return assert
	case "ASSUME", "ASSUMPTIONS":
		return assume
	case "GUARANTEE", "GUARANTEES":
		return guarantee
	}
	return sectionCount
}

// A signal is the declaration of an input or an output.
type signal struct {
	name        scan.Token
	output      bool
	width       *expr      // of a bus
	enumeration scan.Token // of a typed bus
}

func parseDocument(meter *budget.Meter, source string) *document {
	p := &parser{meter: meter, doc: &document{globals: map[string]*global{}}, claimed: map[string]string{}}
	p.Scanner, p.Grammar = scan.NewScanner(source, &lexicon), p
	p.doc.source = p.Source
	p.info()
	if p.Accept("GLOBAL") {
		p.block(p.globalSection)
	}
	p.doc.main = p.Token.Offset
	p.Expect("MAIN")
	p.block(p.mainSection)
	if p.Token.Kind != scan.End {
		p.Expected("the end of the text")
	}
	return p.doc
}

// block reads what stands between braces, by calling item until they close.
func (p *parser) block(item func()) {
	opener := p.Token
	p.Expect("{")
	for !p.Accept("}") {
		if p.Token.Kind == scan.End {
			p.Failf(opener.Offset, "the brace is never closed")
		}
		p.meter.Tick(1)
		item()
	}
}

// statements is block for items that semicolons separate. Any may be empty.
func (p *parser) statements(item func()) {
	p.block(func() {
		if p.Accept(";") {
			return
		}
		if item(); p.Token.Text != "}" {
			p.Expect(";")
		}
	})
}

func (p *parser) info() {
	start := p.Token
	p.Expect("INFO")
	seen := map[string]bool{}
	p.block(func() {
		key := p.Token
		var field func()
		switch key.Text {
		case "TITLE":
			field = func() { p.doc.Title = p.quoted() }
		case "DESCRIPTION":
			field = func() { p.doc.Description = p.quoted() }
		case "SEMANTICS":
			field = p.semantics
		case "TARGET":
			field = p.target
		case "TAGS":
			field = p.tags
		default:
			p.Expected("TITLE, DESCRIPTION, SEMANTICS, TARGET or TAGS")
		}
		if seen[key.Text] {
			p.Failf(key.Offset, "%s is given twice", key.Text)
		}
		seen[p.Next().Text] = true
		p.Expect(":")
		field()
	})
	if !seen["SEMANTICS"] {
		p.Failf(start.Offset, "the INFO section has no SEMANTICS")
	}
	if !seen["TARGET"] {
		p.doc.Target = p.doc.Spec.Timing
	}
}

// quoted reads a string, in which only the quotation mark has an escape.
func (p *parser) quoted() string {
	if p.Token.Kind != scan.Quoted {
		p.Expected("a text in quotation marks")
	}
	s := p.Next().Text
	return strings.ReplaceAll(s[1:len(s)-1], `\"`, `"`)
}

func (p *parser) semantics() {
	start, timings := p.Token, 0
	for more := true; more; more = p.Accept(",") {
		switch p.Token.Text {
		case "Mealy":
			p.doc.Spec.Timing = game.Mealy
			timings++
		case "Moore":
			timings++
		case "Strict":
			p.doc.strict = true
		case "Finite":
			p.doc.Finite = true
		default:
			p.Expected("Mealy, Moore, Strict or Finite")
		}
		p.meter.Tick(1)
		p.Next()
	}
	if timings != 1 {
		p.Failf(start.Offset, "SEMANTICS must name exactly one of Mealy and Moore")
	}
}

func (p *parser) target() {
	if p.Accept("Mealy") {
		p.doc.Target = game.Mealy
	} else if !p.Accept("Moore") {
		p.Expected("Mealy or Moore")
	}
}

func (p *parser) tags() {
	for more := p.Token.Text != "}" && p.Peek().Text != ":"; more; more = p.Accept(",") {
		p.meter.Tick(1)
		if p.Token.Kind == scan.Quoted {
			p.doc.Tags = append(p.doc.Tags, p.quoted())
		} else {
			p.doc.Tags = append(p.doc.Tags, p.identifier("a tag").Text)
		}
	}
}

func (p *parser) mainSection() {
	switch s := sectionNamed(p.Token.Text); {
	case p.Accept("INPUTS"):
		p.statements(func() { p.signal(false) })
	case p.Accept("OUTPUTS"):
		p.statements(func() { p.signal(true) })
	case s == sectionCount:
		p.Expected("INPUTS, OUTPUTS, INITIALLY, PRESET, REQUIRE, ASSERT, ASSUME or GUARANTEE")
	default:
		p.Next()
		p.statements(func() { p.doc.sections[s] = append(p.doc.sections[s], p.expression()) })
	}
}

func (p *parser) signal(output bool) {
	s, bracket := signal{name: p.identifier("a signal"), output: output}, "["
	switch {
	case p.Token.Text == "[":
		s.width = p.Group("]")
	case p.Token.Kind == scan.Word:
		if g := p.doc.globals[s.name.Text]; g == nil || g.enumeration == nil {
			p.Failf(p.Token.Offset, `expected ";" before %v, since %v is no enumeration`, p.Token, s.name)
		}
		s.enumeration, s.name = s.name, p.identifier("a signal")
	default:
		bracket = ""
	}
	p.claim(s.name, bracket)
	p.declare(s.name, &global{})
	p.doc.signals = append(p.doc.signals, s)
	if len(p.doc.signals) > ltlf.MaxProps {
		p.Failf(s.name.Offset, tooManySignals, ltlf.MaxProps)
	}
}
