package term

import "github.com/ltlfplus/obligo/internal/logic/syntax"

// A register is a proposition p of a formula with the conjunct A(G(p <-> Y f)) or
// A(G(p <-> WY f)). Its value follows from the steps before, so whoever wants the
// formula to hold has no choice of it. The f may read p and other registers.

// Registers returns the registers of t for which among holds, each with its
// definition: the term Y f or its negation. Of two definitions it takes the first.
func (s *Store) Registers(t Term, among func(prop int) bool) map[int]Term {
	definitions := map[int]Term{}
	if !s.HasPast(t) {
		return definitions
	}
	for _, rule := range s.Invariants(t) {
		if s.Op(rule) != Xor {
			continue
		}
		// Operands are sorted, and propositions are the oldest terms.
		p, before := s.Args(rule)[0], s.Args(rule)[1]
		if s.Op(p) != Prop || s.Op(before) != Yesterday || !among(p.Prop()) {
			continue
		}
		if _, defined := definitions[p.Prop()]; !defined {
			definitions[p.Prop()] = before.NotIf(!rule.Negated())
		}
	}
	return definitions
}

// Invariants returns the terms that the A conjuncts of t demand at every position.
func (s *Store) Invariants(t Term) (rules []Term) {
	for _, conjunct := range s.Conjuncts(t) {
		if !s.Is(conjunct.Not(), Exists) {
			continue
		}
		for _, part := range s.Conjuncts(s.Arg(conjunct).Not()) {
			if rule, ok := s.AsInvariant(part); ok {
				rules = append(rules, s.Conjuncts(rule)...)
			}
		}
	}
	return rules
}

// AsInvariant returns f if t, under A, says G f: if it is that, or says that f
// holds at the end of every prefix.
func (s *Store) AsInvariant(t Term) (f Term, ok bool) {
	if s.Op(t) == Final {
		return s.Arg(t).NotIf(t.Negated()), true
	}
	return s.AsAlways(t)
}

// WithoutRulesOf returns what is left of t once the registers follow their definitions.
func (s *Store) WithoutRulesOf(definitions map[int]Term, t Term) Term {
	known := map[Term]Term{}
	for p, definition := range definitions {
		strays := s.Xor(Of(p), definition)
		known[strays.Plain()] = False.NotIf(strays.Negated())
	}
	return s.Rewrite(t, func(t Term, _ func(Term) Term) (Term, bool) {
		value, ok := known[t]
		return value, ok
	})
}

// WrittenRegisters returns the registers of the formula n by name, each with its Y f
// or WY f. Unlike Registers it finds those that importing folds away, as in p <-> Y false.
func WrittenRegisters(n *syntax.Node) map[string]*syntax.Node {
	definitions := map[string]*syntax.Node{}
	for _, rule := range under(syntax.Always, under(syntax.All, writtenConjuncts(n))) {
		if rule.Op != syntax.Iff {
			continue
		}
		for i, p := range rule.Args {
			before := rule.Args[1-i]
			looksBack := before.Op == syntax.Yesterday || before.Op == syntax.WeakYesterday
			if p.Op == syntax.Prop && looksBack && definitions[p.Name] == nil {
				definitions[p.Name] = before
			}
		}
	}
	return definitions
}

// under returns the conjuncts of the operands of those nodes whose operator is op.
func under(op syntax.Op, nodes []*syntax.Node) []*syntax.Node {
	var operands []*syntax.Node
	for _, n := range nodes {
		if n.Op == op {
			operands = append(operands, n.Args[0])
		}
	}
	return writtenConjuncts(operands...)
}

// writtenConjuncts flattens nests of &, and looks at a shared node once.
func writtenConjuncts(nodes ...*syntax.Node) (conjuncts []*syntax.Node) {
	seen := map[*syntax.Node]bool{}
	var flatten func([]*syntax.Node)
	flatten = func(nodes []*syntax.Node) {
		for _, n := range nodes {
			if seen[n] {
				continue
			}
			seen[n] = true
			if n.Op == syntax.And {
				flatten(n.Args)
			} else {
				conjuncts = append(conjuncts, n)
			}
		}
	}
	flatten(nodes)
	return conjuncts
}
