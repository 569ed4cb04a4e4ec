package bdd

import "math"

// A reorderPolicy decides when to sift. Sifting a good order is pure loss, so
// it may cost only a share of the work so far, and backs off when it gains little.
type reorderPolicy struct {
	enabled bool
	at      int // live nodes
}

// WithReordering lets the manager improve the variable order by sifting as the
// diagrams grow. Funcs keep their meaning; only their shape changes.
func WithReordering() Option {
	return Option{func(m *Manager) { m.reorder = reorderPolicy{enabled: true, at: 1 << 14} }}
}

// Reorder sifts every variable to its best place now. It takes time up to the
// number of variables times the number of nodes.
func (m *Manager) Reorder() {
	m.guard(func() { m.store.Sift(m.roots(), 0, math.MaxInt64/2) })
}

func (m *Manager) reorderIfDue() {
	before := m.store.Used()
	if !m.reorder.enabled || before < m.reorder.at {
		return
	}
	// Keep sifting, in slices of work, for as long as each slice pays.
	for size := math.MaxInt; m.store.Used() < size-size/5; {
		size = m.store.Used()
		// A small gain now often spoils the order for the diagrams to come.
		m.store.Sift(m.roots(), size/32, m.Work()/16)
	}
	m.reorder.at = 2 * max(m.store.Used(), 1<<13)
	if m.store.Used() > before-before/5 {
		m.reorder.at *= 4
	}
	m.planCollection()
}
