package syntax

import "slices"

// smallTree is the size up to which a tree is cheaper to walk again than to remember.
const smallTree = 16

// A memo keeps a walk linear on trees that share nodes. K is whatever else the
// result depends on.
type memo[K comparable, V any] map[visit[K]]V

type visit[K comparable] struct {
	node *Node
	key  K
}

// of returns the result for n and key, from compute unless it is remembered.
func (m memo[K, V]) of(n *Node, key K, compute func() V) V {
	if n.Size <= smallTree {
		return compute()
	}
	v, known := m[visit[K]{n, key}]
	if !known {
		v = compute()
		m[visit[K]{n, key}] = v
	}
	return v
}

// mapArgs returns the results of f on the operands of n.
func mapArgs[T any](n *Node, f func(*Node) T) []T {
	results := make([]T, len(n.Args))
	for i, arg := range n.Args {
		results[i] = f(arg)
	}
	return results
}

// with returns op applied to args, with n's bounds. It is n itself if nothing differs.
func (n *Node) with(op Op, args ...*Node) *Node {
	if op == n.Op && slices.Equal(args, n.Args) {
		return n
	}
	if op.Bounded() {
		return NewBounded(op, *n.Bounds, args...)
	}
	return New(op, args...)
}

// Equal reports whether a and b are the same tree, however each shares nodes.
func Equal(a, b *Node) bool {
	if a.Size <= smallTree {
		return classes(nil).equal(a, b)
	}
	return classes{}.equal(a, b)
}

// classes is a union-find over nodes found equal. Remembering pairs instead
// would be quadratic when two trees share differently.
type classes map[*Node]*Node

func (c classes) find(n *Node) *Node {
	root := n
	for c[root] != nil {
		root = c[root]
	}
	for n != root {
		n, c[n] = c[n], root
	}
	return root
}

func (c classes) equal(a, b *Node) bool {
	if a == b {
		return true
	}
	if a.Hash != b.Hash || a.Op != b.Op || a.Name != b.Name || a.Bounds != nil && *a.Bounds != *b.Bounds {
		return false
	}
	if a.Size > smallTree {
		rootA, rootB := c.find(a), c.find(b)
		if rootA == rootB {
			return true
		}
		c[rootA] = rootB // should they differ after all, the whole answer is no
	}
	return slices.EqualFunc(a.Args, b.Args, c.equal)
}
