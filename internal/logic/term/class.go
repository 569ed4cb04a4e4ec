package term

// quantifiers is the set of quantifiers in a term's positive normal form.
type quantifiers uint8

const (
	usesE quantifiers = 1 << iota
	usesAE
	usesA
	usesEA
)

func (q quantifiers) dual() quantifiers { return q>>2 | q&3<<2 }

func (s *Store) quantifiers(t Term) quantifiers {
	if t.Negated() {
		return s.nodes[t>>1].uses.dual()
	}
	return s.nodes[t>>1].uses
}

// IsSafety reports whether t needs no quantifier but A.
func (s *Store) IsSafety(t Term) bool { return s.quantifiers(t)&^usesA == 0 }

// IsRecurrence reports whether t does without EA.
func (s *Store) IsRecurrence(t Term) bool { return s.quantifiers(t)&usesEA == 0 }

// IsObligation reports whether t needs no quantifiers but A and E.
func (s *Store) IsObligation(t Term) bool { return s.quantifiers(t)&(usesAE|usesEA) == 0 }
