package dd

import "github.com/ltlfplus/obligo/internal/budget"

// NewVar adds a variable below all others and returns its number.
func (s *Store) NewVar() uint32 {
	v := uint32(len(s.varAt))
	s.varAt = budget.Append(s.Meter, s.varAt, v)
	s.levelOf = budget.Append(s.Meter, s.levelOf, v)
	return v
}

// InsertVars adds one variable directly above each of anchors, in one pass over the nodes.
func (s *Store) InsertVars(anchors []uint32) []uint32 {
	old := append([]uint32(nil), s.varAt...)
	added := make([]uint32, len(anchors))
	above := make([][]uint32, len(old))
	s.Meter.Atomically(func() {
		for i, anchor := range anchors {
			added[i] = s.NewVar()
			above[anchor] = append(above[anchor], added[i])
		}
		s.varAt = s.varAt[:0]
		for _, v := range old {
			s.varAt = append(append(s.varAt, above[v]...), v)
		}
		for level, v := range s.varAt {
			s.levelOf[v] = uint32(level)
		}
		for i := range s.nodes {
			if n := &s.nodes[i]; n.level < Bottom {
				n.level = s.levelOf[old[n.level]]
			}
		}
		s.reorderings++
		s.rebuildUnique()
	})
	return added
}

// Vars returns the number of variables.
func (s *Store) Vars() int { return len(s.varAt) }

// Var returns the function that is true where v is.
func (s *Store) Var(v uint32) Ref { return s.Node(s.levelOf[v], False, True) }

// VarAt returns the variable at a level.
func (s *Store) VarAt(level uint32) uint32 { return s.varAt[level] }
