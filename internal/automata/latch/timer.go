package latch

import (
	"math/bits"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// A timer counts down in binary from a number of steps, and rests at zero. If it
// is started at one step and ticks at all later ones, it runs at the next so many
// steps, and expires at the last of them.
type timer struct {
	b     *circuit.Builder
	steps int
	// count has its least significant bit first, so that most ticks change only the top
	// of a diagram. Its latches are made in one run, which package order keeps together.
	count             []circuit.Wire
	running, expiring circuit.Wire // the count is not zero; it is one
}

func newTimer(b *circuit.Builder, steps int) timer {
	t := timer{b: b, steps: steps, count: make([]circuit.Wire, bits.Len(uint(steps)))}
	for i := range t.count {
		t.count[i] = b.Latch()
	}
	lowest, aboveOne := t.count[0], circuit.False
	for _, bit := range t.count[1:] {
		aboveOne = b.Or(aboveOne, bit)
	}
	t.running, t.expiring = b.Or(aboveOne, lowest), b.And(aboveOne.Not(), lowest)
	return t
}

// drive sets the next count: all the steps if start holds, else zero if stop does,
// and else one less if tick does.
func (t timer) drive(start, stop, tick circuit.Wire) {
	b := t.b
	borrow := b.And(tick, t.running)
	for place, bit := range t.count {
		ticked := b.And(stop.Not(), b.Xor(bit, borrow))
		b.SetNext(bit, b.If(start, circuit.Constant(t.steps>>place&1 == 1), ticked))
		borrow = b.And(borrow, bit.Not())
	}
}

// delayLasting makes t delay a wire that stays true once it is, and returns the result.
func (t timer) delayLasting(w circuit.Wire) circuit.Wire {
	t.drive(t.b.And(w, t.running.Not()), circuit.False, t.expiring.Not())
	return t.expiring
}

// sharingTimers joins the rules that have the same timed consequence, so that one timer serves
// them all: "p -> G[1:k] q" and "r -> G[1:k] q" become "p | r -> G[1:k] q".
func (c *Compiler) sharingTimers(rules []term.Term) (joined []term.Term) {
	s := c.terms
	place, guards := map[term.Term]int{}, map[term.Term][]term.Term{}
	for _, rule := range rules {
		var near, far []term.Term
		if s.HasTimedFuture(rule) && s.Is(rule.Not(), term.And) {
			near, far = s.SplitByLookahead(s.Junction(rule), 1)
		}
		if len(far) != 1 {
			joined = append(joined, rule)
			continue
		}
		consequence := far[0]
		guards[consequence] = append(guards[consequence], s.Or(near...))
		if i, seen := place[consequence]; seen {
			joined[i] = s.Or(s.And(guards[consequence]...), consequence)
		} else {
			place[consequence], joined = len(joined), append(joined, rule)
		}
	}
	return joined
}
