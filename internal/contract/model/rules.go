package model

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// mentions is a set of signals. The variable of index i is in it as ^i.
type mentions map[int]bool

func (x *expander) addRanges(st *tree.Statement) {
	st.Need()
	for i := range x.model.Signals[:x.model.Inputs] {
		s := &x.model.Signals[i]
		if s.Declared() != st.Name.Text {
			continue
		}
		if inRange := x.InRange(s.number(x.bitsOf(s, 0))); inRange.Op != syntax.True {
			x.add(&Rule{Name: s.RangeRule(), Line: s.Line, Role: Assumption, IsRange: true, Formula: syntax.New(syntax.Always, inRange)})
		}
	}
}

func (x *expander) addRules(st *tree.Statement) {
	st.Need()
	line, name := x.Line(st.Offset), st.Name.Text
	if first, ok := x.ruleLines[name]; ok && name != "" {
		x.Failf(st.Name.Offset, "there are two rules called %v; the first is on line %d", st.Name, first)
	}
	x.ruleLines[name] = line
	if name == "" {
		name = fmt.Sprintf("line %d", line)
	}
	role := map[tree.Keyword]Role{tree.Assume: Assumption, tree.Interlock: Interlock, tree.Guarantee: Guarantee, tree.Prefer: Wish}[st.Keyword]
	x.wary = role == Interlock
	x.instantiate(st.Indices, name, nil, func(name string, s *scope) {
		x.mentioned = mentions{}
		n := x.boolean(st.Body, s, nil)
		x.add(&Rule{Name: name, Line: line, Role: role, Origin: originOf(st, s), Formula: n, Signals: x.signalsOf(x.mentioned)})
	})
}

// instantiate calls add for each choice of the indices.
func (x *expander) instantiate(indices []*tree.Expr, name string, s *scope, add func(name string, s *scope)) {
	if len(indices) == 0 {
		add(name, s)
		return
	}
	for inner := range x.iterate(indices[0], s) {
		x.instantiate(indices[1:], fmt.Sprintf("%s[%v]", name, inner.value.label()), inner, add)
	}
}

// signalsOf follows the variables that are mentioned.
func (x *expander) signalsOf(mentioned mentions) []int {
	all := mentions{}
	var visit func(mentions)
	visit = func(mentioned mentions) {
		for i := range mentioned {
			x.Meter.Tick(1)
			seen := all[i]
			all[i] = true
			if i < 0 && !seen {
				visit(x.variables[^i].mentioned)
			}
		}
	}
	visit(mentioned)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(i int) bool { return i < 0 })
}

func (x *expander) add(r *Rule) {
	offset, n := x.statement.Offset, r.Formula
	if r.Role == Wish {
		if n.Kinds&(syntax.Future|syntax.Quantifier) != 0 {
			x.Failf(offset, "a wish is about one step and its past, so it cannot have next, G, F or their kin")
		}
		x.model.Wishes = append(x.model.Wishes, r)
		return
	}
	if n.Kinds&syntax.Quantifier == 0 {
		r.Formula, _ = syntax.Grounded(n, x.step)
	} else if hasLoosePart(n) {
		x.Failf(offset, "the rule has a quantifier, so all its signals and temporal operators must stand inside A, E, AE or EA")
	}
	if r.Formula.Kinds&syntax.FutureUnderPast != 0 {
		x.Failf(offset, "a future operator stands under a past one; only next, X and those with bounds may, in a rule without quantifiers")
	}
	if r.Role == Interlock && slices.ContainsFunc(syntax.Conjuncts(r.Formula), func(n *syntax.Node) bool { return !IsSafety(n) }) {
		x.Failf(offset, "an interlock is a safety rule, so what it waits for needs a deadline, as in F[0:9]; write a goal as a guarantee")
	}
	x.accept(r, x.step)
	x.model.Rules = append(x.model.Rules, r)
}

// IsSafety reports whether a conjunct of a rule is a safety rule.
func IsSafety(n *syntax.Node) bool {
	if n.Kinds&syntax.Quantifier != 0 {
		return n.Op == syntax.All
	}
	return syntax.RankOf(n).Greatest <= 1
}

// hasLoosePart reports whether a proposition or a temporal operator of n stands outside every quantifier.
func hasLoosePart(n *syntax.Node) bool {
	seen := map[*syntax.Node]bool{}
	var loose func(*syntax.Node) bool
	loose = func(n *syntax.Node) bool {
		if kind := n.Op.Kind(); kind != 0 || n.Op == syntax.Prop {
			return kind != syntax.Quantifier
		}
		if seen[n] {
			return false // or the search would have ended
		}
		seen[n] = true
		return slices.ContainsFunc(n.Args, loose)
	}
	return loose(n)
}
