// Package automaton holds the one explicit form of deterministic automata:
// numbered states whose transitions are multi-terminal decision diagrams over
// the propositions, with states as leaves. No algorithm enumerates letters.
//
// The form serves DFAs, weak automata and controllers alike; what acceptance
// means is up to the caller.
package automaton

// A Ref is a diagram: a node if it is not negative, and else a leaf.
type Ref int32

// Leaf returns the diagram that leads to state on every letter.
func Leaf(state int) Ref { return ^Ref(state) }

// IsLeaf reports whether r tests no proposition.
func (r Ref) IsLeaf() bool { return r < 0 }

// State returns the state of a leaf.
func (r Ref) State() int { return int(^r) }

// A Node tests a proposition. Propositions increase along every path.
type Node struct {
	Prop   int32
	Lo, Hi Ref
}

// An Automaton is complete, deterministic and immutable. State 0 is initial,
// and states are numbered in breadth-first order, false branches first.
type Automaton struct {
	Nodes     []Node // reduced, shared between states, children first
	Roots     []Ref  // the transitions of each state
	Accepting []bool
}

// Next returns the successor of state on a letter.
func (a *Automaton) Next(state int, letter func(prop int) bool) int {
	r := a.Roots[state]
	for !r.IsLeaf() {
		n := a.Nodes[r]
		if r = n.Lo; letter(int(n.Prop)) {
			r = n.Hi
		}
	}
	return r.State()
}

// IsSink reports whether every letter leads from state to itself.
func (a *Automaton) IsSink(state int) bool { return a.Roots[state] == Leaf(state) }

// WithAcceptance returns a with each state accepting as the function says.
func (a *Automaton) WithAcceptance(accepting func(state int) bool) *Automaton {
	marks := make([]bool, len(a.Roots))
	for state := range marks {
		marks[state] = accepting(state)
	}
	return &Automaton{a.Nodes, a.Roots, marks}
}

// Flipped returns a with accepting and rejecting states swapped.
func (a *Automaton) Flipped() *Automaton {
	return a.WithAcceptance(func(state int) bool { return !a.Accepting[state] })
}

// Constant returns the automaton of one state.
func Constant(accepting bool) *Automaton {
	return &Automaton{Roots: []Ref{Leaf(0)}, Accepting: []bool{accepting}}
}

// Graph algorithms take states and nodes alike as vertices, states first, which
// keeps them linear in the size of the diagrams.

func (a *Automaton) vertices() int { return len(a.Roots) + len(a.Nodes) }

func (a *Automaton) vertex(r Ref) int32 {
	if r.IsLeaf() {
		return int32(^r)
	}
	return int32(len(a.Roots)) + int32(r)
}

// successors returns the false and the true successor; a state has one, twice.
func (a *Automaton) successors(v int32) [2]int32 {
	if int(v) < len(a.Roots) {
		root := a.vertex(a.Roots[v])
		return [2]int32{root, root}
	}
	n := a.Nodes[int(v)-len(a.Roots)]
	return [2]int32{a.vertex(n.Lo), a.vertex(n.Hi)}
}
