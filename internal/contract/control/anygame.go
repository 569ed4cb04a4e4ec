package control

import (
	"slices"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit/diagram"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
)

// solveAnyGame hands goals that are beyond GR(1) to the solvers of package game. Two
// more latches say that the environment is at fault, or that a move was not good.
// The controller leaves the assumptions viable. If it can, it sees to those of their goals
// in which it has a hand. Otherwise it may put them off for ever.
func (s *solution) solveAnyGame() {
	m := s.m
	if len(m.Order()) == 0 {
		m.NewVar() // something to lie above
	}
	ends := m.NewVarsAbove(m.Order()[0], m.Order()[0])
	won, lost := m.Var(ends[0]), m.Var(ends[1])
	obliging, good := m.And(s.obliging...), m.And(s.good...)
	wins, loses := obliging.Not(), obliging.And(good.Not())
	layout := game.Layout{Inputs: s.inputs, Outputs: s.outputs, Timing: game.Mealy}
	if s.moore {
		layout.Timing = game.Moore
		wins = wins.Or(good.And(m.And(append(conjunctsOf(s.assumptions), s.inputRange)...).Not()))
	}
	layout.Latches = []game.Latch{{Var: ends[0], Next: won.Or(lost.Not().And(wins))}, {Var: ends[1], Next: lost.Or(won.Not().And(loses))}}
	for _, v := range s.system.Latches {
		layout.Latches = append(layout.Latches, game.Latch{Var: v, Next: s.next(m.Var(v))})
	}
	arena, err := game.NewArena(m, layout)
	budget.Check(err)
	var recurring []game.Set
	solve := func(assumed, owed []*rule) *game.Solution {
		goals := s.objective(assumed).Not().Or(s.objective(owed))
		recurring = nil
		solved, err := game.Solve(arena, game.Weak(won).Or(game.Weak(lost.Not()).And(goals)), symbolic.Sensible{Goals: &recurring})
		budget.Check(err)
		return solved
	}
	var solved *game.Solution
	if helped := s.goalsInHand(); helped != nil {
		others := slices.DeleteFunc(slices.Clone(s.assumptions), func(r *rule) bool { return slices.Contains(helped, r) })
		solved = solve(others, slices.Concat(s.guarantees, helped))
	}
	if solved == nil || !hasInitial(solved.Region) {
		solved = solve(s.assumptions, s.guarantees)
	}
	playing := diagram.Zero(m, ends)
	s.region = solved.Region.Restrict(playing)
	s.strategy = &game.Strategy{Moves: solved.Strategy.Moves.Restrict(playing), Memory: slices.Clone(solved.Strategy.Memory)}
	s.arrived = m.False()
	for i, bit := range s.strategy.Memory {
		s.strategy.Memory[i].Next = bit.Next.Restrict(playing)
	}
	if recurring != nil { // the memory moves on only past goals that are met
		s.arrived = m.And(recurring...).Restrict(playing)
		for _, bit := range s.strategy.Memory {
			s.arrived = s.arrived.Or(bit.Next.Xor(m.Var(bit.Var)))
		}
	}
}

// goalsInHand returns the assumptions with goals that the controller has a hand in, and must not exploit.
func (v *moves) goalsInHand() (rules []*rule) {
	for _, r := range v.assumptions {
		if r.goals != nil && v.isInReach(r) && !slices.Contains(v.exploited, r) {
			rules = append(rules, r)
		}
	}
	return rules
}

// winsOnlyByBlocking reports whether no run at all meets both the assumptions and the promises.
// Beyond GR(1) the solvers do not see that a controller then has to block an assumed goal.
func (v *moves) winsOnlyByBlocking() bool {
	return slices.ContainsFunc(v.assumptions, v.isInReach) && !hasInitial(v.viableStates(v.rules()))
}
