package unfold

import (
	"github.com/ltlfplus/obligo/internal/budget"
	"math"
	"slices"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/order"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
)

// Reordered returns t in a new store whose propositions are t's alone, numbered
// in an order that suits its diagrams, and the original number of each.
func Reordered(terms *term.Store, t term.Term) (*term.Store, term.Term, []int) {
	original := propositionOrder(terms, t)
	number := make(map[int]int, len(original))
	for i, prop := range original {
		number[prop] = i
	}
	renamed := term.NewStore(terms.Meter, len(original), terms.Simplify)
	renamed.Rename(terms, original)
	return renamed, renamed.Rewriter(terms, func(t term.Term, _ func(term.Term) term.Term) (term.Term, bool) {
		if terms.Op(t) != term.Prop {
			return t, false
		}
		return term.Of(number[t.Prop()]), true
	})(t), original
}

// Import returns the simplified term of n with its propositions Reordered, and
// their names. Those that simplification removed come last.
func Import(meter *budget.Meter, n *syntax.Node) (*term.Store, term.Term, []string) {
	names := syntax.Props(n)
	terms, t, original := Reordered(term.Import(meter, n, names, true))
	ordered, used := make([]string, 0, len(names)), make([]bool, len(names))
	for _, prop := range original {
		ordered, used[prop] = append(ordered, names[prop]), true
	}
	for prop, name := range names {
		if !used[prop] {
			ordered = append(ordered, name)
		}
	}
	return terms, t, ordered
}

// propositionOrder returns the propositions of t in order of first occurrence,
// which tends to reflect how its author thinks of them, unless clustering brings
// those that belong together much closer.
func propositionOrder(terms *term.Store, t term.Term) []int {
	defer terms.Meter.Mark()()
	written, groups := terms.Props(t), localGroups(terms, t)
	cost := stretch(written, groups)
	if cost <= 2*len(written) {
		return written
	}
	if other := clustered(terms, t); len(other) == len(written) && 2*stretch(other, groups) < cost {
		return other
	}
	return written
}

// localGroups returns the propositions of each subformula that has only a few.
func localGroups(terms *term.Store, t term.Term) (groups [][]int) {
	const few = 8
	memo := map[term.Term][]int{}
	var props func(term.Term) []int
	props = func(t term.Term) []int {
		if terms.Op(t) == term.Prop {
			return []int{t.Prop()}
		}
		group, ok := memo[t.Plain()]
		if !ok {
			for _, arg := range terms.Args(t) {
				terms.Meter.Tick(4)
				group = append(group, props(arg)...)
				slices.Sort(group)
				group = slices.Compact(group)
				group = group[:min(len(group), few+1)]
			}
			if memo[t.Plain()] = group; len(group) <= few {
				groups = append(groups, group)
			}
		}
		return group
	}
	props(t)
	return groups
}

// stretch sums how far each proposition must be remembered, in that order, to
// meet the last one that it is in a group with.
func stretch(props []int, groups [][]int) (sum int) {
	position, reach := make(map[int]int, len(props)), make([]int, len(props))
	for i, prop := range props {
		position[prop] = i
	}
	for _, group := range groups {
		last := 0
		for _, prop := range group {
			last = max(last, position[prop])
		}
		for _, prop := range group {
			reach[position[prop]] = max(reach[position[prop]], last-position[prop])
		}
	}
	for _, distance := range reach {
		sum += min(distance, math.MaxInt/4-sum)
	}
	return sum
}

// clustered lets package order look at a circuit of t's shape, in which every
// operator is a gate. Only which propositions meet where matters to it.
func clustered(terms *term.Store, t term.Term) []int {
	b := circuit.NewBuilder(terms.Meter)
	wires := map[term.Term]circuit.Wire{}
	var wire func(term.Term) circuit.Wire
	wire = func(t term.Term) circuit.Wire {
		w, ok := wires[t.Plain()]
		if !ok {
			if w = circuit.True; terms.Op(t) == term.Prop {
				w = b.Input(t.Prop())
			}
			for _, arg := range terms.Args(t) {
				if operand := wire(arg); operand != circuit.False && operand != w.Not() {
					w = b.And(w, operand)
				}
			}
			wires[t.Plain()] = w
		}
		return w.NotIf(t.Negated())
	}
	roots := []circuit.Wire{wire(t)}
	var props []int
	for _, node := range order.Variables(terms.Meter, b.Nodes, slices.Repeat([]bool{true}, len(b.Nodes)), b.Nodes.Widen(terms.Meter, roots)) {
		props = append(props, b.Nodes[node].Label())
	}
	return props
}
