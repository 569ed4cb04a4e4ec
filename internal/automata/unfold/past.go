package unfold

import (
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

func (u *Unfolder) pastTerms(t term.Term) (past []term.Term) {
	u.terms.Walk(t, func(t term.Term) bool {
		if op := u.terms.Op(t); op == term.Yesterday || op == term.Since {
			past = append(past, t)
		}
		return u.terms.HasPast(t)
	})
	return past
}

// splitMemories takes the cube of memories off the top of a state.
func (u *Unfolder) splitMemories(state dd.Ref) (memories []dd.Literal, rest dd.Ref) {
	for u.Diagrams.Level(state) <= u.lastPast {
		lo, hi := u.Diagrams.Branches(state)
		memories = append(memories, dd.Literal{Var: u.Diagrams.Level(state), Value: lo == dd.False})
		state = lo | hi // one of them is False
	}
	return memories, state
}

func (u *Unfolder) cube(memories []dd.Literal) dd.Ref {
	literals := make([]dd.Ref, len(memories))
	for i, m := range memories {
		literals[i] = u.Diagrams.Var(m.Var).NotIf(!m.Value)
	}
	return u.Diagrams.AndAll(literals, nil)
}

// noMemories returns the memories of t before the first letter.
func (u *Unfolder) noMemories(t term.Term) dd.Ref {
	var memories []dd.Literal
	for _, past := range u.pastTerms(t) {
		memories = append(memories, dd.Literal{Var: u.memory[past]})
	}
	return u.cube(memories)
}

// remember gives the memories their values in transitions, and attaches their next values.
func (r *reading) remember(transitions dd.Ref, memories []dd.Literal) dd.Ref {
	d := r.Diagrams
	values := r.cube(memories)
	parts := []dd.Ref{d.Restrict(transitions, values)}
	if r.goesOn == dd.False {
		return parts[0]
	}
	for _, m := range memories {
		t := r.meaning[m.Var]
		if r.terms.Op(t) == term.Yesterday {
			t = r.terms.Arg(t)
		}
		parts = append(parts, d.Xor(d.Var(m.Var), d.Restrict(r.now(t), values)).Not())
	}
	return d.AndAll(parts, nil)
}
