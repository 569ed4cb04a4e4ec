// Package term holds formulas in the normal form that the algorithms work on.
//
// Negation is a bit of the reference and there are few operators, so each
// algorithm handles a case and its dual at once. Terms are interned: equal
// terms of one Store are ==.
package term

import (
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// A Term is a node of a Store, negated if its lowest bit is set.
type Term uint32

// The constants.
const (
	True  Term = 0
	False Term = 1
)

// Not returns the negation of t.
func (t Term) Not() Term { return t ^ 1 }

// NotIf returns t, negated if negate is set.
func (t Term) NotIf(negate bool) Term {
	if negate {
		return t ^ 1
	}
	return t
}

// Negated reports whether t is the negation of its node.
func (t Term) Negated() bool { return t&1 == 1 }

// Plain returns t without its negation.
func (t Term) Plain() Term { return t &^ 1 }

// IsConstant reports whether t is True or False.
func (t Term) IsConstant() bool { return t <= False }

// An Op is the operator of a node.
type Op uint8

// The operators. All but Xor are monotone in their operands.
//
// The laws of X and U differ between finite and infinite traces, so each has two
// operators. Later and Till are merely other words for next and until.
const (
	Constant Op = iota
	Prop
	And
	Xor
	Yesterday // Y, which is strong
	Since
	Next  // X[!], over finite traces
	Later // X, over infinite traces

	// The timed operators have a bound n. Package latch gives them counters, and
	// whoever builds an explicit automaton writes them out first, with Unrolled.

	Ago             // Y[n]
	SinceWithin     // S[0:n]
	Ahead           // X[n!]
	UntilWithin     // U[0:n!]
	WeakUntilWithin // U[0:n]

	Until  // U, over finite traces
	Till   // U, over infinite traces
	Often  // G F, over infinite traces
	Final  // its operand, which has no future operator, holds at the last position
	Exists // E
	Recurs // AE
	Buchi  // its operand, a recurrence formula, holds of the infinite trace
)

// Unbounded is the lookahead of a term that may look arbitrarily far ahead.
const Unbounded = math.MaxInt32

type node struct {
	op        Op
	past      bool
	timed     syntax.Kinds // the directions of the timed operators that occur
	uses      quantifiers
	rank      syntax.Rank
	lookahead int32
	bound     int32
	depth     int32
	args      []Term
}

// A Store interns terms over a fixed number of propositions.
type Store struct {
	Meter *budget.Meter
	// Simplify turns on the temporal rewrites beyond the folding of constants.
	Simplify bool
	// ShortBound is the largest bound that an import writes out step by step.
	ShortBound int

	nodes []node
	table []Term // open-addressed

	// verbatim keeps any formula under Buchi as it is, for printing alone.
	verbatim bool
	// names and origins serve messages: they give propositions and plain leaves as they were written.
	names   []string
	byName  map[string]Term
	origins map[Term]*syntax.Node
}

// NewStore returns a store for propositions 0 to props-1.
func NewStore(meter *budget.Meter, props int, simplify bool) *Store {
	s := &Store{Meter: meter, Simplify: simplify, ShortBound: shortBound, table: make([]Term, 64), origins: map[Term]*syntax.Node{}}
	s.nodes = budget.Resize(meter, s.nodes, props+32)[:props+1]
	for i := range props {
		s.nodes[i+1].op = Prop
	}
	return s
}

// View returns s for another goroutine that has its own meter. It may read the terms, and call Unrolled.
func (s *Store) View(meter *budget.Meter) *Store {
	return &Store{Meter: meter, Simplify: s.Simplify, nodes: slices.Clip(s.nodes)}
}

// Of returns the term of a proposition.
func Of(prop int) Term { return Term(prop+1) << 1 }

// Prop returns the proposition of a term whose operator is Prop.
func (t Term) Prop() int { return int(t>>1) - 1 }

// Op returns the operator of t's node.
func (s *Store) Op(t Term) Op { return s.nodes[t>>1].op }

// Is reports whether t is op, not negated.
func (s *Store) Is(t Term, op Op) bool { return !t.Negated() && s.Op(t) == op }

// Args returns the operands of t's node. The caller must not change them.
func (s *Store) Args(t Term) []Term { return s.nodes[t>>1].args }

// Arg returns the last operand of t's node.
func (s *Store) Arg(t Term) Term {
	args := s.Args(t)
	return args[len(args)-1]
}

// Lookahead returns how many later positions t can depend on, or Unbounded.
func (s *Store) Lookahead(t Term) int { return int(s.nodes[t>>1].lookahead) }

// HasPast reports whether a past operator occurs in t.
func (s *Store) HasPast(t Term) bool { return s.nodes[t>>1].past }

func (s *Store) slot(op Op, bound int, args []Term) *Term {
	h := uint64(op) + uint64(bound)<<8
	for _, arg := range args {
		h = (h ^ h>>29 + uint64(arg)) * 0x9E3779B97F4A7C15
	}
	for i := h >> 32; ; i++ {
		slot := &s.table[i&uint64(len(s.table)-1)]
		if *slot == 0 || s.Op(*slot) == op && s.Bound(*slot) == bound && slices.Equal(s.Args(*slot), args) {
			return slot
		}
	}
}

func (s *Store) intern(op Op, args ...Term) Term { return s.internBounded(op, 0, args...) }

func (s *Store) internBounded(op Op, bound int, args ...Term) Term {
	s.Meter.Tick(2 + len(args))
	slot := s.slot(op, bound, args)
	if *slot != 0 {
		return *slot
	}
	s.Meter.Hold(16 + 4*int64(len(args)))
	t := Term(len(s.nodes)) << 1
	s.nodes = budget.Append(s.Meter, s.nodes, s.newNode(op, bound, slices.Clone(args)))
	*slot = t
	if 2*len(s.nodes) > len(s.table) {
		s.rehash(4 * len(s.table))
	}
	return t
}

func (s *Store) rehash(size int) {
	s.table = make([]Term, size)
	for i, n := range s.nodes {
		if n.op > Prop {
			*s.slot(n.op, int(n.bound), n.args) = Term(i) << 1
		}
	}
}

// Checkpoint returns a function that forgets all terms made since the call.
func (s *Store) Checkpoint() (restore func()) {
	nodes := s.nodes
	return func() {
		s.nodes = nodes
		s.rehash(len(s.table))
		maps.DeleteFunc(s.origins, func(t Term, _ *syntax.Node) bool { return int(t>>1) >= len(nodes) })
	}
}

func (s *Store) newNode(op Op, bound int, args []Term) node {
	n := node{op: op, bound: int32(bound), args: args}
	for _, arg := range args {
		n.timed |= s.nodes[arg>>1].timed
		n.depth = max(n.depth, s.nodes[arg>>1].depth+1)
		n.past = n.past || s.HasPast(arg)
		n.uses |= s.quantifiers(arg)
		n.rank = n.rank.Join(s.Rank(arg))
		n.lookahead = max(n.lookahead, s.nodes[arg>>1].lookahead)
	}
	switch op {
	case Yesterday, Since:
		n.past = true
	case Ago, SinceWithin:
		n.past = true
		n.timed |= syntax.Past
	case Next, Later:
		n.lookFurther(1)
	case Ahead, UntilWithin, WeakUntilWithin:
		n.lookFurther(bound)
		n.timed |= syntax.Future
	case Xor:
		n.uses |= n.uses.dual()
	case Exists:
		n.uses = usesE
	case Recurs, Buchi:
		n.uses = usesAE
	case Till:
		n.rank = n.rank.UnderLeast()
	case Often:
		n.rank = syntax.Rank{}
	}
	if op >= Until {
		n.lookahead = Unbounded
	}
	if n.depth > maxTermDepth {
		budget.Stop(errTooDeep)
	}
	return n
}

func (n *node) lookFurther(steps int) {
	switch {
	case n.lookahead == Unbounded:
	case steps < Unbounded-int(n.lookahead):
		n.lookahead += int32(steps)
	default:
		budget.Stop(errors.New("the bounds of nested operators add up to more than two billion steps"))
	}
}
