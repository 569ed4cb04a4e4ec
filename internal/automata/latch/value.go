package latch

import (
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// This file holds the history: latches that depend on the letters alone, and that all rules share.

// reached returns the wire that is true from a position on.
func (c *Compiler) reached(position int) circuit.Wire {
	for len(c.positions) <= position {
		c.positions = append(c.positions, c.delay(c.positions[len(c.positions)-1]))
	}
	return c.positions[position]
}

// at returns the wire that is true at one position alone.
func (c *Compiler) at(position int) circuit.Wire {
	return c.b.And(c.reached(position), c.reached(position+1).Not())
}

// delay returns the shared latch that holds what w was a step ago.
func (c *Compiler) delay(w circuit.Wire) circuit.Wire {
	latch, ok := c.delays[w]
	if !ok {
		latch = c.b.Delay(w)
		c.delays[w] = latch
	}
	return latch
}

// delayBy returns what w was that many steps ago, from the one delay line of w.
func (c *Compiler) delayBy(w circuit.Wire, steps int) circuit.Wire {
	line := c.lines[w]
	if line == nil {
		line = []circuit.Wire{w}
	}
	for len(line) <= steps {
		c.b.Meter.Hold(16)
		line = append(line, c.delay(line[len(line)-1]))
	}
	c.lines[w] = line
	return line[steps]
}

// A moment is a plain term at a number of steps before the present.
type moment struct {
	t    term.Term
	back int
}

// value returns the truth of t, which has bounded lookahead, that many steps
// ago, if the trace were to end with this step.
func (c *Compiler) value(t term.Term, back int) circuit.Wire {
	at := moment{t.Plain(), back}
	w, ok := c.values[at]
	if !ok {
		c.b.Meter.Tick(2)
		c.b.Meter.Hold(32)
		w = c.newValue(at.t, back)
		c.values[at] = w
	}
	return w.NotIf(t.Negated())
}

func (c *Compiler) newValue(t term.Term, back int) circuit.Wire {
	switch op, args := c.terms.Op(t), c.terms.Args(t); {
	case op == term.Constant, op == term.And:
		all := circuit.True
		for _, arg := range args {
			all = c.b.And(all, c.value(arg, back))
		}
		return all
	case op == term.Xor:
		return c.b.Xor(c.value(args[0], back), c.value(args[1], back))
	case op == term.Next && back == 0:
		return circuit.False
	case op == term.Next, op == term.Later:
		return c.value(args[0], back-1)
	case op == term.Ahead && back < c.terms.Bound(t):
		return circuit.False
	case op == term.Ahead:
		return c.value(args[0], back-c.terms.Bound(t))
	case back > c.terms.Lookahead(t):
		return c.earlier(t, back)
	case op == term.UntilWithin, op == term.WeakUntilWithin:
		return c.untilWithin(t, back)
	case op == term.SinceWithin:
		return c.sinceWithin(c.value(args[0], 0), c.value(args[1], 0), c.terms.Bound(t))
	case op == term.Ago && c.terms.Is(args[0], term.Since) && c.terms.Args(args[0])[0] == term.True:
		once := c.value(args[0], 0)
		return newTimer(c.b, c.terms.Bound(t)).delayLasting(once)
	case op == term.Ago:
		return c.delayBy(c.value(args[0], 0), c.terms.Bound(t))
	case op == term.Yesterday:
		return c.delay(c.value(args[0], 0))
	case op == term.Since:
		a, b := c.value(args[0], 0), c.value(args[1], 0)
		before := c.b.Latch()
		now := c.b.Or(b, c.b.And(a, before))
		c.b.SetNext(before, now)
		c.delays[now] = before
		return now
	}
	return c.prop(t.Prop())
}

// earlier is value for a position so far back that the truth of t there is settled.
// It extends the delay line of t in a loop, as that can be too long for recursion.
func (c *Compiler) earlier(t term.Term, back int) circuit.Wire {
	known := back - 1
	for ; known > c.terms.Lookahead(t); known-- {
		if _, ok := c.values[moment{t, known}]; ok {
			break
		}
	}
	for ; known < back-1; known++ {
		c.value(t, known)
	}
	return c.delay(c.value(t, back-1))
}

// sinceWithin returns a S[0:steps] b. Only the newest b matters.
func (c *Compiler) sinceWithin(a, b circuit.Wire, steps int) circuit.Wire {
	t := newTimer(c.b, steps)
	t.drive(b, a.Not(), circuit.True)
	return c.b.Or(b, c.b.And(a, t.running))
}

// untilWithin is value for a timed U. Seen from its far end, F[0:n] is O[0:n].
func (c *Compiler) untilWithin(t term.Term, back int) circuit.Wire {
	s, goal := c.terms, c.terms.Arg(t)
	if s.Args(t)[0] != term.True {
		return c.value(s.RootUnrolled(t), back)
	}
	newest := back - s.Bound(t) // how far back the window ends
	if newest < 0 && s.Op(t) == term.WeakUntilWithin {
		return circuit.True
	}
	met, oldest := circuit.False, back
	// A timer serves the positions at which the truth of the goal is settled.
	if settled := s.Lookahead(goal); newest >= 0 && back-settled > s.ShortBound {
		met, oldest = c.sinceWithin(circuit.True, c.value(goal, settled), back-settled), settled-1
	}
	for at := max(newest, 0); at <= oldest; at++ {
		c.b.Meter.Tick(1)
		met = c.b.Or(met, c.value(goal, at))
	}
	return met
}
