package ccode

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/program"
)

// This file makes a generator a program.Language.

func (g *generator) Field(f *program.Field) string { return g.fields[f] }

// Local stays clear of the prefix, since names with that are still being chosen.
func (g *generator) Local(name string) string {
	local := private(name)
	if strings.HasPrefix(local, g.prefix+"_") {
		local = "the_" + local
	}
	return g.globals.Take(local)
}

func (g *generator) Statement(text string) string { return text + ";" }

func (g *generator) Comment(text string) string {
	quoted := mention(text)
	return "/* " + quoted[1:len(quoted)-1] + " */"
}

func (g *generator) Branch(i, _ int, when string) string {
	switch {
	case i == 0:
		return "if (" + when + ") {"
	case when == "":
		return "} else {"
	}
	return "} else if (" + when + ") {"
}

func (g *generator) Special(e *program.Expr, args []string) string {
	switch e.Op {
	case program.Constant:
		return g.constantOf(e)
	case program.Given:
		return "in->" + g.members[e.Field] + program.Subscripts(args)
	case program.Nearest:
		return fmt.Sprintf("%s(%s, %d, %d)", g.name("nearest"), args[0], e.Min, e.Max)
	case program.Cells:
		if e.Boolean {
			return fmt.Sprintf("c->cells[%d]", e.First)
		}
		return fmt.Sprintf("%s(c, %d, %d, %d)", g.name("get"), e.First, e.Width, e.Min)
	case program.Least:
		return fmt.Sprintf("%s(%s, %s)", g.name("min"), args[0], args[1])
	case program.Greatest:
		return fmt.Sprintf("%s(%s, %s)", g.name("max"), args[0], args[1])
	case program.Count:
		return "(int32_t)(" + args[0] + ")"
	}
	if e.Boolean {
		return fmt.Sprintf("(%s ? %s : %s)", args[0], args[1], args[2])
	}
	// Constants alone would make it an int, which may have only 16 bits.
	return fmt.Sprintf("(%s ? (int32_t)(%s) : %s)", args[0], args[1], args[2])
}

// constantOf gives a variable the constants of the first signal that has its values, if there is one.
func (g *generator) constantOf(e *program.Expr) string {
	if constants := g.constants[e.Enum]; constants != nil {
		return constants[e.Min]
	}
	for _, f := range fieldsOf(g.Values) {
		if slices.Equal(f.Values, e.Enum.Values) {
			return g.constants[f][e.Min]
		}
	}
	return ""
}

var helpers = map[string]string{
	"min": `
static inline int32_t %s(int32_t a, int32_t b) {
    return a < b ? a : b;
}
`,
	"max": `
static inline int32_t %s(int32_t a, int32_t b) {
    return a > b ? a : b;
}
`,
	"nearest": `
static inline int32_t %s(int32_t value, int32_t least, int32_t most) {
    return value < least ? least : value > most ? most : value;
}
`,
	"put": `
/* Writes value minus least into some cells, lowest bit first. */
static inline void %s(@ *c, uint32_t first, uint32_t width, int32_t least, int32_t value) {
    const uint32_t code = (uint32_t)value - (uint32_t)least;
    for (uint32_t i = 0; i < width; i++) c->cells[first + i] = (code >> i) & 1;
}
`,
	"get": `
/* Returns least plus the number in some cells. */
static inline int32_t %s(const @ *c, uint32_t first, uint32_t width, int32_t least) {
    uint32_t code = 0;
    for (uint32_t i = 0; i < width; i++) code |= (uint32_t)c->cells[first + i] << i;
    return (int32_t)((int64_t)code + least);
}
`,
}
