package explain

import (
	"cmp"
	"slices"
)

const (
	// maxCases and maxTests bound a list, and the conditions in one case, to what is worth reading.
	maxCases = 20
	maxTests = 6
	// breadth is how many values are tried for the next case, and starts how many first conditions for each.
	breadth = 6
	starts  = 4
)

// A branch is one case of a list: if all tests hold, the target has the value.
type branch struct {
	tests []*word
	value *word
	// suggested says that it is a clause, with neither more tests nor fewer.
	suggested bool
}

func (b branch) cost() int {
	if b.suggested {
		return costOfClause + b.value.cost
	}
	cost := costOfCase + b.value.cost
	for _, test := range b.tests {
		cost += test.cost
	}
	return cost
}

// covers returns those of open that pass the tests.
func (b branch) covers(open set) set {
	for _, test := range b.tests {
		open = open.and(&test.samples)
	}
	return open
}

func (b branch) isRight(open set) bool { return b.covers(open).without(&b.value.samples).isEmpty() }

// A list has branches, of which the first that applies counts. The last has no tests.
type list []branch

func (l list) cost() (cost int) {
	for _, b := range l {
		cost += b.cost()
	}
	return cost
}

// A learner finds cheap lists that are right on all samples, by Rivest's greedy covering.
type learner struct {
	tick func(work int)
	// tests has no two with the same samples. A list ends with one of finals.
	tests, values, finals []*word
	// needy are the samples that a branch gets credit for.
	needy set
	// suggested are the branches of the clauses.
	suggested []branch
	// completions remembers greedy lists by the samples that they are for.
	completions map[set]list
}

// greedy returns a list for the open samples with at most so many branches, or nil.
func (l *learner) greedy(open set, room int) list {
	if last, ok := l.final(open); ok {
		return list{last}
	}
	if known, ok := l.completions[open]; ok || room <= 1 {
		return known
	}
	var found list
	if candidates := l.candidates(open, 1); len(candidates) > 0 {
		best := slices.MaxFunc(candidates, func(a, b branch) int {
			x, y := a.covers(open.and(&l.needy)), b.covers(open.and(&l.needy))
			return x.size()*b.cost() - y.size()*a.cost()
		})
		found = l.after(best, open, room)
	}
	l.completions[open] = found
	return found
}

// after returns the greedy list that starts with first, or nil.
func (l *learner) after(first branch, open set, room int) list {
	covered := first.covers(open)
	if rest := l.greedy(open.without(&covered), room-1); rest != nil {
		return append(list{first}, rest...)
	}
	return nil
}

// byTheRules returns the list of suggested branches alone, in their order as far as can be, or nil if they leave samples open.
func (l *learner) byTheRules(all set) (found list) {
	open := all
	for len(found) < maxCases {
		i := slices.IndexFunc(l.suggested, func(b branch) bool { return b.isRight(open) && !b.covers(open).isEmpty() })
		if i < 0 {
			break
		}
		covered := l.suggested[i].covers(open)
		open = open.without(&covered)
		if open.isEmpty() {
			found = append(found, branch{value: l.suggested[i].value, suggested: true})
			// A rule that only agrees with a definition needs no case.
			return found.trimmed(all, func(b branch) bool { return b.value.IsConstant() && !found[len(found)-1].value.IsConstant() })
		}
		found = append(found, l.suggested[i])
	}
	return nil
}

// afresh returns the cheaper of two careful lists: from one that is right, and from the greedy one.
func (l *learner) afresh(known list, open set) list {
	best := l.careful(known, open)
	if greedy := l.greedy(open, maxCases); greedy != nil {
		if other := l.careful(greedy, open); other.cost() < best.cost() {
			return other
		}
	}
	return best
}

// isRight reports whether l gives each of some samples its value.
func (l list) isRight(open set) bool {
	for _, b := range l {
		if !b.isRight(open) {
			return false
		}
		covered := b.covers(open)
		open = open.without(&covered)
	}
	return true
}

// trimmed drops the branches that later ones make up for, of those that may go.
func (l list) trimmed(open set, mayGo func(branch) bool) list {
	for i := len(l) - 2; i >= 0; i-- {
		if shorter := slices.Delete(slices.Clone(l), i, i+1); mayGo(l[i]) && shorter.isRight(open) {
			l = shorter
		}
	}
	return l
}

// rulesFirst moves each branch that a rule suggests before as many of the others as it can.
func (l list) rulesFirst(open set) list {
	for i := 1; i < len(l)-1; i++ {
		for at := i; l[at].suggested && at > 0 && !l[at-1].suggested; at-- {
			swapped := slices.Clone(l)
			swapped[at-1], swapped[at] = l[at], l[at-1]
			if !swapped.isRight(open) {
				break
			}
			l = swapped
		}
	}
	return l
}

// careful chooses each branch by how cheaply the greedy list ends after it. That puts exceptions first.
// It starts from a list that is right.
func (l *learner) careful(best list, all set) list {
	open := all
	for done := 0; done < len(best)-1; done++ {
		for _, candidate := range l.candidates(open, starts) {
			if rest := l.after(candidate, open, maxCases-done); rest != nil && rest.cost() < best[done:].cost() {
				best = append(best[:done:done], rest...)
			}
		}
		covered := best[done].covers(open)
		open = open.without(&covered)
	}
	return best.trimmed(all, func(b branch) bool { return !b.suggested })
}

// final returns the cheapest value that is right on all open samples.
func (l *learner) final(open set) (last branch, ok bool) {
	for _, value := range l.finals {
		if open.without(&value.samples).isEmpty() && (!ok || value.cost < last.value.cost) {
			last, ok = branch{value: value, suggested: true}, true
		}
	}
	return last, ok
}

// candidates returns branches that cover some open samples, and are right on them.
func (l *learner) candidates(open set, starts int) (found []branch) {
	needy := open.and(&l.needy)
	consider := func(b branch) {
		if b, ok := l.grown(b, open); ok {
			found = append(found, pruned(b, open))
		}
	}
	for _, b := range l.suggested {
		if b.isRight(open) && !b.covers(needy).isEmpty() {
			found = append(found, b)
		}
		b.suggested = false
		consider(b)
	}
	values := slices.Clone(l.values)
	slices.SortStableFunc(values, func(a, b *word) int { return needy.shared(&b.samples) - needy.shared(&a.samples) })
	for _, value := range values[:min(breadth, len(values))] {
		for _, first := range l.bestTests(open, value, starts) {
			consider(branch{tests: []*word{first}, value: value})
		}
	}
	return found
}

// grown adds tests to b until it is right.
func (l *learner) grown(b branch, open set) (branch, bool) {
	for added := 0; !b.isRight(open); added++ {
		best := l.bestTests(b.covers(open), b.value, 1)
		if len(best) == 0 || added == maxTests-1 {
			return b, false
		}
		b.tests = append(slices.Clip(b.tests), best[0])
	}
	return b, !b.covers(open.and(&l.needy)).isEmpty()
}

// pruned drops the tests that b is right without, the dearest first.
func pruned(b branch, open set) branch {
	for _, test := range slices.SortedStableFunc(slices.Values(b.tests), func(a, b *word) int { return b.cost - a.cost }) {
		shorter := b
		shorter.tests = slices.DeleteFunc(slices.Clone(b.tests), func(other *word) bool { return other == test })
		if shorter.isRight(open) {
			b = shorter
		}
	}
	return b
}

// bestTests returns up to count tests that keep many of the open samples where value is right, and few others.
func (l *learner) bestTests(open set, value *word, count int) (best []*word) {
	type scored struct {
		test  *word
		score int64
	}
	l.tick(len(l.tests) / 2)
	right, wrong := open.and(&value.samples).and(&l.needy), open.without(&value.samples)
	allRight, allWrong := int64(right.size()), int64(wrong.size())
	var top []scored
	for _, test := range l.tests {
		p := int64(right.shared(&test.samples))
		if p == 0 {
			continue
		}
		// The score is the samples kept times the gain in precision, less a little for a dear test.
		n := int64(wrong.shared(&test.samples))
		score := p * (p*allWrong - n*allRight) << 12 / ((p + n) * int64(test.cost+2*costOfCase))
		if score > 0 && (len(top) < count || score > top[count-1].score) {
			top = append(top, scored{test, score})
			slices.SortStableFunc(top, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
			top = top[:min(count, len(top))]
		}
	}
	for _, s := range top {
		best = append(best, s.test)
	}
	return best
}
