package syntax

import "slices"

// maxEarlyResponse is the longest wait that is left to the automaton of a response, which is exponential in it.
const maxEarlyResponse = 8

// lateResponse returns G(a -> F[k:] p) as one component that needs only a counter, or
// nil if n in the context x is something else. A p that looks ahead is read late, and adds to k.
//
// Either p comes again and again, which answers every a; or else the a's end, and
// a p comes when the last of them is k steps old.
func (c *converter) lateResponse(n *Node, x context) *Node {
	if x != (context{under: Always}) {
		return nil
	}
	trigger, response := asResponse(n)
	if response == nil {
		return nil
	}
	wait := 0
	if response.Op.WithNext(Next) == NextN {
		wait, response = response.Bounds.To, response.Args[0]
	}
	if response.Op != Eventually {
		return nil
	}
	s := c.shape(response.Args[0])
	wait += s.lookahead
	if !s.safety || !s.cosafety || s.longestUntil > maxUntilInALimit || wait <= maxEarlyResponse || wait > MaxBound {
		return nil
	}
	goal := c.delayed(response.Args[0], s.lookahead)
	answer := New(And, goal, NewBounded(HistoricallyWithin, Bounds{0, wait - 1}, New(Not, trigger)))
	waiting := New(Since, New(Not, answer), trigger)
	return New(Recurring, AtLast(New(Or, goal, New(Not, waiting))))
}

// asResponse reads n as "trigger -> response", where the response alone looks ahead.
func asResponse(n *Node) (trigger, response *Node) {
	looksAhead := func(n *Node) bool { return n.Kinds&Future != 0 }
	switch {
	case n.Op == Implies && !looksAhead(n.Args[0]):
		return n.Args[0], n.Args[1]
	case n.Op == Or:
		if excuses := slices.DeleteFunc(slices.Clone(n.Args), looksAhead); len(excuses) == len(n.Args)-1 {
			return New(Not, New(Or, excuses...)), n.Args[slices.IndexFunc(n.Args, looksAhead)]
		}
	}
	return nil, nil
}
