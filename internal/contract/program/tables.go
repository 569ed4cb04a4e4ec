package program

import (
	"math"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/model"
)

// Tables run a circuit by its plan. The cells from 1 on hold its latches, and those from Next on their next values.
type Tables struct {
	*circuit.Plan
	Latches, Next int
	// Loads put the inputs into cells.
	Loads []Load
}

// A Load puts Value into the cells that the expression Cells reads.
type Load struct{ Cells, Value *Expr }

// A Target is a value that a circuit gives: its least value, plus the number on its wires.
type Target struct {
	Value *Expr
	Wires []circuit.Wire
}

// OfMachine returns the program of a controller whose signals are its wires. A free choice is false.
func OfMachine(meter *budget.Meter, m *circuit.Machine) *Program {
	p := withSignals(model.Booleans(m.Inputs, m.Outputs), len(m.Inputs))
	p.Moore = isMoore(m, m.Drivers)
	p.readInputs()
	targets := p.targets(p.Inputs, m.Drivers)
	if m.Goal != circuit.False {
		p.Goal = Element{Field: p.Declare(Field{Name: "goal reached", Type: Boolean})}.Read(0)
		targets = append(targets, Target{Value: p.Goal, Wires: []circuit.Wire{m.Circuit[m.Goal.Node()].A}})
	}
	p.Deciding = p.Tabulate(meter, m.Circuit, targets)
	return p
}

// targets shares out wires among the signals from first on.
func (p *Program) targets(first int, wires []circuit.Wire) (targets []Target) {
	for i := first; i < len(p.Signals); i++ {
		width := len(p.Signals[i].Wires)
		targets, wires = append(targets, Target{p.Values[i], wires[:width:width]}), wires[width:]
	}
	return targets
}

// isMoore reports whether every path from an input of m to one of drivers has a latch on it.
func isMoore(m *circuit.Machine, drivers []circuit.Wire) bool {
	reads := make([]bool, len(m.Circuit))
	for i, n := range m.Circuit {
		reads[i] = n.Kind == circuit.Input && n.Label() < len(m.Inputs) || n.Kind == circuit.Gate && (reads[n.A.Node()] || reads[n.B.Node()])
	}
	for _, driver := range drivers {
		if reads[driver.Node()] {
			return false
		}
	}
	return true
}

// Tabulate gives p the tables of what targets need of c, whose inputs are labelled
// by the wires of p's. It returns the assignment of each target.
func (p *Program) Tabulate(meter *budget.Meter, c circuit.Circuit, targets []Target) (assignments []Assignment) {
	const bytesPerNode, workPerNode = 64, 8 // of making a plan
	var wanted []circuit.Wire
	for _, t := range targets {
		wanted = append(wanted, t.Wires...)
	}
	meter.Hold(bytesPerNode * int64(len(c)))
	meter.Tick(workPerNode * len(c))
	var latches []int
	var next []circuit.Wire
	inputs := make([]int, len(model.WiresOf(p.Signals[:p.Inputs])))
	for i, needed := range c.Cone(meter, wanted) {
		switch n := c[i]; {
		case needed && n.Kind == circuit.Latch:
			latches, next = append(latches, i), append(next, n.A)
		case needed && n.Kind == circuit.Input && n.Label() < len(inputs):
			inputs[n.Label()] = i
		}
	}
	tables := &Tables{Plan: c.Plan(append(latches, inputs...), append(next, wanted...)), Latches: len(latches)}
	cell := 1 + len(latches)
	for i, s := range p.Signals[:p.Inputs] {
		tables.Loads = append(tables.Loads, Load{cells(p.Values[i], cell, len(s.Wires)), p.Values[i]})
		cell += len(s.Wires)
	}
	tables.Next = cell
	cell += len(next)
	for _, t := range targets {
		assignments = append(assignments, Assign(t.Value, cells(t.Value, cell, len(t.Wires)), ""))
		cell += len(t.Wires)
	}
	p.Tables = tables
	return assignments
}

// A Column is one array of the tables. It is never empty, since C would not have that.
type Column struct {
	Name, Note string
	Numbers    []uint32
	// Bits is 8, 16 or 32: enough for each number.
	Bits int
}

// Columns returns the targets, tests and branches of the plan.
func (t *Tables) Columns() []Column {
	var tests, branches []uint32
	for _, row := range t.Rows {
		tests, branches = append(tests, row.Test), append(branches, uint32(row.Next[0]), uint32(row.Next[1]))
	}
	return []Column{
		newColumn("targets", "The cell that each of the first rows sets.", t.Targets),
		newColumn("tests", "The cell that each row tests.", tests),
		newColumn("branches", "The two literals of each row: for a test of 0, and of 1.", branches),
	}
}

func newColumn(name, note string, numbers []uint32) Column {
	if len(numbers) == 0 {
		numbers = []uint32{0}
	}
	c := Column{name, note, numbers, 8}
	for _, n := range numbers {
		if n > math.MaxUint16 {
			c.Bits = 32
		} else if n > math.MaxUint8 {
			c.Bits = max(c.Bits, 16)
		}
	}
	return c
}
