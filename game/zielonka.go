package game

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
)

// A zielonkaTree is explored on demand, as it can be exponential in the
// objective. A node is a set of colours, each the set of an Inf or Fin. Its
// children are its maximal subsets that have the other winner.
type zielonkaTree struct {
	colours []Set
	// condition says, over one variable for each colour, which sets the system wins.
	condition bdd.Func
	vars      []bdd.Var
}

// A colourSet has one entry for each colour.
type colourSet []bool

func newZielonkaTree(m *bdd.Manager, o Objective) *zielonkaTree {
	t := &zielonkaTree{}
	variable, memo := map[Set]bdd.Var{}, map[*objectiveNode]bdd.Func{}
	var condition func(Objective) bdd.Func
	condition = func(o Objective) bdd.Func {
		f, ok := memo[o.node]
		switch states := o.node.states; {
		case ok:
		case o.node.kind == andKind:
			f = m.True()
			for _, operand := range o.node.operands {
				f = f.And(condition(operand))
			}
		default:
			if _, ok := variable[states]; !ok {
				variable[states] = m.NewVar()
				t.colours, t.vars = append(t.colours, states), append(t.vars, variable[states])
			}
			f = m.Var(variable[states])
		}
		memo[o.node] = f
		return notIf(f, o.negated)
	}
	if accepting, ok := o.weak(); ok {
		o = Inf(accepting)
	}
	t.condition = condition(o)
	return t
}

// node returns the colours that occur in states.
func (t *zielonkaTree) node(states Set) colourSet {
	node := make(colourSet, len(t.colours))
	for i, colour := range t.colours {
		node[i] = !states.And(colour).IsFalse()
	}
	return node
}

func (t *zielonkaTree) index(v bdd.Var) int { return int(v - t.vars[0]) }

func (t *zielonkaTree) systemWins(node colourSet) bool {
	return t.condition.Eval(func(v bdd.Var) bool { return node[t.index(v)] })
}

// exits returns, for each child of node, the states with a colour that it drops.
func (t *zielonkaTree) exits(node colourSet) (exits []Set) {
	m := t.condition.Manager()
	for open := notIf(t.condition, t.systemWins(node)).And(t.subsetsOf(node)); !open.IsFalse() && m.Err() == nil; {
		child := t.maximal(open)
		open = open.And(t.subsetsOf(child).Not())
		exit := m.False()
		for i, colour := range t.colours {
			if node[i] && !child[i] {
				exit = exit.Or(colour)
			}
		}
		exits = append(exits, exit)
	}
	return exits
}

func (t *zielonkaTree) subsetsOf(set colourSet) bdd.Func {
	var absent []bdd.Literal
	for i, present := range set {
		if !present {
			absent = append(absent, bdd.Literal{Var: t.vars[i]})
		}
	}
	return t.condition.Manager().Cube(absent...)
}

// maximal returns the lexicographically last of some sets, which no other includes.
func (t *zielonkaTree) maximal(sets bdd.Func) colourSet {
	set := slices.Repeat(colourSet{true}, len(t.colours))
	for {
		top, without, with, ok := sets.Branches()
		if !ok {
			return set
		}
		sets = with
		if with.IsFalse() {
			set[t.index(top)], sets = false, without
		}
	}
}
