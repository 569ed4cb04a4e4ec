// Package budget stops long computations: on cancellation, on exhausted
// memory, and after an amount of counted work.
//
// Deep recursions do not thread errors. A Meter stops them by a panic of a
// private type, which Run and Catch turn into an error at the API's edge.
package budget

import (
	"context"
	"errors"
	"fmt"
	"math"
	"unsafe"

	"github.com/ltlfplus/obligo/internal/budget/pages"
)

var (
	// ErrMemory reports that the memory budget or the node budget ran out.
	ErrMemory = errors.New("memory budget exhausted")
	// ErrWork reports that a capped attempt was given up. It never reaches users.
	ErrWork = errors.New("work limit reached")
)

// pollInterval is the work between two looks at the context: about a millisecond.
const pollInterval = 1 << 12

// A Meter counts the work and memory of one goroutine's computation. A unit of
// work is about one step of a diagram operation.
type Meter struct {
	ctx            context.Context
	work, nextPoll int64
	workLimit      int64
	held, peak     int64
	memoryLimit    int64
	lent, forkPeak int64

	// OnPoll, if set, is called regularly and stops the computation by returning an error.
	OnPoll func() error
}

type (
	limitKey struct{}
	meterKey struct{}
)

// WithLimit returns a context under which a new Meter may hold that many bytes.
func WithLimit(ctx context.Context, bytes int64) context.Context {
	return context.WithValue(ctx, limitKey{}, bytes)
}

// New returns the meter that ctx carries, or else a fresh one.
func New(ctx context.Context) *Meter {
	if m, ok := ctx.Value(meterKey{}).(*Meter); ok {
		return m
	}
	limit, _ := ctx.Value(limitKey{}).(int64)
	if limit <= 0 {
		limit = min(math.MaxInt, 1<<62)
	}
	return &Meter{ctx: ctx, workLimit: math.MaxInt64, memoryLimit: limit}
}

// Context returns a context that carries m through a public API of this module.
func (m *Meter) Context() context.Context { return context.WithValue(m.ctx, meterKey{}, m) }

// Fork returns a meter for another goroutine, and lends it bytes of m's memory.
func (m *Meter) Fork(bytes int64) *Meter {
	m.lent += bytes
	return &Meter{ctx: m.ctx, workLimit: math.MaxInt64, memoryLimit: bytes}
}

// Join takes back the memory of a fork that has ended, and counts its peak.
func (m *Meter) Join(fork *Meter) {
	m.lent -= fork.memoryLimit
	m.forkPeak = max(m.forkPeak, fork.peak)
}

// Rewind sets the work counted so far.
func (m *Meter) Rewind(work int64) { m.work, m.nextPoll = work, work }

// Work returns the work counted so far.
func (m *Meter) Work() int64 { return m.work }

// Peak returns the most memory held at one time.
func (m *Meter) Peak() int64 { return m.peak + m.forkPeak }

// Free returns the memory that may still be taken.
func (m *Meter) Free() int64 { return m.memoryLimit - m.held - m.lent }

// Left returns the work that the innermost attempt may still do.
func (m *Meter) Left() int64 { return m.workLimit - m.work }

// Tick counts work, and stops the computation if it must end.
func (m *Meter) Tick(work int) {
	m.work += int64(work)
	if m.work >= m.nextPoll {
		m.poll()
	}
}

func (m *Meter) poll() {
	m.nextPoll = m.work + pollInterval
	err := m.ctx.Err()
	if err == nil && m.work > m.workLimit {
		err = ErrWork
	}
	if err == nil && m.OnPoll != nil {
		err = m.OnPoll()
	}
	if err != nil {
		Stop(err)
	}
}

// After calls f once, in the midst of whatever m counts, if it counts that much more work before cancel is called.
func (m *Meter) After(work int64, f func()) (cancel func()) {
	outer, due := m.OnPoll, m.work+work
	m.OnPoll = func() error {
		if m.work >= due {
			m.OnPoll = outer
			return Catch(f)
		}
		if outer == nil {
			return nil
		}
		return outer()
	}
	return func() { m.OnPoll = outer }
}

// Hold accounts for bytes of memory, or gives them back if negative.
func (m *Meter) Hold(bytes int64) {
	if bytes > max(m.Free(), 0) {
		Stop(fmt.Errorf("%w (%d bytes)", ErrMemory, m.memoryLimit))
	}
	m.held += bytes
	m.peak = max(m.peak, m.held)
}

// Mark returns a function that gives back all memory taken since the call.
func (m *Meter) Mark() (release func()) {
	held := m.held
	return func() { m.held = held }
}

// Attempt runs f for at most the given work, and reports whether f finished.
func (m *Meter) Attempt(work int64, f func()) bool {
	outer := m.workLimit
	m.workLimit = m.work + min(work, m.Left())
	err := Catch(f)
	m.workLimit = outer
	if err == nil {
		return true
	}
	if !errors.Is(err, ErrWork) || m.work > outer {
		Stop(err)
	}
	return false
}

// Spare is Attempt for work that can be done without: it also gives up when memory runs out.
func (m *Meter) Spare(work int64, f func()) {
	if err := Catch(func() { m.Attempt(work, f) }); !errors.Is(err, ErrMemory) {
		Check(err)
	}
}

// Atomically runs f, which an Attempt may not abandon halfway because what it
// changes outlives the attempt. Cancellation still stops it.
func (m *Meter) Atomically(f func()) {
	outer := m.workLimit
	m.workLimit = math.MaxInt64
	f()
	m.workLimit = outer
}

// Resize returns s with length n, accounted for, and zero beyond the old length.
func Resize[T any](m *Meter, s []T, n int) []T {
	var zero T
	size := int64(unsafe.Sizeof(zero))
	m.Hold(int64(n) * size)
	resized := make([]T, n)
	pages.Prepare(resized)
	const chunk = 1 << 16 // copying gigabytes at once would delay cancellation
	for i := 0; i < min(n, len(s)); i += chunk {
		m.Tick(copy(resized[i:], s[i:min(i+chunk, len(s))]) / 16)
	}
	m.Hold(-int64(cap(s)) * size)
	return resized
}

// Discard gives back the memory of a table from Resize. It holds no pointers,
// and nothing may read it again.
func Discard[T any](m *Meter, s []T) {
	m.Hold(-int64(cap(s)) * int64(unsafe.Sizeof(*new(T))))
	pages.Drop(s)
}

// Enlarge is Resize for a table that can be discarded.
func Enlarge[T any](m *Meter, s []T, n int) []T {
	resized := Resize(m, s, n)
	pages.Drop(s)
	return resized
}

// Append is the built-in append with its growth accounted for.
func Append[T any](m *Meter, s []T, x T) []T {
	if len(s) == cap(s) {
		s = Resize(m, s, max(16, 2*len(s)))[:len(s)]
	}
	return append(s, x)
}
