package dd

import "github.com/ltlfplus/obligo/internal/budget"

// A Substitution replaces variables by functions, all at once. It remembers
// its result for every node, so functions that share nodes share the work.
type Substitution struct {
	define func(v uint32) Ref
	images []Ref // by variable, plus one; zero until define was asked
	memo   []Ref // by node, likewise
}

// NewSubstitution returns the substitution of define(v) for each variable v.
// It asks define at most once for each, and Collect keeps the answers.
func (s *Store) NewSubstitution(define func(v uint32) Ref) *Substitution {
	sub := &Substitution{define: define}
	s.substitutions = append(s.substitutions, sub)
	return sub
}

// Compose returns f with the substitution applied.
func (s *Store) Compose(f Ref, sub *Substitution) Ref {
	if f <= True {
		return f
	}
	index := int(f >> 1)
	if index >= len(sub.memo) {
		sub.memo = budget.Enlarge(s.Meter, sub.memo, cap(s.nodes))
	}
	if known := sub.memo[index]; known != 0 {
		return (known - 1) ^ f&1
	}
	n := s.nodes[index]
	var result Ref
	switch image := s.image(s.varAt[n.level], sub); image {
	case True:
		result = s.Compose(n.hi, sub)
	case False:
		result = s.Compose(n.lo, sub)
	default:
		result = s.If(image, s.Compose(n.hi, sub), s.Compose(n.lo, sub))
	}
	sub.memo[index] = result + 1
	s.Meter.Tick(1)
	return result ^ f&1
}

func (s *Store) image(v uint32, sub *Substitution) Ref {
	if int(v) >= len(sub.images) {
		sub.images = budget.Resize(s.Meter, sub.images, cap(s.varAt))
	}
	if sub.images[v] == 0 {
		image := sub.define(v)
		sub.images[v] = image + 1
	}
	return sub.images[v] - 1
}
