package game

import (
	"errors"
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// ErrNoMove reports that a strategy allows no outputs. That does not happen in a
// run that starts in the strategy's region.
var ErrNoMove = errors.New("the strategy has no move in this state")

// A Run is one play of a [Strategy], from [Strategy.Start]. It builds no diagram,
// and is valid as long as those of the strategy and the arena are. Like their
// manager, it belongs to one goroutine at a time.
type Run struct {
	arena   *Arena
	moves   bdd.Func
	latches []Latch          // the arena's, then the memory
	state   map[bdd.Var]bool // has an entry for each of latches
}

// Start returns a run of s in a, before its first step. The latches listed start
// true and all others false, so without any it starts in the initial state. For a
// counter-strategy, pass [Arena.Dual]. It is an error if s does not fit a.
func (s *Strategy) Start(a *Arena, latches ...bdd.Var) (*Run, error) {
	if a == nil || a.transitions == nil {
		return nil, errors.New("there is no arena")
	}
	if err := a.checkStrategy(s); err != nil {
		return nil, err
	}
	r := &Run{a, s.Moves, append(a.Layout().Latches, s.Memory...), map[bdd.Var]bool{}}
	for _, l := range r.latches {
		r.state[l.Var] = false
	}
	for _, v := range latches {
		if !slices.Contains(a.latches, v) {
			return nil, errors.New("only a latch of the arena can start true")
		}
		r.state[v] = true
	}
	return r, nil
}

// Value returns the present value of a latch or a memory bit, and false for any
// other variable. So states.Eval(r.Value) reports whether r is in a [Set].
func (r *Run) Value(v bdd.Var) bool { return r.state[v] }

// Peek returns what [Run.Step] would, without taking the step. Under Moore timing
// the inputs do not matter, so Peek(nil) shows the opponent the system's move.
func (r *Run) Peek(inputs map[bdd.Var]bool) (outputs map[bdd.Var]bool, err error) {
	outputs = make(map[bdd.Var]bool, len(r.arena.own.vars))
	for _, v := range r.arena.own.vars {
		outputs[v] = false
	}
	dead := map[bdd.Func]bool{}
	var satisfy func(bdd.Func) bool
	satisfy = func(f bdd.Func) bool {
		top, low, high, ok := f.Branches()
		if !ok || dead[f] {
			return f.IsTrue()
		}
		dead[f] = true // a success ends the search, so only a failure is met again
		if _, free := outputs[top]; free {
			if satisfy(low) {
				return true
			}
			outputs[top] = satisfy(high)
			return outputs[top]
		}
		if r.read(top, inputs) {
			return satisfy(high)
		}
		return satisfy(low)
	}
	if err := r.arena.m.Err(); err != nil {
		return nil, err
	}
	if !satisfy(r.moves) {
		return nil, ErrNoMove
	}
	return outputs, nil
}

// Step takes one step and returns the value of every output. Inputs that are
// missing from the map are false, and other variables in it are ignored. Where
// the strategy leaves a choice, outputs are false, the topmost in the order first.
//
// It takes time at most linear in the diagrams. The error is [ErrNoMove] or the
// manager's, and leaves r where it was.
func (r *Run) Step(inputs map[bdd.Var]bool) (outputs map[bdd.Var]bool, err error) {
	outputs, err = r.Peek(inputs)
	if err != nil {
		return nil, err
	}
	value := func(v bdd.Var) bool {
		if value, isOutput := outputs[v]; isOutput {
			return value
		}
		return r.read(v, inputs)
	}
	next := make(map[bdd.Var]bool, len(r.latches))
	for _, l := range r.latches {
		next[l.Var] = l.Next.Eval(value)
	}
	r.state = next
	return outputs, nil
}

// read returns the value of a latch or an input.
func (r *Run) read(v bdd.Var, inputs map[bdd.Var]bool) bool {
	if value, isLatch := r.state[v]; isLatch {
		return value
	}
	return inputs[v]
}
