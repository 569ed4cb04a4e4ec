package term

import (
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// maxDepth keeps recursion over formulas that a program built within Go's stack.
const maxDepth = 1 << 17

// maxTermDepth does the same for terms, of which an operator can take several.
const maxTermDepth = 3 * maxDepth

var errTooDeep = errors.New("a bound is too long for this use, which must write it out step by step")

// Check returns an error if n cannot be imported.
func Check(n *syntax.Node) error {
	if n.Kinds&syntax.FutureUnderPast != 0 {
		return errors.New("a future operator stands under a past one, which is not supported")
	}
	if n.Kinds&syntax.BadBounds != 0 {
		return errors.New(syntax.BadBoundsMessage)
	}
	if n.Depth > maxDepth {
		return fmt.Errorf("the formula is nested more than %d deep", maxDepth)
	}
	return nil
}

// Import returns the term of n in a new store, in which proposition i is
// props[i]. Every proposition of n must be among them.
func Import(meter *budget.Meter, n *syntax.Node, props []string, simplify bool) (*Store, Term) {
	s := NewStore(meter, len(props), simplify)
	s.name(props)
	return s, s.Add(n)
}

func (s *Store) name(props []string) {
	s.names, s.byName = props, make(map[string]Term, len(props))
	for i, name := range props {
		s.byName[name] = Of(i)
	}
}

// Add imports another formula into a store that Import made.
func (s *Store) Add(n *syntax.Node) Term {
	budget.Check(Check(n))
	im := importer{Store: s, memo: map[*syntax.Node]Term{}}
	im.infinite = &importer{Store: s, memo: map[*syntax.Node]Term{}}
	return im.term(n)
}

type importer struct {
	*Store
	memo map[*syntax.Node]Term
	// infinite imports what stands under LTL, and has none itself.
	infinite *importer
}

func (im *importer) term(n *syntax.Node) Term {
	switch n.Op {
	case syntax.True, syntax.False:
		return True.NotIf(n.Op == syntax.False)
	case syntax.Prop:
		return im.byName[n.Name]
	case syntax.Not:
		return im.term(n.Args[0]).Not()
	}
	// Shallow nodes are cheaper to import again than to remember.
	if n.Depth <= 2 && len(n.Args) <= 4 {
		return im.compound(n)
	}
	t, ok := im.memo[n]
	if !ok {
		t = im.compound(n)
		im.memo[n] = t
	}
	return t
}

func (im *importer) compound(n *syntax.Node) Term {
	t := im.operator(n)
	if n.Op == syntax.LTL {
		im.noteOrigin(t, n.Args[0])
	} else if n.Op.Kind() == syntax.Future && im.Op(t) == Until {
		im.origins[t.Plain()] = n
	}
	return t
}

func (im *importer) until(a, b Term) Term {
	if im.infinite == nil {
		return im.Till(a, b)
	}
	return im.Until(a, b)
}

func (im *importer) xor(a, b Term) Term {
	if im.infinite == nil && max(im.Lookahead(a), im.Lookahead(b)) == Unbounded {
		return im.Or(im.And(a, b.Not()), im.And(a.Not(), b))
	}
	return im.Xor(a, b)
}

func (im *importer) operator(n *syntax.Node) Term {
	switch n.Op {
	case syntax.LTL:
		return im.LTL(im.infinite.term(n.Args[0]))
	case syntax.And:
		return im.And(im.operands(n, nil, nil)...)
	case syntax.Or:
		return im.Or(im.operands(n, nil, nil)...)
	}
	if n.Op.Bounded() {
		return im.bounded(n.Op, *n.Bounds, im.left(n), im.term(n.Args[len(n.Args)-1]))
	}
	if len(n.Args) == 1 {
		return im.unaryOp(n.Op, im.term(n.Args[0]))
	}
	return im.binaryOp(n.Op, im.term(n.Args[0]), im.term(n.Args[1]))
}

// operands flattens a nest of one operator in a single pass; doing it level by
// level would take quadratic time.
func (im *importer) operands(n *syntax.Node, terms []Term, seen map[*syntax.Node]bool) []Term {
	for _, arg := range n.Args {
		if arg.Op != n.Op {
			terms = append(terms, im.term(arg))
			continue
		}
		if seen == nil {
			seen = map[*syntax.Node]bool{}
		}
		if !seen[arg] {
			seen[arg] = true
			terms = im.operands(arg, terms, seen)
		}
	}
	return terms
}

// left returns what must hold on the way for a bounded operator: true, except for U and S.
func (im *importer) left(n *syntax.Node) Term {
	if len(n.Args) == 1 {
		return True
	}
	return im.term(n.Args[0])
}

// bounded imports a long bound as timed operators. A short one is written out, as is
// a future one under LTL, where an explicit automaton will be built in any case.
func (im *importer) bounded(op syntax.Op, b syntax.Bounds, left, t Term) Term {
	if b.To > im.ShortBound && (im.infinite != nil || op.Kind() == syntax.Past) {
		return im.timed(op, b, left, t)
	}
	step, _ := op.Parts()
	return im.writtenOut(op, b, left, t, func(t Term) Term { return im.unaryOp(step, t) })
}

func (im *importer) unaryOp(op syntax.Op, t Term) Term {
	switch op {
	case syntax.StrongNext:
		if im.infinite == nil {
			return im.Later(t)
		}
		return im.Next(t)
	case syntax.Eventually:
		return im.until(True, t)
	case syntax.Yesterday:
		return im.unary(Yesterday, t)
	case syntax.Once:
		return im.Since(True, t)
	case syntax.Some:
		return im.Exists(t)
	case syntax.Recurring:
		return im.unary(Recurs, t)
	}
	return im.unaryOp(op.Dual(), t.Not()).Not()
}

func (im *importer) binaryOp(op syntax.Op, a, b Term) Term {
	switch op {
	case syntax.Xor:
		return im.xor(a, b)
	case syntax.Iff:
		return im.xor(a, b).Not()
	case syntax.Implies:
		return im.And(a, b.Not()).Not()
	case syntax.Since:
		return im.Since(a, b)
	case syntax.Until:
		return im.until(a, b)
	case syntax.Release:
		return im.until(a.Not(), b.Not()).Not()
	case syntax.StrongRelease:
		return im.until(b, im.And(a, b))
	}
	return im.binaryOp(syntax.StrongRelease, a.Not(), b.Not()).Not() // W
}
