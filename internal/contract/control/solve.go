package control

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
)

// A solution is a game that the controller wins.
type solution struct {
	*moves
	// safe has the states from which the safety rules can be kept, and region those from which all rules can.
	safe, region bdd.Func
	// pursuits has one for each goal of a GR(1) game. Any other game has a strategy.
	pursuits []pursuit
	strategy *game.Strategy
	// arrived says that the strategy has reached the goal that it pursued. It is false if it has no such goals.
	arrived bdd.Func
}

// A pursuit is the way to one goal. The controller takes the first of the rings that it can.
type pursuit struct {
	goal  bdd.Func
	rings []ring
}

// A ring is the moves by which some states come nearer to a goal, or wait for the environment.
type ring struct {
	states bdd.Func // all up to this ring
	moves  bdd.Func
}

// solve returns nil if the controller loses.
func (v *moves) solve() *solution {
	s := &solution{moves: v, safe: v.trap(v.m.True())}
	s.region = s.safe
	assumed, owed := classify(v.assumptions), classify(v.guarantees)
	switch {
	case !hasInitial(s.safe), !hasInitial(v.viable):
		s.region = v.m.False()
	case owed.intricate, owed.lasting != nil, assumed.intricate && owed.recurring != nil:
		s.solveAnyGame()
	default:
		s.solveGR1(assumed, owed)
	}
	v.check()
	isGR1 := s.strategy == nil && assumed.lasting == nil
	if !hasInitial(s.region) || !isGR1 && (v.exploited == nil || v.goalsInHand() != nil) && v.winsOnlyByBlocking() {
		return nil
	}
	return s
}

// trap returns the states from which the controller can stay within, or none once the initial state is lost.
func (v *moves) trap(within bdd.Func) bdd.Func {
	return v.m.Fixpoint(within, func(x bdd.Func) bdd.Func {
		if !hasInitial(x) {
			return v.m.False()
		}
		return x.And(v.cpre(x))
	})
}

// solveGR1 solves the usual game first. Only if the controller could then keep the
// environment from a recurrence does it go on with the fixpoint of Majumdar, Piterman and
// Schmuck, "Environmentally-friendly GR(1) Synthesis", where that is a goal of its own.
func (s *solution) solveGR1(assumed, owed condition) {
	goals := func(sets []recurrence, excuse bdd.Func) (goals []bdd.Func) {
		for _, set := range sets {
			if goal := set.states.Or(excuse); !goal.IsTrue() && !slices.Contains(goals, goal) {
				goals = append(goals, goal)
			}
		}
		return goals
	}
	// "F G p -> G F q" is "G F(q | !p)". The controller should not aim at !p unless it has to.
	excuse := s.viable.Not()
	s.pursueAll(s.safe, goals(owed.recurring, excuse), assumed.recurring, nil)
	if !hasInitial(s.region) && assumed.lasting != nil {
		excuse = excuse.Or(s.m.And(assumed.lasting...).Not())
		s.pursueAll(s.safe, goals(owed.recurring, excuse), assumed.recurring, nil)
	}
	if !hasInitial(s.region) {
		return
	}
	if blockable := s.blockable(assumed.recurring); blockable != nil {
		s.pursueAll(s.region, goals(slices.Concat(owed.recurring, blockable), excuse), assumed.recurring, blockable)
	}
}

// blockable returns the recurrences that the environment cannot force against every move within the region.
func (s *solution) blockable(fair []recurrence) (blockable []recurrence) {
	isRespected := func(r *rule) bool { return !slices.Contains(s.exploited, r) }
	if !slices.ContainsFunc(s.assumptions, func(r *rule) bool { return s.isInReach(r) && isRespected(r) }) {
		return nil
	}
	open, staying := s.region.And(s.viable), s.into(s.region)
	for _, set := range fair {
		if !isRespected(set.rule) {
			continue
		}
		forced := s.m.Fixpoint(set.states.And(open), func(x bdd.Func) bdd.Func {
			avoiding := staying.And(s.into(x.Not()))
			return x.Or(open.And(s.forcing(avoiding).Not()))
		})
		if !open.And(forced.Not()).And(s.someChoice(s.m.True())).IsFalse() {
			blockable = append(blockable, set)
		}
	}
	return blockable
}

// pursueAll narrows the region from within to where every goal can be pursued again and again.
func (s *solution) pursueAll(within bdd.Func, goals []bdd.Func, fair, blockable []recurrence) {
	for _, p := range s.pursuits {
		p.release()
	}
	s.region, s.pursuits = within.Keep(), make([]pursuit, len(goals))
	for turn, unchanged := 0, 0; unchanged < len(goals) && hasInitial(s.region); turn++ {
		s.m.Scope(func() {
			p := &s.pursuits[turn%len(goals)]
			p.release()
			*p = pursuit{goal: goals[turn%len(goals)]}
			unchanged++
			if z := s.pursue(p, fair, blockable); z != s.region {
				s.region.Release()
				s.region, unchanged = s.trap(z).Keep(), 0
			}
		})
		s.check()
	}
	s.region.Release()
}

func (p *pursuit) release() {
	for _, r := range p.rings {
		r.states.Release()
		r.moves.Release()
	}
	p.rings = nil
}

func (p *pursuit) add(states, moves bdd.Func) {
	if len(p.rings) == 0 || p.rings[len(p.rings)-1].states != states {
		p.rings = append(p.rings, ring{states.Keep(), moves.Keep()})
	}
}

// pursue returns the states of the region from which the controller reaches the goal unless a recurrence fails:
//
//	μY. goal ∪ CPre(Y) ∪ ⋃ᵢ νX. (CPre(X) \ recurrenceᵢ)
func (s *solution) pursue(p *pursuit, fair, blockable []recurrence) bdd.Func {
	z := s.region
	return s.m.Fixpoint(p.goal.And(z), func(y bdd.Func) bdd.Func {
		y = s.m.Fixpoint(y, func(y bdd.Func) bdd.Func {
			if y == z {
				return y
			}
			nearer := s.into(y)
			y = y.Or(z.And(s.forcing(nearer)))
			p.add(y, nearer)
			return y
		})
		for _, set := range fair {
			if y == z {
				break
			}
			waiting := s.waiting(z.And(set.states.Not()), y)
			if slices.Contains(blockable, set) {
				waiting = s.hoping(p, waiting, y)
			}
			if waiting != y {
				p.add(y, s.into(y))
				p.rings = append(p.rings, ring{waiting.Keep(), s.into(waiting).Keep()})
			}
			y = waiting
		}
		return y
	})
}

// waiting returns the states from which the controller can stay within, or else reach target.
func (s *solution) waiting(within, target bdd.Func) bdd.Func {
	return s.m.Fixpoint(within.Or(target), func(x bdd.Func) bdd.Func { return target.Or(x.And(s.cpre(x))) })
}

// hoping narrows the waiting states to those from which the environment can also
// end the wait, and adds the rings that leave it the way there.
func (s *solution) hoping(p *pursuit, waiting, target bdd.Func) bdd.Func {
	var way pursuit
	waiting = s.m.Fixpoint(waiting, func(x bdd.Func) bdd.Func {
		way.release()
		staying := s.into(x)
		hopeful := s.m.Fixpoint(target, func(w bdd.Func) bdd.Func {
			nearer := staying.And(s.possibly(s.next(w.And(s.viable))))
			w = w.Or(x.And(s.someChoice(s.canMove(nearer))))
			way.add(w, nearer)
			return w
		})
		if hopeful == x {
			return x
		}
		return s.waiting(hopeful, target)
	})
	if waiting == target {
		way.release()
	}
	p.rings = append(p.rings, way.rings...)
	return waiting
}
