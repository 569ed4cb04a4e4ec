package control

import (
	"github.com/ltlfplus/obligo/bdd"
)

// recovering returns the moves for the choices that have no winning one. They keep the
// interlocks, break as few guarantees as they can, and lead back towards the region.
func (s *solution) recovering(care bdd.Func) bdd.Func {
	return s.only(func() bdd.Func {
		moves := s.m.And(s.interlocked...).And(care)
		moves = s.prefer(moves, s.escapes)
		moves = s.breakingLeast(moves)
		moves = s.prefer(moves, s.proper)
		return s.leadingBack(moves)
	})
}

func (s *solution) breakingLeast(moves bdd.Func) bdd.Func {
	var kept []bdd.Func
	for _, r := range s.guarantees {
		kept = append(kept, s.surely(s.m.And(r.afresh...)))
	}
	_, kept = s.splitByOutputs(kept)
	// row[i] has the moves that break no more than so many of the first i.
	row := make([]bdd.Func, len(kept)+1)
	for i := range row {
		row[i] = s.m.False()
	}
	least, open := s.m.False(), moves.Exists(s.outputSet)
	for !open.IsFalse() {
		fewer := row[0]
		row[0] = moves.And(open)
		for i, f := range kept {
			fewer, row[i+1] = row[i+1], row[i].And(f).Or(fewer.And(open))
		}
		least = least.Or(row[len(kept)])
		open = open.And(row[len(kept)].Exists(s.outputSet).Not())
		s.check()
	}
	return s.prefer(least, kept...)
}

func (s *solution) leadingBack(moves bdd.Func) bdd.Func {
	home := s.region.And(s.viable)
	chosen, served := moves.Keep(), s.m.False().Keep()
	approach := func(states bdd.Func) (able bdd.Func) {
		nearer := moves.And(s.into(states))
		able = nearer.Exists(s.outputSet)
		chosen = able.And(served.Not()).IfElse(nearer, chosen.Release()).Keep()
		served = served.Release().Or(able).Keep()
		return able
	}
	s.m.Fixpoint(home, func(near bdd.Func) bdd.Func {
		able := approach(near)
		if sure := near.Or(s.someChoice(able.Not()).Not().And(s.viable)); sure != near {
			return sure
		}
		return near.Or(s.someChoice(able))
	})
	served.Release()
	return chosen.Release()
}
