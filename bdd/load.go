package bdd

import (
	"io"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
)

// Load reads to the end of r what [Manager.Save] wrote, and returns the same
// functions in m, valid as if they had been computed just now.
//
// Variables are matched by their numbers, whatever their order in m. If m lacks
// some that the functions depend on, Load adds all up to the highest at the bottom
// of the order, and arranges those as they were saved. Under the saved order it takes
// linear time. Under another the diagrams may be far larger, and m's budgets apply.
//
// A text that was cut or changed is refused with an error "line:column: message".
// That, or an error of r, leaves m as it was. Any other error is that of m.
func (m *Manager) Load(r io.Reader) ([]Func, error) {
	memory := account{meter: m.store.Meter}
	defer memory.close()
	var saved savedDiagram
	var refusal error
	m.guard(func() { saved, refusal = parse(r, &memory, m.store.Vars()) })
	if refusal != nil {
		return nil, refusal
	}
	var roots []dd.Ref
	m.guard(func() { roots = m.build(saved) })
	if m.err != nil {
		return nil, m.err
	}
	fs := make([]Func, len(roots))
	for i, root := range roots {
		fs[i] = Func{m, root}
	}
	m.scoped = append(m.scoped, roots...)
	return fs, nil
}

// build returns the functions of saved. They are in no scope yet.
func (m *Manager) build(saved savedDiagram) (roots []dd.Ref) {
	m.store.NewVarsArranged(saved.order)
	built := make([]dd.Ref, 1, 1+len(saved.nodes))
	ref := func(f uint32) dd.Ref { return built[f/2].NotIf(f%2 == 1) }
	m.Scope(func() {
		for _, n := range saved.nodes {
			f := m.compute(func() dd.Ref { return m.store.If(m.store.Var(n.variable), ref(n.high), ref(n.low)) })
			budget.Check(m.err)
			built = append(built, f.ref)
		}
	})
	for _, f := range saved.functions {
		roots = append(roots, ref(f))
	}
	return roots
}
