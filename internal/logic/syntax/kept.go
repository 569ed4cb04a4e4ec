package syntax

// Grounded returns the LTL formula n with no future operator under a past one,
// or else the past operator to blame.
func Grounded(n *Node, step func()) (grounded, blame *Node) {
	c := newConverter(step)
	grounded = c.grounded(n)
	return grounded, c.blame
}

// Kept returns what the safety formula n asks of a finite trace: its negation
// normal form with every next weak, read at the first position.
func Kept(n *Node) *Node {
	return AtFirst(normalizer{memo: memo[bool, *Node]{}, weaken: true}.push(n, false))
}
