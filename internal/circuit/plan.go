package circuit

// A Plan computes some wires of a circuit within one step. It walks one path through
// each large network of multiplexers, such as a decision diagram becomes, and computes the other
// gates in turn. Simulations and generated code all follow a plan.
//
// Its memory is an array of cells, each 0 or 1. Cell 0 stays 0. Next come the
// leaves, which the user fills, then the roots, and then cells for passing values.
//
// A literal is twice an index, plus one if it is negated. An index below
// Cells is a cell, and Cells+i is row i.
type Plan struct {
	Cells int
	// Rows are multiplexers. The value of row i goes to the cell Targets[i]; the rows beyond those are only walked.
	Rows    []Row
	Targets []uint32

	literals []Wire // by node
}

// A Row has the value of the literal Next[0] or Next[1], as its Test cell says.
type Row struct {
	Test uint32
	Next [2]Wire
}

// Run computes the roots from the leaves.
func (p *Plan) Run(cells []uint8) {
	rows, firstRow := p.Rows, Of(p.Cells)
	for i, target := range p.Targets {
		row := &rows[i]
		literal := row.Next[cells[row.Test]&1]
		for literal >= firstRow {
			row = &rows[(literal-firstRow)>>1]
			literal = row.Next[cells[row.Test]&1] ^ literal&1
		}
		cells[target] = cells[literal>>1] ^ uint8(literal&1)
	}
}

// Literal returns where the cells hold w, which must be a leaf or a root.
func (p *Plan) Literal(w Wire) Wire { return wiring(p.literals).of(w) }

// Plan returns the plan for roots, in linear time. The leaves are nodes, and must
// include every latch that the roots read. An input that is not among them is false,
// and the leaf 0 only takes up a cell.
func (c Circuit) Plan(leaves []int, roots []Wire) *Plan {
	n := c.network(roots)
	n.storeSmallParts()
	p := &Plan{Cells: 1 + len(leaves) + len(roots), literals: make([]Wire, len(c))}
	for i, leaf := range leaves {
		if leaf != 0 {
			p.literals[leaf] = Of(1 + i)
		}
	}
	var copied []int // the roots that are no gates, or not the first of theirs
	firstRoot := 1 + len(leaves)
	for i, root := range roots {
		if c[root.Node()].Kind == Gate && p.literals[root.Node()] == False {
			p.literals[root.Node()] = Of(firstRoot + i).NotIf(root.Negated())
		} else {
			copied = append(copied, i)
		}
	}
	stored, walked := n.gates(storedGate), n.gates(walkedGate)
	p.lendCells(stored, n.lastReaders())
	for i, gate := range walked {
		p.literals[gate] = Of(p.Cells + len(stored) + len(copied) + i)
	}
	for _, gate := range stored {
		cell := p.literals[gate]
		p.Targets = append(p.Targets, uint32(cell.Node()))
		p.addRow(n.muxes[gate], cell.Negated())
	}
	for _, i := range copied {
		p.Targets = append(p.Targets, uint32(firstRoot+i))
		p.addRow(mux{otherwise: roots[i]}, false)
	}
	for _, gate := range walked {
		p.addRow(n.muxes[gate], false)
	}
	return p
}

// lendCells gives each stored gate that is no root a cell, until its last reader is done.
func (p *Plan) lendCells(stored []int, lastReader []int32) {
	var free []Wire
	freedBy := map[int32][]Wire{}
	for _, gate := range stored {
		free = append(free, freedBy[int32(gate)]...)
		delete(freedBy, int32(gate))
		if p.literals[gate] != False {
			continue
		}
		if len(free) == 0 {
			free = append(free, Of(p.Cells))
			p.Cells++
		}
		p.literals[gate], free = free[len(free)-1], free[:len(free)-1]
		freedBy[lastReader[gate]] = append(freedBy[lastReader[gate]], p.literals[gate])
	}
}

func (p *Plan) addRow(m mux, negate bool) {
	test, then, otherwise := p.Literal(m.test), p.Literal(m.then).NotIf(negate), p.Literal(m.otherwise).NotIf(negate)
	if test.Negated() {
		then, otherwise = otherwise, then
	}
	p.Rows = append(p.Rows, Row{uint32(test.Node()), [2]Wire{otherwise, then}})
}
