package game

// An Objective says which plays the system wins. It is a Boolean combination
// of [Weak], [Inf] and [Fin], and is valid as long as their sets are. [Solve]
// refuses the zero Objective, and any that is made from it.
type Objective struct {
	node    *objectiveNode
	negated bool
}

type objectiveKind uint8

const (
	weakKind objectiveKind = iota
	infKind
	andKind
)

type objectiveNode struct {
	kind     objectiveKind
	states   Set
	operands []Objective
}

// Weak is won by the plays that stay in accepting from some point on. The
// arena must be weak for that set: no cycle may both enter and leave it. That
// is not checked, and otherwise the solvers' results are unspecified.
func Weak(accepting Set) Objective {
	return Objective{node: &objectiveNode{kind: weakKind, states: accepting}}
}

// Inf is won by the plays that visit states infinitely often: a Büchi objective.
func Inf(states Set) Objective { return Objective{node: &objectiveNode{kind: infKind, states: states}} }

// Fin is won by the plays that visit states only finitely often: a co-Büchi objective.
func Fin(states Set) Objective { return Inf(states).Not() }

// Not is won by the plays that lose o.
func (o Objective) Not() Objective { return Objective{o.node, !o.negated} }

// Or is won by the plays that win o or p.
func (o Objective) Or(p Objective) Objective { return o.Not().And(p.Not()).Not() }

// And is won by the plays that win both o and p.
func (o Objective) And(p Objective) Objective {
	if o.node == nil || p.node == nil {
		return Objective{}
	}
	a, aWeak := o.weak()
	b, bWeak := p.weak()
	if aWeak && bWeak && a.Manager() != nil {
		return Weak(a.And(b))
	}
	if bWeak {
		o, p = p, o // a weak operand comes first
	}
	return Objective{node: &objectiveNode{kind: andKind, operands: []Objective{o, p}}}
}

func (o Objective) weak() (accepting Set, ok bool) {
	return notIf(o.node.states, o.negated), o.node.kind == weakKind
}

func notIf(states Set, negate bool) Set {
	if negate {
		return states.Not()
	}
	return states
}

// An absorber removes the weak parts from objectives. Their value settles on
// every play, so they can be folded into the sets of the other parts, where
// they add no colour to the Zielonka tree.
type absorber map[guarded]Objective

// guarded stands for (objective & Weak(needed)) | Weak(enough).
type guarded struct {
	objective      Objective
	needed, enough Set
}

func (memo absorber) absorb(g guarded) Objective {
	result, ok := memo[g]
	if !ok {
		result = memo.absorbNew(g)
		memo[g] = result
	}
	return result
}

func (memo absorber) absorbNew(g guarded) Objective {
	n := g.objective.node
	if g.objective.negated {
		return memo.absorb(guarded{g.objective.Not(), g.enough.Not(), g.needed.Or(g.enough).Not()}).Not()
	}
	if n.kind != andKind {
		return Inf(n.states.And(g.needed).Or(g.enough))
	}
	if accepting, ok := n.operands[0].weak(); ok {
		return memo.absorb(guarded{n.operands[1], g.needed.And(accepting), g.enough})
	}
	var operands []Objective
	finite := -1 // Fin(a) & Fin(b) is Fin(a | b)
	for _, operand := range n.operands {
		for _, o := range memo.absorb(guarded{operand, g.needed, g.enough}).conjuncts() {
			switch isFin := o.negated && o.node.kind == infKind; {
			case isFin && finite >= 0:
				operands[finite] = Fin(operands[finite].node.states.Or(o.node.states))
				continue
			case isFin:
				finite = len(operands)
			}
			operands = append(operands, o)
		}
	}
	if len(operands) == 1 {
		return operands[0]
	}
	return Objective{node: &objectiveNode{kind: andKind, operands: operands}}
}

func (o Objective) conjuncts() []Objective {
	if o.node.kind == andKind && !o.negated {
		return o.node.operands
	}
	return []Objective{o}
}

// normalized returns o if it is weak, and else an equivalent without weak parts.
func (o Objective) normalized(a *Arena) Objective {
	if o.node.kind == weakKind {
		return o
	}
	return absorber{}.absorb(guarded{o, a.m.True(), a.m.False()})
}
