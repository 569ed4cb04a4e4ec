package bdd

import (
	"context"
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
)

// ErrMemory is wrapped by the error of any operation in this module that ran
// out of its memory budget or node budget.
var ErrMemory = budget.ErrMemory

// WithMemoryLimit returns a context under which each manager, and each call of
// a function of this module that takes a context, may hold about that many
// bytes before it fails with [ErrMemory]. Without it, or if bytes is not
// positive, memory is not limited.
func WithMemoryLimit(ctx context.Context, bytes int64) context.Context {
	return budget.WithLimit(ctx, bytes)
}

// A Manager holds variables and the diagrams over them. It comes from [New].
type Manager struct {
	store *dd.Store
	err   error

	scoped []dd.Ref       // results, the innermost scope's last
	kept   map[dd.Ref]int // by Keep

	collectAt int
	reorder   reorderPolicy
	steps     stepPolicy
}

// An Option configures a new [Manager]. The zero Option changes nothing.
type Option struct{ apply func(*Manager) }

// WithNodeLimit makes the manager fail with [ErrMemory] rather than hold more
// than that many nodes at once. A limit that is not positive is none.
func WithNodeLimit(nodes int) Option {
	return Option{func(m *Manager) { m.store.MaxNodes = max(nodes, 0) }}
}

// New returns a manager without variables, whose operations stop when ctx is done.
func New(ctx context.Context, opts ...Option) *Manager {
	m := &Manager{store: dd.NewStore(budget.New(ctx)), kept: map[dd.Ref]int{}, err: ctx.Err()}
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(m)
		}
	}
	m.planCollection()
	return m
}

// Err returns the reason for which m has failed, or nil.
func (m *Manager) Err() error { return m.err }

// Work returns the number of elementary steps taken so far: a measure of time
// that is the same on every machine and in every run.
func (m *Manager) Work() int64 { return m.store.Meter.Work() }

// Attempt runs body, and gives it up once it has added about that much to
// [Manager.Work]. It reports whether body ran to its end. Attempts may be nested.
//
// Giving up leaves m intact. It unwinds body from within an operation of m, as a
// panic would: deferred calls run, scopes end, and what body has kept stays kept.
func (m *Manager) Attempt(work int64, body func()) bool { return m.store.Meter.Attempt(work, body) }

// guard runs op, unless m has failed, and records a failure within it.
func (m *Manager) guard(op func()) {
	if m.err != nil {
		return
	}
	err := budget.Catch(op)
	if errors.Is(err, budget.ErrWork) {
		budget.Stop(err) // an attempt was given up; m is intact
	}
	if m.err == nil {
		m.err = err
	}
}

// compute returns the result of op, which may rely on the operands being m's.
func (m *Manager) compute(op func() dd.Ref, operands ...Func) Func {
	result := Func{m: m}
	m.guard(func() {
		for _, f := range operands {
			m.checkOwner(f.m)
		}
		m.store.Meter.Tick(1 + len(operands)/4)
		m.safePoint()
		ref := op()
		m.scoped = budget.Append(m.store.Meter, m.scoped, ref)
		result.ref = ref
	})
	return result
}

func (m *Manager) checkOwner(owner *Manager) {
	if owner != m {
		budget.Stop(errors.New("an operand does not belong to this manager"))
	}
}

// A Var is a variable. A manager numbers its variables from 0 as it makes
// them; the number does not change when the order does.
type Var int

func (m *Manager) index(v Var) uint32 {
	if v < 0 || int(v) >= m.store.Vars() {
		budget.Stop(fmt.Errorf("there is no variable %d", v))
	}
	return uint32(v)
}

func (m *Manager) indices(vars []Var) []uint32 {
	indices := make([]uint32, len(vars))
	for i, v := range vars {
		indices[i] = m.index(v)
	}
	return indices
}

// NewVar adds a variable at the bottom of the order. The order decides the
// size of diagrams: make variables that interact one after the other.
func (m *Manager) NewVar() (v Var) {
	m.guard(func() { v = Var(m.store.NewVar()) })
	return v
}

// NewVarsAbove adds one variable directly above each of anchors, and returns
// them in the same order. It takes time linear in the nodes held.
func (m *Manager) NewVarsAbove(anchors ...Var) []Var {
	vars := make([]Var, len(anchors))
	m.guard(func() {
		for i, v := range m.store.InsertVars(m.indices(anchors)) {
			vars[i] = Var(v)
		}
	})
	return vars
}

// Order returns all variables, the topmost first.
func (m *Manager) Order() []Var {
	order := make([]Var, m.store.Vars())
	for level := range order {
		order[level] = Var(m.store.VarAt(uint32(level)))
	}
	return order
}
