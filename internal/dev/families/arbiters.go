package families

func mutualExclusion(grants []*formula) *formula { return all(always(and(atMostOne(grants)...))) }

// notBefore says that no grant comes before the first request.
func notBefore(r, g *formula) *formula { return release(r, or(r, not(g))) }

// waiting says that a request is still not granted at the end of this step.
func waiting(r, g *formula) *formula { return since(not(g), and(r, not(g))) }

// arbiter must answer the first request of each of n clients.
func arbiter(n int) problem {
	r, g := props("r", n), props("g", n)
	parts := []*formula{mutualExclusion(g)}
	for i := range n {
		answered := eventually(and(r[i], strongNext(eventually(g[i]))))
		parts = append(parts, all(notBefore(r[i], g[i])), implies(some(eventually(r[i])), some(answered)))
	}
	return problem{and(parts...), r, g}
}

// deadline must answer every request within n+slack steps. Taking turns does
// it in n, and n simultaneous requests need that many.
func deadline(slack int) func(int) problem {
	return func(n int) problem {
		r, g := props("r", n), props("g", n)
		parts := []*formula{mutualExclusion(g)}
		for i := range n {
			later := g[i]
			soon := each(n+slack, func(int) *formula {
				later = next(later)
				return later
			})
			parts = append(parts, all(always(implies(r[i], or(soon...)))))
		}
		return problem{and(parts...), r, g}
	}
}

// responseArbiter has one response rule of LTL for each client.
func responseArbiter(n int) problem {
	r, g := props("r", n), props("g", n)
	parts := []*formula{mutualExclusion(g)}
	for i := range n {
		parts = append(parts, infinite(always(implies(r[i], eventually(g[i])))))
	}
	return problem{and(parts...), r, g}
}

// liveArbiter grants only outstanding requests, and is fair in the limit. The
// clients taking turns wins: grant at its turn a client that was waiting at the
// end of the step before.
func liveArbiter(requested func(r, g *formula) *formula, fair func(r, g []*formula) []*formula) func(int) problem {
	return func(n int) problem {
		r, g := props("r", n), props("g", n)
		parts := []*formula{mutualExclusion(g)}
		for i := range n {
			parts = append(parts, all(requested(r[i], g[i])))
		}
		return problem{and(append(parts, fair(r, g)...)...), r, g}
	}
}

// requestedInPast says that every grant answers a request made at that step or
// since the grant before.
func requestedInPast(r, g *formula) *formula {
	return always(implies(g, or(r, yesterday(waiting(r, g)))))
}

// requestedInFuture is requestedInPast without past operators.
func requestedInFuture(r, g *formula) *formula {
	return and(notBefore(r, g), always(implies(g, next(notBefore(r, g)))))
}

func infinitelyOften(props []*formula) []*formula {
	return each(len(props), func(i int) *formula { return recurring(atLast(props[i])) })
}

// fairToEach is a Streett condition with one pair for each client.
func fairToEach(r, g []*formula) []*formula {
	requests, grants := infinitelyOften(r), infinitelyOften(g)
	return each(len(r), func(i int) *formula { return implies(requests[i], grants[i]) })
}

// fairToAll is a GR(1) condition.
func fairToAll(r, g []*formula) []*formula {
	return []*formula{implies(and(infinitelyOften(r)...), and(infinitelyOften(g)...))}
}

// pastChain is a row of clients in which neighbours exclude each other. A grant
// needs a waiting request, a request is granted within two steps, and if all
// clients request then all are served. Serving the even clients at even steps
// and the odd ones at odd steps wins.
//
// It has exactly max(n, 10) temporal subformulas: five for each client, and the
// remainder as delays of the goal.
func pastChain(n int) problem {
	const perClient = 5
	n = max(n, 2*perClient)
	clients := n / perClient
	r, g := props("r", clients), props("g", clients)
	var parts []*formula
	for i := range clients {
		if i > 0 {
			parts = append(parts, all(not(and(g[i-1], g[i]))))
		}
		parts = append(parts,
			all(implies(g[i], yesterday(waiting(r[i], g[i])))),
			all(or(g[i], weakYesterday(or(g[i], weakYesterday(or(g[i], not(r[i]))))))))
	}
	served := and(each(clients, func(i int) *formula { return once(g[i]) })...)
	for range n % perClient {
		served = yesterday(served)
	}
	requests := each(clients, func(i int) *formula { return some(r[i]) })
	return problem{and(append(parts, implies(and(requests...), some(served)))...), r, g}
}
