package bdd

import (
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
)

// An account holds the memory of the tables that one reading or writing needs.
type account struct {
	meter *budget.Meter
	held  int64
}

// bytesPerEntry covers an entry of a map or a slice, and its room to grow.
const bytesPerEntry = 48

// addEntry counts the work and the memory of one node or line.
func (a *account) addEntry() {
	a.meter.Tick(4)
	a.meter.Hold(bytesPerEntry)
	a.held += bytesPerEntry
}

func (a *account) close() { a.meter.Hold(-a.held) }

// A listing numbers the nodes of some functions, children first. The numbers
// depend on the functions and the order alone, not on where the nodes are stored.
type listing struct {
	nodes  []dd.Ref       // without the constants
	number map[dd.Ref]int // from 1, the place in nodes
	levels []uint32       // those that have a node, ascending
}

// list calls use with the listing of fs, unless m fails first. A node and its
// negation are one entry if shareNegations is set, and otherwise two.
func (m *Manager) list(fs []Func, shareNegations bool, use func(listing)) {
	m.guard(func() {
		memory := account{meter: m.store.Meter}
		defer memory.close()
		l := listing{number: map[dd.Ref]int{}}
		levels := map[uint32]bool{}
		var visit func(dd.Ref)
		visit = func(node dd.Ref) {
			if shareNegations {
				node &^= 1
			}
			if node.IsConstant() || l.number[node] != 0 {
				return
			}
			low, high := m.store.Branches(node)
			visit(low)
			visit(high)
			memory.addEntry()
			l.nodes = append(l.nodes, node)
			l.number[node] = len(l.nodes)
			levels[m.store.Level(node)] = true
		}
		for _, f := range fs {
			m.checkOwner(f.m)
			visit(f.ref)
		}
		l.levels = slices.Sorted(maps.Keys(levels))
		use(l)
	})
}
