package gocode

import (
	"strconv"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// maxUnrolled is the size of the largest circuit that gets a statement for each
// node. Larger ones become tables, which compile many times faster.
const maxUnrolled = 1000

// printCircuit prints the methods settle and advance, which work on an array
// with one element for each node.
func (g *generator) printCircuit() {
	if len(g.machine.Circuit) <= maxUnrolled {
		g.printUnrolled()
	} else {
		g.printTables()
	}
}

func (g *generator) printUnrolled() {
	g.printf(settleStart, g.typeName)
	g.each(circuit.Gate, func(i int, n circuit.Node) {
		g.printf("\tc.wire[%d] = %s && %s\n", i, value(n.A), value(n.B))
	})
	g.printf("}\n"+advanceStart, g.typeName)
	var latches []int
	g.each(circuit.Latch, func(i int, n circuit.Node) {
		g.printf("\tc.next[%d] = %s\n", len(latches), value(n.A))
		latches = append(latches, i)
	})
	for k, i := range latches {
		g.printf("\tc.wire[%d] = c.next[%d]\n", i, k)
	}
	g.printf("}\n")
}

func (g *generator) printTables() {
	g.printf(settleStart+settleLoop+advanceStart+advanceLoop+valueMethod, g.typeName)
	g.printf("\n// Each row is a gate's wire and the literals of its operands.\nvar gatesOf%s = [...][3]uint32{", g.typeName)
	g.each(circuit.Gate, func(i int, n circuit.Node) { g.printf("\n\t{%d, %d, %d},", i, n.A, n.B) })
	g.closeLiteral(g.count(circuit.Gate))
	g.printf("\n// Each row is a latch's wire and the literal of its next value.\nvar latchesOf%s = [...][2]uint32{", g.typeName)
	g.each(circuit.Latch, func(i int, n circuit.Node) { g.printf("\n\t{%d, %d},", i, n.A) })
	g.closeLiteral(g.count(circuit.Latch))
}

func (g *generator) each(kind circuit.Kind, visit func(int, circuit.Node)) {
	for i, n := range g.machine.Circuit {
		if g.meter.Tick(1); n.Kind == kind {
			visit(i, n)
		}
	}
}

func (g *generator) count(kind circuit.Kind) (count int) {
	g.each(kind, func(int, circuit.Node) { count++ })
	return count
}

// value returns the expression for w.
func value(w circuit.Wire) string {
	element := "c.wire[" + strconv.Itoa(w.Node()) + "]"
	if w.Negated() {
		return "!" + element
	}
	return element
}

const settleStart = `
// settle computes the gates from the latches and the inputs. Wire 0 is false.
func (c *%[1]s) settle() {
`

const settleLoop = `	for i := range gatesOf%[1]s {
		gate := &gatesOf%[1]s[i]
		a, b := c.value(gate[1]), c.value(gate[2])
		c.wire[gate[0]] = a && b
	}
}
`

const advanceStart = `
// advance gives all latches their next values at once.
func (c *%[1]s) advance() {
`

const advanceLoop = `	for i := range c.next {
		c.next[i] = c.value(latchesOf%[1]s[i][1])
	}
	for i := range c.next {
		c.wire[latchesOf%[1]s[i][0]] = c.next[i]
	}
}
`

const valueMethod = `
// value reads a literal: twice the index of a wire, plus one if it is negated.
func (c *%[1]s) value(literal uint32) bool {
	return c.wire[literal>>1] != (literal&1 == 1)
}
`
