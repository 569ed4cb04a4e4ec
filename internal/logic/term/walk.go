package term

// Conjuncts returns the operands of t if it is a conjunction, and else t alone.
func (s *Store) Conjuncts(t Term) []Term {
	if s.Is(t, And) {
		return s.Args(t)
	}
	return []Term{t}
}

// A Rule gives the rewritten form of a plain term, for which it may rewrite
// others, or declines.
type Rule func(t Term, rewrite func(Term) Term) (rewritten Term, ok bool)

// Rewrite applies rule from the top of t. Where the rule declines, the node is
// rebuilt from its rewritten operands.
func (s *Store) Rewrite(t Term, rule Rule) Term { return s.Rewriter(s, rule)(t) }

// Rewriter is Rewrite for many terms, which may be of another store.
func (s *Store) Rewriter(source *Store, rule Rule) func(Term) Term {
	memo := map[Term]Term{}
	var rewrite func(Term) Term
	rewrite = func(t Term) Term {
		if t.IsConstant() {
			return t
		}
		plain := t.Plain()
		result, ok := memo[plain]
		if ok {
			return result.NotIf(t.Negated())
		}
		s.Meter.Tick(2)
		if result, ok = rule(plain, rewrite); !ok {
			result = s.rebuild(source, plain, rewrite)
		}
		memo[plain] = result
		return result.NotIf(t.Negated())
	}
	return rewrite
}

func (s *Store) rebuild(source *Store, t Term, rewrite func(Term) Term) Term {
	if source.Op(t) == Prop {
		return t
	}
	args, changed := make([]Term, len(source.Args(t))), source != s
	for i, arg := range source.Args(t) {
		args[i] = rewrite(arg)
		changed = changed || args[i] != arg
	}
	if !changed {
		return t
	}
	if bound := source.Bound(t); bound > 0 {
		return s.MakeTimed(source.Op(t), bound, args...)
	}
	rebuilt := s.Make(source.Op(t), args)
	if n := source.origins[t]; n != nil {
		s.noteOrigin(rebuilt, n)
	}
	return rebuilt
}

// Substitute returns t with values[p] in place of each proposition p that has one.
func (s *Store) Substitute(t Term, values map[int]Term) Term {
	return s.Rewrite(t, func(t Term, _ func(Term) Term) (Term, bool) {
		if s.Op(t) != Prop {
			return t, false
		}
		value, ok := values[t.Prop()]
		return value, ok
	})
}

// Walk calls visit once for each node of t, parents first, with its plain term.
// It skips the operands of a node for which visit returns false.
func (s *Store) Walk(t Term, visit func(Term) bool) {
	seen := map[Term]bool{}
	var walk func(Term)
	walk = func(t Term) {
		if t = t.Plain(); seen[t] {
			return
		}
		s.Meter.Tick(2)
		if seen[t] = true; visit(t) {
			for _, arg := range s.Args(t) {
				walk(arg)
			}
		}
	}
	walk(t)
}

// Props returns the propositions of t in order of first occurrence.
func (s *Store) Props(t Term) (props []int) {
	s.Walk(t, func(t Term) bool {
		if s.Op(t) == Prop {
			props = append(props, t.Prop())
		}
		return true
	})
	return props
}

// Fold evaluates the Boolean structure at the top of t, once for each node.
// The leaves that it passes on are plain and not conjunctions or exclusive ors.
type Fold[T any] struct {
	Leaf func(Term) T
	Not  func(T) T
	And  func([]T) T
	Xor  func(T, T) T

	memo map[Term]T
}

// Of returns the value of t.
func (f *Fold[T]) Of(s *Store, t Term) T {
	if t.Negated() {
		return f.Not(f.Of(s, t.Not()))
	}
	value, ok := f.memo[t]
	if ok {
		return value
	}
	s.Meter.Tick(2)
	switch op, args := s.Op(t), s.Args(t); op {
	case Constant, And:
		values := make([]T, len(args))
		for i, arg := range args {
			values[i] = f.Of(s, arg)
		}
		value = f.And(values)
	case Xor:
		value = f.Xor(f.Of(s, args[0]), f.Of(s, args[1]))
	default:
		value = f.Leaf(t)
	}
	if f.memo == nil {
		f.memo = map[Term]T{}
	}
	f.memo[t] = value
	return value
}

// SplitByLookahead separates the terms that look at most limit steps ahead from the others.
func (s *Store) SplitByLookahead(terms []Term, limit int) (near, far []Term) {
	for _, t := range terms {
		if s.Lookahead(t) <= limit {
			near = append(near, t)
		} else {
			far = append(far, t)
		}
	}
	return near, far
}
