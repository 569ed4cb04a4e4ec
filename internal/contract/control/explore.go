package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
)

// An exploration finds the states that a controller reaches, whatever the inputs are. Wishes keep it to
// few of those that the game has, and what it does in the others is free, and makes its circuit small.
type exploration struct {
	*chooser
	// moves has one for each choice that is settled. Like the two sets below, they are kept.
	moves, settled    bdd.Func
	reached, frontier bdd.Func

	image *diagram.Image
	// unread are the latches that no choice depends on, and forgotten the variables that no next state does.
	unread, forgotten bdd.VarSet
	inHandIs          bdd.Func
}

// reachedMoves returns the move of each choice, or only each that those moves lead to.
//
// Sometimes it is far cheaper to choose for the reached states alone, step by step, and
// sometimes for all at once. There is no telling which, so the two take turns.
func (c *chooser) reachedMoves() bdd.Func {
	e := c.newExploration(c.reads(), nil)
	defer e.release()
	// Each turn has so many times the work of the last.
	const growth = 4
	for work := int64(anyContract); ; work *= growth {
		if c.m.Attempt(work, e.run) {
			return e.moves
		}
		c.unforgiving, c.ahead = true, min(c.ahead, 1)
		var all bdd.Func
		if c.m.Attempt(6*max(work, c.allowance), func() { all = c.choose(c.m.True()) }) {
			return c.whereReached(all)
		}
		// The order of the game may not suit its moves. Sifting is too dear to try before both ways have failed.
		const largeMoves = 100_000
		c.siftFrom = largeMoves
	}
}

// whereReached drops from the moves of all choices those that they never lead to, as far as that is quick.
func (c *chooser) whereReached(moves bdd.Func) bdd.Func {
	// A set of states can be far more intricate than the moves. It then costs much, and simplifies nothing.
	const anySize = 80_000
	limit, narrowest := max(anySize, 2*moves.Size()), moves
	// The smaller the moves are, the less there is to gain.
	const anyWork, workPerNode = 2_000_000, 60
	work := min(anyWork+workPerNode*int64(moves.Size()), 2*anyContract)
	// It is quicker to take any past inputs for possible, and that already finds much.
	for _, loose := range [][]bdd.Var{c.pastInputs(), nil} {
		e := c.newExploration([]bdd.Func{moves}, loose)
		e.moves, e.settled = replace(e.moves, moves), replace(e.settled, c.m.True())
		done := c.m.Attempt(work, func() {
			e.run()
			moves = moves.And(e.reached.And(e.inHandIs).Exists(e.unread))
		})
		e.release()
		if !done {
			break
		}
		if size := moves.Size(); size <= limit {
			narrowest = moves
		} else if size > 2*limit {
			break
		}
	}
	return narrowest
}

// newExploration follows the part of a state that the functions read depend on, except the loose latches. The rest may have any value.
func (c *chooser) newExploration(read []bdd.Func, loose []bdd.Var) *exploration {
	m := c.m
	e := &exploration{chooser: c, moves: m.False().Keep(), settled: m.False().Keep(), inHandIs: m.And(c.defined...)}
	latches, next := c.cone(append(slices.Clone(read), e.inHandIs), loose)
	letters := slices.Concat(c.inputs, c.outputs, c.inHand, loose)
	e.image = diagram.NewScheduledImage(m, latches, next, letters, nil)
	e.unread, e.forgotten = m.VarSet(unreadBy(read, latches)...), m.VarSet(unreadBy(next, m.Order())...)
	e.reached, e.frontier = diagram.Zero(m, latches).Keep(), diagram.Zero(m, latches).Keep()
	return e
}

// run goes on until no state is new. If it is stopped, another call goes on from there.
func (e *exploration) run() {
	e.m.Fixpoint(e.reached, func(bdd.Func) bdd.Func {
		states := e.frontier.And(e.inHandIs)
		if choices := states.Exists(e.unread).And(e.settled.Not()); !choices.IsFalse() {
			moves, settled := e.moves.Or(e.choose(choices)), e.settled.Or(choices)
			e.moves, e.settled = replace(e.moves, moves), replace(e.settled, settled)
		}
		successors := e.image.Of(states.AndExists(e.moves, e.forgotten).And(e.inputRange))
		frontier, reached := diagram.Beyond(successors, e.reached), e.reached.Or(successors)
		e.frontier, e.reached = replace(e.frontier, frontier), replace(e.reached, reached)
		return reached
	})
	e.check()
}

func (e *exploration) release() {
	for _, f := range []bdd.Func{e.moves, e.settled, e.reached, e.frontier} {
		f.Release()
	}
}

// replace keeps f in place of old.
func replace(old, f bdd.Func) bdd.Func {
	old.Release()
	return f.Keep()
}

// reads returns functions that together read the part of a state that matters most to best.
func (c *chooser) reads() []bdd.Func {
	read := slices.Concat(c.good, c.written, c.habits.still, []bdd.Func{c.staying, c.surelyStaying, c.escapes})
	if c.small {
		read = append(read, c.obliging...)
	}
	for _, r := range c.guarantees {
		if _, steered := c.splitByOutputs(r.afresh); steered != nil && !c.small {
			read = append(read, r.afresh...)
		}
	}
	for _, p := range c.pursuits {
		for _, r := range p.rings {
			read = append(read, r.moves)
		}
	}
	if c.strategy != nil {
		read = append(read, c.strategy.Moves)
	}
	return read
}
