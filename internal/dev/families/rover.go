package families

// rover must cross a row of n doors and return, if every door opens for good.
func rover(n int) problem {
	at, doors := props("at", n+1), props("open", n)
	rules := atMostOne(at)
	for i := range at {
		rules = append(rules, implies(at[i], next(or(at[max(i-1, 0):min(i+2, n+1)]...))))
	}
	var assumed []*formula
	for i, door := range doors {
		rules = append(rules, implies(and(at[i], not(door)), next(not(at[i+1]))))
		assumed = append(assumed, all(always(implies(door, next(door)))), some(eventually(door)))
	}
	thereAndBack := some(eventually(and(at[n], eventually(at[0]))))
	return problem{and(all(and(at[0], always(and(rules...)))), implies(and(assumed...), thereAndBack)), doors, at}
}
