package ccode

import (
	"bufio"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit/naming"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// A generator prints a program.
type generator struct {
	*program.Program
	meter  *budget.Meter
	out    *bufio.Writer
	prefix string

	// members has the fields of the signals in the structs of inputs and outputs, and
	// fields has those in the record of a step, and the constant tables.
	members, fields map[*program.Field]string
	constants       map[*program.Field][]string // of each signal that is an enumeration
	// globals has every name that the step may use, and own those that we chose, by their stems.
	globals naming.Scope
	own     map[string]string
}

// printf has the prefix in place of each @ of format.
func (g *generator) printf(format string, args ...any) {
	n, err := fmt.Fprintf(g.out, strings.ReplaceAll(format, "@", g.prefix), args...)
	budget.Check(err)
	g.meter.Tick(1 + n/8)
}

// name returns the prefix and stem, with a suffix if a constant of an enumeration is called so.
func (g *generator) name(stem string) string {
	if g.own[stem] == "" {
		g.own[stem] = g.globals.Take(g.prefix + "_" + stem)
	}
	return g.own[stem]
}

func (g *generator) print() {
	g.members, g.fields, g.constants = map[*program.Field]string{}, map[*program.Field]string{}, map[*program.Field][]string{}
	g.globals, g.own = naming.Scope{"c": true, "in": true, "out": true, "now": true, "last": true, g.prefix: true}, map[string]string{}
	g.printf(opening)
	g.printEnumerations()
	g.printStruct("inputs", g.Values[:g.Inputs])
	g.printStruct("outputs", g.Values[g.Inputs:])
	g.printState()
	g.printReports()
	if g.Goal != nil {
		g.printf(goal, g.fields[g.Goal.Field])
	}
	if g.Tables != nil {
		g.printTables()
	}
	step := g.step()
	for _, stem := range slices.Sorted(maps.Keys(helpers)) {
		if g.own[stem] != "" {
			g.printf(helpers[stem], g.name(stem))
		}
	}
	g.printf(stepStart+"%s}\n\n#endif\n", step)
}

func (g *generator) printState() {
	g.name("broken") // before any other can take it
	values, constants := g.Fields()
	var names []string
	for _, f := range values {
		names = append(names, private(f.Name))
	}
	g.printf("\n/* The values of one step. */\ntypedef struct {\n")
	if len(values) == 0 {
		g.printf(placeholder)
	}
	for i, name := range naming.Distinct(g.meter, names) {
		f := values[i]
		g.fields[f] = name
		g.printf("    %s", declaration(f, name))
		if f.Comment() != "" {
			g.printf(" %s", g.Comment(f.Comment()))
		}
		g.printf("\n")
	}
	g.printf("} %s;\n", g.name("values"))
	cells := ""
	if g.Tables != nil {
		cells = fmt.Sprintf("    uint8_t cells[%d];\n", g.Tables.Cells)
	}
	g.printf(state, g.name("values"), cells)
	for _, f := range constants {
		g.fields[f] = g.globals.Take(g.prefix + "_" + identifier(f.Name))
		g.printf("\nstatic const int32_t %s%s = %s;\n", g.fields[f], program.Subscripts(f.Lengths), program.Braced(f.Entries, f.Lengths))
	}
}

func (g *generator) printReports() {
	if len(g.Rules) == 0 {
		g.printf(brokenStart+brokenWithoutRules, g.name("broken"))
		return
	}
	g.printf("\n/* The rules that a step may report. The assumptions come first. */\n")
	g.printf("static const char *const %s[] = {\n", g.name("rules"))
	for _, rule := range g.Rules {
		g.printf("    %s,\n", literal(rule))
	}
	g.printf("};\n"+brokenStart+brokenWithRules, g.name("broken"), len(g.Rules), g.fields[g.Broken], g.name("rules"))
}

func (g *generator) printTables() {
	t := g.Tables
	for _, column := range t.Columns() {
		g.printf("\n/* %s */\nstatic const uint%d_t %s[] = {\n", column.Note, column.Bits, g.name(column.Name))
		for line := range column.Lines {
			g.printf("    %s\n", line)
		}
		g.printf("};\n")
	}
	g.printf(settle, g.name("settle"), g.name("targets"), g.name("tests"), g.name("branches"), 2*t.Cells, len(t.Targets), t.Latches, t.Next)
}

// step returns the body of the function.
func (g *generator) step() string {
	p := &program.Printer{Language: g}
	p.Assignments(g.Reading)
	if g.Tables != nil {
		p.Line(0, "")
		for _, load := range g.Tables.Loads {
			p.Line(1, fmt.Sprintf("%s(c, %d, %d, %d, %s);", g.name("put"), load.Cells.First, load.Cells.Width, load.Cells.Min, p.Expr(load.Value)))
		}
		p.Line(1, g.name("settle")+"(c);")
	}
	p.Assignments(g.Deciding)
	p.Line(0, "")
	for i := g.Inputs; i < len(g.Signals); i++ {
		p.Line(1, fmt.Sprintf("out->%s%s = %s;", g.members[g.Values[i].Field], g.Signals[i].Subscripts(), p.Expr(g.Values[i])))
	}
	p.Line(1, "c->last = now;")
	if g.Assumptions > 0 {
		p.Line(1, fmt.Sprintf(firstBroken, g.Assumptions, g.fields[g.Excusing], g.name("rules")))
	}
	p.Line(1, "c->steps++;")
	if g.Inputs == 0 {
		p.Line(1, "(void)in;")
	}
	if g.Inputs == len(g.Signals) {
		p.Line(1, "(void)out;")
	}
	body := p.Take()

	for _, local := range p.Locals() {
		p.Line(1, fmt.Sprintf("const int32_t %s = %d;", local.Name, local.Value))
	}
	if p.ReadsLast {
		p.Line(1, "const "+g.name("values")+" last = c->last;")
	}
	p.Line(1, g.name("values")+" now = c->last;")
	return p.Take() + body
}

const opening = `/* Code generated by obligo. DO NOT EDIT. */

#ifndef @_included
#define @_included

#include <stdbool.h>
#include <stdint.h>
`

const state = `
/* The state of a synthesized controller. A copy continues on its own. */
typedef struct {
    %s last;
%s    uint64_t steps, broken_at;
    const char *broken;
} @;

static inline void @_init(@ *c) {
    for (uint32_t i = 0; i < sizeof *c; i++) ((unsigned char *)c)[i] = 0;
}

/* Returns the first assumption that the inputs have broken, and sets *step, counted
   from 0, unless that is null; or returns null. The controller carries on, though it may
   have to break guarantees. An input beyond its range counts as its nearest value. */
static inline const char *@_broken_assumption(const @ *c, uint64_t *step) {
    if (step) *step = c->broken_at;
    return c->broken;
}
`

const brokenStart = `
/* Returns one of the assumptions, interlocks and guarantees that the last step broke,
   counted from 0; or null, if it broke no more than n. */
static inline const char *%s(const @ *c, unsigned n) {
`

const brokenWithoutRules = `    (void)c;
    (void)n;
    return 0;
}
`

const brokenWithRules = `    for (uint32_t i = 0; i < %d; i++) {
        if (c->last.%s[i] && n-- == 0) return %s[i];
    }
    return 0;
}
`

const firstBroken = `for (uint32_t i = 0; i < %d && !c->broken; i++) {
    if (now.%s[i]) {
        c->broken = %s[i];
        c->broken_at = c->steps;
    }
}`

const goal = `
/* Tells whether some prefix of the steps so far satisfies the goal. */
static inline bool @_goal_reached(const @ *c) {
    return c->last.%s;
}
`

const stepStart = `
/* Takes one step, and sets its outputs. */
static inline void @_step(@ *c, const @_inputs *in, @_outputs *out) {
`

const settle = `
/* Takes one step of the controller's circuit, each of whose rows tests a cell and goes on
   to one of two literals. A literal is even, or odd if it is negated. Below first_row it
   stands for a cell, and from there on for another row. */
static inline void %[1]s(@ *c) {
    const uint32_t first_row = %[5]d;
    for (uint32_t i = 0; i != %[6]d; i++) {
        uint32_t literal = %[4]s[2 * i + c->cells[%[3]s[i]]];
        while (literal >= first_row) {
            const uint32_t row = (literal - first_row) / 2;
            literal = %[4]s[2 * row + c->cells[%[3]s[row]]] ^ (literal & 1);
        }
        c->cells[%[2]s[i]] = (uint8_t)(c->cells[literal / 2] ^ (literal & 1));
    }
    /* The latches take their next values. */
    for (uint32_t i = 0; i != %[7]d; i++) c->cells[1 + i] = c->cells[%[8]d + i];
}
`
