package gocode

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/program"
)

// This file makes a generator a program.Language.

func (g *generator) Field(f *program.Field) string { return g.fields[f] }

func (g *generator) Local(name string) string { return g.globals.Take(unexported(name)) }

func (g *generator) Statement(text string) string { return text }

// Comment escapes what could end the line or hide text.
func (g *generator) Comment(text string) string {
	quoted := strconv.Quote(text)
	return "// " + quoted[1:len(quoted)-1]
}

func (g *generator) Branch(i, count int, when string) string {
	switch {
	case count <= 2 && i == 0:
		return "if " + when + " {"
	case count == 2 && when == "":
		return "} else {"
	case count == 2:
		return "} else if " + when + " {"
	case i == 0:
		return "switch {\ncase " + when + ":"
	case when == "":
		return "default:"
	}
	return "case " + when + ":"
}

func (g *generator) Special(e *program.Expr, args []string) string {
	switch e.Op {
	case program.Constant:
		if named := g.enumerations[enumerationKey(e.Enum.Values)]; named != nil {
			return named.constants[e.Min]
		}
		return ""
	case program.Given:
		return "in." + g.exported[e.Field] + program.Subscripts(args)
	case program.Nearest:
		return g.fromInt(e, g.call("nearest", g.asInt(e, args[0]), fmt.Sprint(e.Min), fmt.Sprint(e.Max)))
	case program.Cells:
		if e.Boolean {
			return fmt.Sprintf("c.cells[%d] == 1", e.First)
		}
		return g.fromInt(e, g.call("get", fmt.Sprint(e.First), fmt.Sprint(e.Width), fmt.Sprint(e.Min)))
	case program.Least:
		return g.call("min", args...)
	case program.Greatest:
		return g.call("max", args...)
	case program.Count:
		return g.call("count", args...)
	}
	return g.fromInt(e, g.call("pick", args[0], g.asInt(e, args[1]), g.asInt(e, args[2])))
}

// asInt converts text, which has the type of e.
func (g *generator) asInt(e *program.Expr, text string) string {
	switch {
	case e.Boolean:
		return g.call("count", text)
	case e.Enum != nil:
		return "int(" + text + ")"
	}
	return text
}

// fromInt undoes asInt.
func (g *generator) fromInt(e *program.Expr, text string) string {
	switch {
	case e.Boolean:
		return "(" + text + " == 1)"
	case e.Enum != nil:
		return g.typeOf(e.Enum.Type) + "(" + text + ")"
	}
	return text
}

func (g *generator) call(helper string, args ...string) string {
	g.helpers[helper] = true
	return "c." + helper + "(" + strings.Join(args, ", ") + ")"
}

// helpers are methods, so that they clash with no name of the user's package.
var helpers = map[string]string{
	"count": `
// count is 1 for true, and 0 for false.
func (*%s) count(truth bool) int {
	if truth {
		return 1
	}
	return 0
}
`,
	"min": `
func (*%s) min(a, b int) int {
	if a < b {
		return a
	}
	return b
}
`,
	"max": `
func (*%s) max(a, b int) int {
	if a > b {
		return a
	}
	return b
}
`,
	"pick": `
func (*%s) pick(when bool, then, otherwise int) int {
	if when {
		return then
	}
	return otherwise
}
`,
	"nearest": `
func (*%s) nearest(value, least, most int) int {
	if value < least {
		return least
	}
	if value > most {
		return most
	}
	return value
}
`,
	"put": `
// put writes value minus least into some cells, lowest bit first.
func (c *%s) put(first, width, least, value int) {
	code := uint32(value - least)
	for i := first; i < first+width; i++ {
		c.cells[i] = uint8(code & 1)
		code >>= 1
	}
}
`,
	"get": `
// get returns least plus the number in some cells.
func (c *%s) get(first, width, least int) int {
	code := 0
	for i := first + width - 1; i >= first; i-- {
		code = 2*code + int(c.cells[i])
	}
	return least + code
}
`,
}
