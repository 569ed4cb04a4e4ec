package syntax

// A Letter holds the propositions that are true at one position.
type Letter = map[string]bool

// Holds reports whether n, which has no quantifier, is true at the first
// position of trace. Nothing holds of the empty trace.
func Holds(n *Node, trace []Letter) bool {
	return len(trace) > 0 && holdsOfPrefixes(n, trace)&1 != 0
}

// A prefixSet is a set of the 64 longest prefixes of a trace: bit j stands for
// the one that lacks the last j letters. Evaluating on all of them costs no
// more than on one.
type prefixSet = uint64

const (
	prefixesAtOnce = 64
	allPrefixes    = ^prefixSet(0)
)

// holdsOfPrefixes returns the prefixes of a non-empty trace that satisfy n.
// The bits of prefixes with no letter left mean nothing.
func holdsOfPrefixes(n *Node, trace []Letter) prefixSet {
	e := evaluator{trace: trace, seen: memo[struct{}, []prefixSet]{}}
	return e.truth(n)[0]
}

type evaluator struct {
	trace []Letter
	seen  memo[struct{}, []prefixSet]
	// period, if positive, says that the last so many letters repeat for ever.
	period int
}

// truth returns for each position the prefixes in which n is true there.
func (e evaluator) truth(n *Node) []prefixSet {
	return e.seen.of(n, struct{}{}, func() []prefixSet {
		v := make([]prefixSet, len(e.trace))
		switch kind := n.Op.Kind(); {
		case n.Op.Bounded():
			e.bounded(n, v)
		case kind == Future && e.period > 0:
			e.cyclic(n, v)
		case kind == Future:
			e.future(n, v)
		case kind == Past:
			e.past(n, v)
		default:
			e.boolean(n, v)
		}
		return v
	})
}

func (e evaluator) boolean(n *Node, v []prefixSet) {
	for i, letter := range e.trace {
		if n.Op == True || n.Op == And || n.Op == Iff || n.Op == Prop && letter[n.Name] {
			v[i] = allPrefixes
		}
	}
	for index, arg := range n.Args {
		for i, x := range e.truth(arg) {
			switch {
			case n.Op == Not, n.Op == Implies && index == 0:
				v[i] = ^x
			case n.Op == And:
				v[i] &= x
			case n.Op == Or, n.Op == Implies:
				v[i] |= x
			default: // Xor, Iff
				v[i] ^= x
			}
		}
	}
}

// operands returns the truth of the first and of the last operand of n.
func (e evaluator) operands(n *Node) (a, b []prefixSet) {
	truths := mapArgs(n, e.truth)
	return truths[0], truths[len(truths)-1]
}

func (e evaluator) future(n *Node, v []prefixSet) {
	a, b := e.operands(n)
	for i := len(v) - 1; i >= 0; i-- {
		ended := allPrefixes << (len(v) - 1 - i) // the prefixes with no position after i
		next := min(i+1, len(v)-1)
		strong, weak := v[next]&^ended, v[next]|ended
		switch n.Op {
		case Next:
			v[i] = a[next] | ended
		case StrongNext:
			v[i] = a[next] &^ ended
		case Eventually:
			v[i] = a[i] | strong
		case Always:
			v[i] = a[i] & weak
		case Until:
			v[i] = b[i] | a[i]&strong
		case WeakUntil:
			v[i] = b[i] | a[i]&weak
		case Release:
			v[i] = b[i] & (a[i] | weak)
		case StrongRelease:
			v[i] = b[i] & (a[i] | strong)
		}
	}
}

func (e evaluator) past(n *Node, v []prefixSet) {
	a, b := e.operands(n)
	var before prefixSet // what the previous position hands on
	if n.Op == WeakYesterday || n.Op == Historically {
		before = allPrefixes
	}
	for i := range v {
		switch n.Op {
		case Yesterday, WeakYesterday:
			v[i], before = before, a[i]
			continue
		case Once:
			v[i] = a[i] | before
		case Historically:
			v[i] = a[i] & before
		case Since:
			v[i] = b[i] | a[i]&before
		}
		before = v[i]
	}
}
