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

// cofactor returns the function that gives the memories their values. Restricting
// by their cube would walk all of it for each of them.
func (u *Unfolder) cofactor(memories []dd.Literal) func(dd.Ref) dd.Ref {
	d, first, memo := u.Diagrams, u.lastPast+1-uint32(len(u.memory)), map[dd.Ref]dd.Ref{}
	isTrue := make([]bool, len(u.memory))
	for _, m := range memories {
		isTrue[m.Var-first] = m.Value
	}
	var given func(dd.Ref) dd.Ref
	given = func(f dd.Ref) dd.Ref {
		level := d.Level(f)
		if level > u.lastPast {
			return f
		}
		lo, hi := d.Branches(f)
		if d.Meter.Tick(1); level >= first && isTrue[level-first] {
			return given(hi)
		} else if level >= first {
			return given(lo)
		}
		result, ok := memo[f]
		if !ok {
			result = d.Node(level, given(lo), given(hi))
			memo[f] = result
		}
		return result
	}
	return given
}

// remember gives the memories their values in transitions, and attaches their next values.
func (r *reading) remember(transitions dd.Ref, memories []dd.Literal) dd.Ref {
	d := r.Diagrams
	given := r.cofactor(memories)
	parts := []dd.Ref{given(transitions)}
	if r.goesOn == dd.False {
		return parts[0]
	}
	for _, m := range memories {
		t := r.meaning[m.Var]
		if r.terms.Op(t) == term.Yesterday {
			t = r.terms.Arg(t)
		}
		parts = append(parts, d.Xor(d.Var(m.Var), given(r.now(t))).Not())
	}
	return d.AndAll(parts, nil)
}
