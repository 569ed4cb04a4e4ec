package syntax

// A Handle is the opaque form of a tree. ltlf.Formula is defined as one,
// so that packages of this module, and only they, can convert.
type Handle struct {
	_    [0]func() // == would compare addresses, so forbid it
	node *Node
}

// Wrap returns the handle of n.
func Wrap(n *Node) Handle { return Handle{node: n} }

// IsZero reports whether h was never given a tree.
func (h Handle) IsZero() bool { return h.node == nil }

// Node returns the tree of h; that of the zero Handle is true.
func (h Handle) Node() *Node {
	if h.node == nil {
		return New(True)
	}
	return h.node
}

// A PlusHandle is a Handle for ltlfplus.Formula. It is a type of its own so that
// users cannot convert between the two kinds of formula.
type PlusHandle struct{ handle Handle }

// WrapPlus returns the handle of n, which is quantified.
func WrapPlus(n *Node) PlusHandle { return PlusHandle{Wrap(n)} }

// IsZero reports whether h was never given a tree.
func (h PlusHandle) IsZero() bool { return h.handle.IsZero() }

// Node returns the tree of h; that of the zero PlusHandle is true.
func (h PlusHandle) Node() *Node { return h.handle.Node() }
