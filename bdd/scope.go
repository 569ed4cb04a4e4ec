package bdd

import (
	"slices"

	"github.com/ltlfplus/obligo/internal/dd"
)

// Scope runs body. The Funcs that body computes are invalid afterwards, unless
// they are kept by [Func.Keep], and must not be used again. That is not checked: a
// stale Func may come to stand for another function.
func (m *Manager) Scope(body func()) {
	open := len(m.scoped)
	defer func() { m.scoped = m.scoped[:open] }()
	body()
}

// Keep makes f valid, whatever scopes end, until a matching [Func.Release]. It returns f.
func (f Func) Keep() Func {
	f.m.kept[f.ref&^1]++
	return f
}

// Release undoes one [Func.Keep], and returns f as if it had been computed just
// now: it stays valid until the current scope ends.
func (f Func) Release() Func {
	f.m.kept[f.ref&^1]--
	if f.m.kept[f.ref&^1] <= 0 {
		delete(f.m.kept, f.ref&^1)
	}
	f.m.scoped = append(f.m.scoped, f.ref)
	return f
}

// Fixpoint applies step to start until the result no longer changes, or m has
// failed, and returns it. Each call of step runs in a scope of its own.
func (m *Manager) Fixpoint(start Func, step func(Func) Func) Func {
	x := start.Keep()
	for stable := false; !stable && m.err == nil; {
		m.Scope(func() {
			m.steps.started = m.Work()
			next := step(x)
			stable = next == x
			x.Release()
			x = next.Keep()
			if !stable {
				m.guard(m.reorderAfterStep)
			}
		})
	}
	m.steps.started = m.Work()
	return x.Release()
}

// Collect frees the nodes that no valid Func needs, and returns how many
// remain. Operations do this by themselves when it pays.
func (m *Manager) Collect() int {
	m.guard(m.collect)
	return m.store.Used()
}

func (m *Manager) roots() []dd.Ref {
	roots := slices.Grow(slices.Clone(m.scoped), len(m.kept))
	for f := range m.kept {
		roots = append(roots, f)
	}
	return roots
}

func (m *Manager) safePoint() {
	if m.store.Used() >= m.collectAt {
		m.collect()
		m.reorderIfDue()
	}
}

func (m *Manager) collect() {
	m.store.Collect(m.roots())
	m.planCollection()
}

// planCollection waits until the tables are nearly full, and lets them grow
// while more than a third is alive: a collection costs a pass over them and
// loses the cached results about dead nodes.
func (m *Manager) planCollection() {
	const smallest = 1 << 15
	live := m.store.Used()
	m.collectAt = max(smallest, m.store.Capacity()) / 8 * 7
	for m.collectAt < 3*live && int64(m.collectAt)*bytesPerNode*2 < m.store.Meter.Free() {
		m.collectAt *= 2
	}
	m.collectAt = max(m.collectAt, live+live/4)
	if limit := m.store.MaxNodes; limit > 0 {
		m.collectAt = min(m.collectAt, live+(limit-live)/2+1)
	}
}

// bytesPerNode covers a node and its share of every table.
const bytesPerNode = 40
