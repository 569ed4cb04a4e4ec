package gocode

import (
	"fmt"

	"github.com/ltlfplus/obligo/internal/contract/program"
)

// printSaving prints the methods that save and restore a state. A state is one line:
// a header with a version and a fingerprint, a number for each value, and a checksum.
func (g *generator) printSaving() {
	const kind = "obligo code 1 "
	header := kind + g.Fingerprint(g.meter)
	g.printf(savingMethods, g.typeName, header, len(kind))
	p := &program.Printer{Language: g}
	p.Line(0, fmt.Sprintf(visitStart, g.typeName))
	if g.reports {
		p.Line(1, "c.steps = f(c.steps, 0, 1<<62)\nc.brokenAt = f(c.brokenAt, 0, c.steps)")
		p.Line(1, fmt.Sprintf("c.firstBroken = int(f(int64(c.firstBroken), 0, %d))", g.Assumptions))
	}
	truth := func(place string) string {
		return fmt.Sprintf("%s = f(int64(%s), 0, 1) == 1", place, g.call("count", place))
	}
	if len(g.Rules) > 0 {
		broken := "c.last." + g.fields[g.Broken]
		p.Line(1, "for i := range "+broken+" {\n"+truth(broken+"[i]")+"\n}")
	}
	for _, e := range g.Saved() {
		place := "c." + p.Expr(e)
		if e.Boolean {
			p.Line(1, truth(place))
		} else {
			p.Line(1, fmt.Sprintf("%[1]s = %[2]s(f(int64(%[1]s), %[3]d, %[4]d))", place, g.typeOf(e.Field.Type), e.Min, e.Max))
		}
	}
	if g.Tables != nil {
		p.Line(1, fmt.Sprintf("for i := 1; i <= %d; i++ {\nc.cells[i] = uint8(f(int64(c.cells[i]), 0, 1))\n}", g.Tables.Latches))
	}
	g.printFormatted(p.Take() + "}\n")
}

const visitStart = `// visit replaces each number of the state by what f makes of it.
func (c *%s) visit(f func(value, least, most int64) int64) {`

const savingMethods = `
// MarshalText returns the state of c as one line of ASCII, with a fingerprint of
// this code and a checksum. It never fails.
func (c %[1]s) MarshalText() ([]byte, error) {
	text := []byte(%[2]q)
	add := func(n int64) {
		digits := ""
		for ; n > 0 || digits == ""; n /= 10 {
			digits = "0123456789"[n%%10:][:1] + digits
		}
		text = append(text, " "+digits...)
	}
	c.visit(func(value, least, _ int64) int64 {
		add(value - least)
		return value
	})
	checksum := uint32(2166136261) // FNV-1a
	for _, b := range text {
		checksum = (checksum ^ uint32(b)) * 16777619
	}
	add(int64(checksum))
	return text, nil
}

// UnmarshalText puts c into a state from MarshalText. It refuses one that is
// damaged, or that other code has saved. After an error, c is unchanged.
func (c *%[1]s) UnmarshalText(text []byte) error {
	const header = %[2]q
	for len(text) > 0 && text[len(text)-1] <= ' ' {
		text = text[:len(text)-1]
	}
	if len(text) < len(header) || string(text[:%[3]d]) != header[:%[3]d] {
		return errorOf%[1]s("the text is not the state of a generated controller")
	}
	if string(text[:len(header)]) != header {
		return errorOf%[1]s("the state is that of another controller")
	}
	restored, at := *c, len(header)
	restored.visit(func(_, least, most int64) int64 {
		n := int64(0)
		for at++; at < len(text) && text[at] != ' '; at++ {
			n = 10*n + int64(text[at]-'0')
		}
		if n < 0 || n > most-least {
			return least
		}
		return least + n
	})
	// Whatever was misread, or beyond its range, is not written back the same.
	if again, _ := restored.MarshalText(); string(again) != string(text) {
		return errorOf%[1]s("the state is damaged")
	}
	*c = restored
	return nil
}

type errorOf%[1]s string

func (e errorOf%[1]s) Error() string { return string(e) }
`
