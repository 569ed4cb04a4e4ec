package gocode

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/circuit/naming"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// printController prints the controller's type and its methods, those that a reviewer reads first.
func (g *generator) printController() {
	g.printState()
	g.printStep()
	if g.Moore {
		g.printf(outputsMethod, g.typeName)
	}
	if g.Goal != nil {
		g.printf(goalMethod, g.typeName, g.fields[g.Goal.Field])
	}
	if g.reports {
		g.printReports()
	}
	if !g.hides {
		g.printSaving()
	}
	for _, name := range slices.Sorted(maps.Keys(g.helpers)) {
		g.printf(helpers[name], g.typeName)
	}
	if g.Tables != nil {
		g.printTables()
	}
}

func (g *generator) printState() {
	state := fmt.Sprintf(stateType, g.typeName)
	if g.Tables != nil {
		state += fmt.Sprintf("cells [%d]uint8 // for settle\n", g.Tables.Cells)
	}
	if g.reports {
		state += "steps int64\nfirstBroken int // 1 plus the number of the first broken assumption, or 0\nbrokenAt int64\n"
	}
	g.printFormatted(state + "}\n")

	values, constants := g.Fields()
	var names []string
	for _, f := range values {
		names = append(names, unexported(f.Name))
	}
	var record strings.Builder
	fmt.Fprintf(&record, "// valuesOf%[1]s holds the values of one step.\ntype valuesOf%[1]s struct {\n", g.typeName)
	for i, name := range naming.Distinct(g.meter, names) {
		f := values[i]
		g.fields[f] = name
		fmt.Fprintf(&record, "%s %s%s", name, program.Subscripts(f.Lengths), g.typeOf(f.Type))
		if f.Comment() != "" {
			record.WriteString(" " + g.Comment(f.Comment()))
		}
		record.WriteString("\n")
	}
	g.printFormatted(record.String() + "}\n")
	for _, f := range constants {
		g.fields[f] = g.globals.Take(unexported(f.Name) + "Of" + g.typeName)
		g.printf("\nvar %s = %sint%s\n", g.fields[f], program.Subscripts(f.Lengths), program.Braced(f.Entries, f.Lengths))
	}
}

func (g *generator) printStep() {
	p := &program.Printer{Language: g}
	p.Assignments(g.Reading)
	if g.Tables != nil {
		p.Line(0, "")
		for _, load := range g.Tables.Loads {
			value := g.asInt(load.Value, p.Expr(load.Value))
			p.Line(1, g.call("put", fmt.Sprint(load.Cells.First), fmt.Sprint(load.Cells.Width), fmt.Sprint(load.Cells.Min), value))
		}
		p.Line(1, "c.settle()")
	}
	p.Assignments(g.Deciding)
	p.Line(1, "\nc.last = now")
	if g.reports {
		p.Line(1, "c.endStep()")
	}
	p.Line(1, "return "+g.typeName+"Outputs{")
	for _, f := range g.exportFields(g.Values[g.Inputs:]) {
		p.Line(2, g.exported[f]+": now."+g.fields[f]+",")
	}
	p.Line(0, "}\n}")
	body := p.Take()

	p.Line(0, fmt.Sprintf(stepStart, g.typeName))
	if locals := p.Locals(); len(locals) > 0 {
		p.Line(1, "const (")
		for _, local := range locals {
			p.Line(2, fmt.Sprint(local.Name, " = ", local.Value))
		}
		p.Line(1, ")")
	}
	p.Line(1, "var now valuesOf"+g.typeName)
	if p.ReadsLast {
		p.Line(1, "last := &c.last")
	}
	g.printFormatted(p.Take() + body)
}

func (g *generator) printReports() {
	g.printf(brokenAssumptionMethod, g.typeName)
	switch {
	case g.hides:
	case len(g.Rules) == 0:
		g.printf(brokenStart+brokenWithoutRules, g.typeName)
	default:
		g.printf(brokenStart+brokenWithRules, g.typeName, g.fields[g.Broken])
	}
	if len(g.Rules) == 0 {
		g.printf(endStepWithoutRules, g.typeName)
	} else {
		g.printf(endStepWithRules, g.typeName, g.fields[g.Excusing], g.Assumptions)
	}
	g.printf("\n// The rules that a step may report. The assumptions come first.\n")
	g.printNames("rulesOf"+g.typeName, g.Rules)
}

func (g *generator) printTables() {
	t := g.Tables
	g.printf(settleMethod, g.typeName, 2*t.Cells, len(t.Targets), t.Latches, t.Next)
	for _, column := range t.Columns() {
		g.printf("\n// %s\nvar %sOf%s = [...]uint%d{\n", column.Note, column.Name, g.typeName, column.Bits)
		for line := range column.Lines {
			g.printf("\t%s\n", line)
		}
		g.printf("}\n")
	}
}

const stateType = `// %[1]s is the state of a synthesized controller. Its zero value is the
// initial state, and a copy continues on its own. It belongs to one goroutine
// at a time.
type %[1]s struct {
last valuesOf%[1]s
`

const stepStart = `// Step takes one step and returns its outputs. It does not allocate.
func (c *%[1]s) Step(in %[1]sInputs) %[1]sOutputs {`

const outputsMethod = `
// Outputs returns what the next call of Step will return, whatever its inputs.
func (c *%[1]s) Outputs() %[1]sOutputs {
	trial := *c
	return trial.Step(%[1]sInputs{})
}
`

const goalMethod = `
// GoalReached reports whether some prefix of the steps so far satisfies the goal.
func (c *%s) GoalReached() bool {
	return c.last.%s
}
`

const brokenAssumptionMethod = `
// BrokenAssumption names the first assumption that the inputs have broken, and its
// step, counted from 0. The controller carries on, and Broken tells which guarantees
// it could not keep. An input beyond its range counts as its nearest value.
func (c *%[1]s) BrokenAssumption() (rule string, step int64, broken bool) {
	if c.firstBroken == 0 {
		return "", 0, false
	}
	return rulesOf%[1]s[:][c.firstBroken-1], c.brokenAt, true
}
`

const brokenStart = `
// Broken names each assumption, interlock and guarantee that the last step broke.
// It allocates only if there is one.
func (c *%[1]s) Broken() (rules []string) {
`

const brokenWithoutRules = `	return nil
}
`

const endStepWithoutRules = `
func (c *%[1]s) endStep() {
	c.steps++
}
`

const brokenWithRules = `	for i, broken := range c.last.%[2]s {
		if broken {
			rules = append(rules, rulesOf%[1]s[i])
		}
	}
	return rules
}
`

const endStepWithRules = `
// endStep notes the first broken assumption, and counts the step.
func (c *%[1]s) endStep() {
	for i, broken := range c.last.%[2]s[:%[3]d] {
		if broken && c.firstBroken == 0 {
			c.firstBroken, c.brokenAt = 1+i, c.steps
		}
	}
	c.steps++
}
`

const settleMethod = `
// settle takes one step of the controller's circuit, each of whose rows tests a cell
// and goes on to one of two literals. A literal is even, or odd if it is negated. Below
// firstRow it stands for a cell, and from there on for another row.
func (c *%[1]s) settle() {
	const firstRow = %[2]d
	for i, target := range targetsOf%[1]s[:%[3]d] {
		literal := uint32(branchesOf%[1]s[2*uint32(i)+uint32(c.cells[testsOf%[1]s[i]])])
		for literal >= firstRow {
			row := (literal - firstRow) / 2
			literal = uint32(branchesOf%[1]s[2*row+uint32(c.cells[testsOf%[1]s[row]])]) ^ literal&1
		}
		c.cells[target] = c.cells[literal/2] ^ uint8(literal&1)
	}
	for i, next := range c.cells[%[5]d:][:%[4]d] { // the latches take their next values
		c.cells[1+i] = next
	}
}
`
