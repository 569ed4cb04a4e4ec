package budget

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
)

func limited(bytes int64) *Meter { return New(WithLimit(context.Background(), bytes)) }

// spin works until m stops it.
func spin(m *Meter) func() {
	return func() {
		for {
			m.Tick(1)
		}
	}
}

func TestCancellationStopsWorkWithinOnePoll(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	m := New(ctx)
	m.Tick(10)
	cancel()
	err := Catch(func() { m.Spare(math.MaxInt64, func() { m.Atomically(spin(m)) }) })
	if !errors.Is(err, context.Canceled) || m.Work() > 10+pollInterval {
		t.Errorf("got %v after %d work", err, m.Work())
	}
	if _, err := Run(ctx, func(*Meter) int { t.Error("it ran"); return 0 }); !errors.Is(err, context.Canceled) {
		t.Errorf("Run gives %v", err)
	}
}

func TestAnAttemptEndsSoonAfterItsWork(t *testing.T) {
	for _, work := range []int64{0, 1, pollInterval, 10 * pollInterval} {
		m := limited(0)
		m.Tick(123)
		finished := m.Attempt(work, spin(m))
		if spent := m.Work() - 123; finished || spent <= work || spent > work+pollInterval {
			t.Errorf("with %d work: finished is %v after %d", work, finished, spent)
		}
		if !m.Attempt(math.MaxInt64, func() { m.Tick(100 * pollInterval) }) {
			t.Errorf("the limit of %d outlived its attempt", work)
		}
	}
}

func TestNestedAttemptsEndAtTheNearerLimit(t *testing.T) {
	const short, long = 2 * pollInterval, 100 * pollInterval
	m := limited(0)
	if !m.Attempt(long, func() { m.Attempt(short, spin(m)) }) {
		t.Error("the inner limit ended the outer attempt")
	}
	start := m.Work()
	finished := m.Attempt(short, func() {
		m.Attempt(long, spin(m))
		t.Error("the outer attempt went on beyond its limit")
	})
	if finished || m.Work()-start > short+pollInterval {
		t.Errorf("finished is %v after %d work", finished, m.Work()-start)
	}
}

func TestAnAtomicStepOutlastsItsAttempt(t *testing.T) {
	m, whole := limited(0), false
	finished := m.Attempt(1, func() {
		m.Atomically(func() {
			m.Tick(5 * pollInterval)
			whole = true
		})
		spin(m)()
	})
	if finished || !whole {
		t.Errorf("finished is %v, and the step's being whole %v", finished, whole)
	}
}

func TestOnlySpareWorkSurvivesALackOfMemory(t *testing.T) {
	m := limited(100)
	greedy := func() { m.Hold(101) }
	if err := Catch(func() { m.Attempt(1000, greedy) }); !errors.Is(err, ErrMemory) || !IsExhausted(err) {
		t.Errorf("Attempt gives %v", err)
	}
	if err := Catch(func() { m.Spare(1000, greedy) }); err != nil || m.Free() != 100 {
		t.Errorf("Spare gives %v, and leaves %d bytes", err, m.Free())
	}
}

func TestMemoryIsAccountedFor(t *testing.T) {
	m := limited(1000)
	check := func(after string, free, peak int64) {
		t.Helper()
		if m.Free() != free || m.Peak() != peak {
			t.Errorf("after %s, %d bytes are free with a peak of %d; want %d and %d", after, m.Free(), m.Peak(), free, peak)
		}
	}
	table := Resize[int32](m, nil, 10)
	check("a new table", 960, 40)
	table = Enlarge(m, table, 20)
	check("growth, which holds both", 920, 120)
	release := m.Mark()
	m.Hold(500)
	release()
	check("a release", 920, 580)
	fork := m.Fork(300)
	check("a fork", 620, 580)
	fork.Hold(300)
	if err := Catch(func() { fork.Hold(1) }); !errors.Is(err, ErrMemory) {
		t.Errorf("beyond its share, the fork gives %v", err)
	}
	m.Join(fork)
	Discard(m, table)
	check("the end", 1000, 880)
}

// The tables are large enough to be copied in chunks, and to have their pages dropped.
func TestGrowthKeepsTheContents(t *testing.T) {
	m := limited(0)
	var got, want []int
	for i := range 300_000 {
		got, want = Append(m, got, i), append(want, i)
	}
	got, want = Enlarge(m, got, 700_000), append(want, make([]int, 400_000)...)
	if !slices.Equal(got, want) {
		t.Error("the contents differ")
	}
}

func TestAContextCarriesOneMeter(t *testing.T) {
	m := limited(100)
	if New(m.Context()) != m {
		t.Error("the meter is not shared")
	}
	ctx := WithLimit(context.Background(), 100)
	New(ctx).Hold(60)
	if free := New(ctx).Free(); free != 100 {
		t.Errorf("a second meter under one limit has %d bytes", free)
	}
}

func TestOnPollStopsWithItsOwnError(t *testing.T) {
	m, enough := limited(0), errors.New("enough")
	m.OnPoll = func() error { return enough }
	if err := Catch(func() { m.Attempt(math.MaxInt64, spin(m)) }); !errors.Is(err, enough) {
		t.Errorf("got %v", err)
	}
}

func TestOtherPanicsPassThrough(t *testing.T) {
	defer func() {
		if r := recover(); r != "a bug" {
			t.Errorf("recovered %v", r)
		}
	}()
	_ = Catch(func() { panic("a bug") })
}

func TestAfterInterruptsOnceAndOnlyWhenDue(t *testing.T) {
	m := New(context.Background())
	count := func(work int) {
		for range work {
			m.Tick(1)
		}
	}
	calls, polls := 0, 0
	m.OnPoll = func() error { polls++; return nil }
	m.After(50_000, func() { calls++ })
	if count(40_000); calls != 0 || polls == 0 {
		t.Errorf("before it is due: %d calls and %d polls", calls, polls)
	}
	if count(100_000); calls != 1 {
		t.Errorf("%d calls", calls)
	}
	m.After(10_000, func() { calls++ })()
	if count(100_000); calls != 1 {
		t.Error("called after it was cancelled")
	}
	stop := errors.New("stop")
	m.After(10_000, func() { Stop(stop) })
	if err := Catch(func() { count(100_000) }); !errors.Is(err, stop) {
		t.Errorf("the call's error became %v", err)
	}
}
