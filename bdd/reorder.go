package bdd

import (
	"math"

	"github.com/ltlfplus/obligo/internal/dd"
)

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
	m.guard(func() {
		m.collect()
		m.store.Sift(m.roots(), dd.Sifting{Slack: 5, Work: math.MaxInt64})
	})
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
		m.store.Sift(m.roots(), dd.Sifting{MinGain: size / 32, Slack: 5, Work: m.Work() / 16})
	}
	m.reorder.at = 2 * max(m.store.Used(), 1<<13)
	if m.store.Used() > before-before/5 {
		m.reorder.at *= 4
	}
	m.planCollection()
}

// A stepPolicy sifts between the steps of fixpoints. The diagrams of one step
// are like those of the next, so an order that suits them is used many times.
type stepPolicy struct {
	enabled          bool
	created, started int64 // the work when the manager was made, and when this step began
	expensive        int64 // the work of a step after which to sift
	// Sifting has taken spent, and waits until all else has taken patience times as much.
	spent, patience int64
}

const cheapStep = 30_000

// WithFixpointReordering lets the manager sift after an expensive step of
// [Manager.Fixpoint], and less and less often if that gains little. Unlike
// [WithReordering], it leaves the order alone at all other times.
func WithFixpointReordering() Option {
	return Option{func(m *Manager) {
		m.steps = stepPolicy{enabled: true, created: m.Work(), expensive: cheapStep, patience: 1}
	}}
}

// reorderAfterStep runs while the step's intermediate results are in scope, since they are what costs.
func (m *Manager) reorderAfterStep() {
	p, now := &m.steps, m.Work()
	step, useful := now-p.started, now-p.created-p.spent
	if !p.enabled || step < p.expensive || p.spent > useful/p.patience {
		return
	}
	m.collect()
	before := m.store.Used()
	m.store.Sift(m.roots(), dd.Sifting{MinGain: before / 500, Slack: 20, Work: min(useful/3, m.store.Meter.Left()/2)})
	after := m.store.Used()
	p.spent += m.Work() - now
	if after > before-before/8 {
		p.patience *= 4
	}
	p.expensive = max(cheapStep, 2*step*int64(after)/int64(before))
	m.planCollection()
}
