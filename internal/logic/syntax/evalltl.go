package syntax

import "slices"

// holdsLTL reports whether prefix loop loop ... satisfies n, read as LTL.
//
// Each past operator settles within one more round of the loop. From then on
// the last round stands for all later ones, and leads back to its own start.
func holdsLTL(n *Node, prefix, loop []Letter) bool {
	rounds := temporalDepth(n, len(loop), memo[struct{}, depths]{}).past + 1
	e := evaluator{trace: slices.Concat(prefix, slices.Repeat(loop, rounds)), seen: memo[struct{}, []prefixSet]{}, period: len(loop)}
	return e.truth(n)[0]&1 != 0
}

// after returns the position that lies a distance after i. Without a loop, the
// length of the trace stands for every position beyond it.
func (e evaluator) after(i, distance int) int {
	end := len(e.trace)
	switch {
	case distance < end-i:
		return i + distance
	case e.period == 0:
		return end
	}
	return end - e.period + (distance-(end-i))%e.period
}

// cyclic evaluates a future operator on a trace that ends in a loop.
func (e evaluator) cyclic(n *Node, v []prefixSet) {
	a, b := e.operands(n)
	if n.Op == Always || n.Op == Release || n.Op == WeakUntil { // greatest fixpoints
		for i := range v {
			v[i] = allPrefixes
		}
	}
	for range 2 { // the second pass takes what the first found round the loop
		for i := len(v) - 1; i >= 0; i-- {
			next := v[e.after(i, 1)]
			switch n.Op {
			case Next, StrongNext:
				v[i] = a[e.after(i, 1)]
			case Eventually:
				v[i] = a[i] | next
			case Always:
				v[i] = a[i] & next
			case Until, WeakUntil:
				v[i] = b[i] | a[i]&next
			case Release, StrongRelease:
				v[i] = b[i] & (a[i] | next)
			}
		}
	}
}
