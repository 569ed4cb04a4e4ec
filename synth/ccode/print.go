package ccode

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/naming"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

type generator struct {
	meter   *budget.Meter
	out     *bufio.Writer
	prefix  string
	machine *circuit.Machine
	signals []model.Signal
	rules   []*meaning.Rule // the first have the machine's outputs after the signals'
	places  []string        // by signal: its field, with any index
}

// printf has the prefix in place of each @ of format.
func (g *generator) printf(format string, args ...any) {
	n, err := fmt.Fprintf(g.out, strings.ReplaceAll(format, "@", g.prefix), args...)
	budget.Check(err)
	g.meter.Tick(1 + n/8)
}

func (g *generator) print() {
	g.printf(opening)
	g.printEnumerations()
	inputs := len(slices.DeleteFunc(slices.Clone(g.signals), func(s model.Signal) bool { return !s.Input }))
	g.printStruct("inputs", g.signals[:inputs])
	g.printStruct("outputs", g.signals[inputs:])
	gates, latches := g.printTable("gates", circuit.Gate), g.printTable("latches", circuit.Latch)
	g.printf(state, len(g.machine.Circuit), latches)
	if g.machine.Goal != circuit.False {
		g.printf(goal, g.machine.Goal)
	}
	g.printf(stepStart)
	g.printInputs(g.signals[:inputs])
	g.printf(settle, gates)
	g.printOutputs(inputs)
	g.printf(stepEnd, latches)
}

func (g *generator) printEnumerations() {
	wanted := strings.Fields("inputs outputs gates latches init step value report encode broken_assumption goal_reached included")
	var enumerations []model.Signal
	next := len(wanted)
	for i, s := range g.signals {
		if s.Values != nil && (i == 0 || g.signals[i-1].Declared() != s.Declared()) {
			enumerations = append(enumerations, s)
			for _, value := range s.Values {
				wanted = append(wanted, identifier(s.Declared()+"_"+value))
			}
		}
	}
	names := naming.Distinct(g.meter, wanted)
	for _, s := range enumerations {
		g.printf("\nenum {\n")
		for i, value := range s.Values {
			name, comment := names[next+i], ""
			if name != s.Declared()+"_"+value {
				comment = fmt.Sprintf(" /* %s = %s */", mention(s.Declared()), mention(value))
			}
			g.printf("    @_%s,%s\n", name, comment)
		}
		g.printf("};\n")
		next += len(s.Values)
	}
}

func (g *generator) printStruct(side string, signals []model.Signal) {
	var wanted []string
	groups := model.Declarations(signals)
	for _, group := range groups {
		wanted = append(wanted, identifier(group[0].Declared()))
	}
	g.printf("\ntypedef struct {\n")
	if len(signals) == 0 {
		g.printf("    bool unused; /* a struct needs a member */\n")
	}
	for k, field := range naming.Distinct(g.meter, wanted) {
		field = g.printAlias(field)
		s := groups[k][0]
		for _, element := range groups[k] {
			g.places = append(g.places, field+element.Subscripts())
		}
		member := field + s.Dimensions()
		kind := "bool"
		var notes []string
		if field != s.Declared() {
			notes = append(notes, mention(s.Declared()))
		}
		if !s.Boolean {
			kind, notes = "int32_t", append(notes, fmt.Sprintf("%d to %d", s.Min, s.Max))
		}
		g.printf("    %s %s;", kind, member)
		if notes != nil {
			g.printf(" /* %s */", strings.Join(notes, ": "))
		}
		g.printf("\n")
	}
	g.printf("} @_%s;\n", side)
}

// printAlias returns how the file spells a field: by a macro, if some compilers take its name for a keyword.
func (g *generator) printAlias(field string) string {
	condition := keywordIf(field)
	if condition == "" {
		return field
	}
	alias := g.prefix + "_FIELD_" + field
	g.printf("#if %[1]s\n#define %[2]s %[3]s_\n#else\n#define %[2]s %[3]s\n#endif\n", condition, alias, field)
	return alias
}

// printTable returns its number of rows. The first keeps wire 0 false, and the table from being empty.
func (g *generator) printTable(name string, kind circuit.Kind) (rows int) {
	g.printf("\n/* Each row is a wire, and the literals that it is made of. */\nstatic const uint32_t @_%s[][3] = {\n    {0, 0, 0},\n", name)
	for i, n := range g.machine.Circuit {
		if g.meter.Tick(1); n.Kind == kind {
			g.printf("    {%d, %d, %d},\n", i, n.A, n.B)
			rows++
		}
	}
	g.printf("};\n")
	return rows + 1
}

func (g *generator) printInputs(signals []model.Signal) {
	nodeOf, label := map[int]int{}, 0
	for i, n := range g.machine.Circuit {
		if n.Kind == circuit.Input {
			nodeOf[n.Label()] = i
		}
	}
	for i, s := range signals {
		if s.Boolean {
			g.printf("    code = in->%s;\n", g.places[i])
		} else {
			g.printf("    code = @_encode(c, in->%s, %d, %d, %s);\n", g.places[i], s.Min, s.Max, literal(s.RangeRule()))
		}
		for bit := range s.Wires {
			if node, read := nodeOf[label+bit]; read {
				g.printf("    c->wire[%d] = (code >> %d) & 1;\n", node, bit)
			}
		}
		label += len(s.Wires)
	}
}

func (g *generator) printOutputs(inputs int) {
	drivers := g.machine.Drivers
	for i, s := range g.signals[inputs:] {
		if s.Boolean {
			g.printf("    out->%s = @_value(c, %d);\n", g.places[inputs+i], drivers[0])
		} else {
			g.printf("    code = 0;\n")
			for bit := range s.Wires {
				g.printf("    code |= (uint32_t)@_value(c, %d) << %d;\n", drivers[bit], bit)
			}
			g.printf("    out->%s = (int32_t)((int64_t)code + %d);\n", g.places[inputs+i], s.Min)
		}
		drivers = drivers[len(s.Wires):]
	}
	for i, alarm := range drivers[:len(g.rules)] {
		g.printf("    @_report(c, @_value(c, %d), %s);\n", alarm, literal(g.rules[i].Name))
	}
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
    bool wire[%[1]d];
    bool next[%[2]d];
    uint64_t steps, broken_at;
    const char *broken;
} @;

static inline void @_init(@ *c) {
    for (uint32_t i = 0; i < %[1]d; i++) c->wire[i] = false;
    c->steps = c->broken_at = 0;
    c->broken = 0;
}

/* Returns the first assumption that the inputs have broken, and sets *step, counted
   from 0, unless that is null; or returns null. From that step on the outputs are in their
   ranges, but no guarantee holds. An input beyond its range counts as its nearest value. */
static inline const char *@_broken_assumption(const @ *c, uint64_t *step) {
    if (step) *step = c->broken_at;
    return c->broken;
}

/* A literal is twice the index of a wire, plus one if it is negated. */
static inline bool @_value(const @ *c, uint32_t literal) {
    return c->wire[literal >> 1] != (literal & 1);
}

static inline void @_report(@ *c, bool broken, const char *rule) {
    if (broken && !c->broken) {
        c->broken = rule;
        c->broken_at = c->steps;
    }
}

static inline uint32_t @_encode(@ *c, int64_t value, int64_t least, int64_t most, const char *rule) {
    @_report(c, value < least || value > most, rule);
    return (uint32_t)((value < least ? least : value > most ? most : value) - least);
}
`

const goal = `
/* Tells whether some prefix of the steps so far satisfies the goal. */
static inline bool @_goal_reached(const @ *c) {
    return @_value(c, %d);
}
`

const stepStart = `
/* Takes one step, and sets its outputs. */
static inline void @_step(@ *c, const @_inputs *in, @_outputs *out) {
    uint32_t code = 0;
`

const settle = `    for (uint32_t i = 0; i < %d; i++) {
        c->wire[@_gates[i][0]] = @_value(c, @_gates[i][1]) && @_value(c, @_gates[i][2]);
    }
`

const stepEnd = `    for (uint32_t i = 0; i < %[1]d; i++) c->next[i] = @_value(c, @_latches[i][1]);
    for (uint32_t i = 0; i < %[1]d; i++) c->wire[@_latches[i][0]] = c->next[i];
    c->steps++;
    (void)code;
    (void)in;
    (void)out;
}

#endif
`
