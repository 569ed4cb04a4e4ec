package diagnose

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/tree"
)

// These trade the time of a check against the chance of a suggestion.
const (
	// checkWork is that of a whole check, of which the search gets what is left, and no less than cureWork.
	checkWork = 80_000_000
	cureWork  = 25_000_000
	// guessWork goes into one question about one guess.
	guessWork = 10_000_000
	// quickWork is that of a question which hardly counts.
	quickWork = 1_000_000
	// setupWork is counted for each guess, for the tables that it takes whatever its size.
	setupWork = 20_000
	// readingWork is counted for each step of a play on which a guess is read.
	readingWork = 16
	// enoughCures end the search. The best few of them are told.
	enoughCures = 6
	toldCures   = 3
	// maxCure is the length of the longest line that is still worth reading.
	maxCure = 160
)

// A cure is clauses with which the contract has an honest controller.
type cure struct {
	text string
	cost cost
}

// A search looks for cures among the shapes that people write. It starts from the strongest,
// that a literal about an input always holds, and weakens only those that help.
type search struct {
	*inquiry
	vocabulary
	// core has the rules of the conflicts seen so far. Most guesses fail on these few, which is quick.
	core []*meaning.Rule
	play recording
	// partial says that it is enough to mend the core, and leave the other rules a run.
	partial bool
	cures   []cure
	effects map[string]effect // by the text
}

// findCure suggests assumptions for a contract with a conflict, or says why it does not.
func (q *inquiry) findCure(c *conflict) {
	line, isHopeless := c.rules[0].Line, false
	q.meter.Attempt(guessWork, func() { isHopeless = q.findHopeless(c.rules) })
	if isHopeless {
		return
	}
	s := q.newSearch(c)
	q.meter.Attempt(max(cureWork, q.start+checkWork-q.meter.Work()), s.run)
	slices.SortStableFunc(s.cures, func(a, b cure) int { return cmp.Or(cmp.Compare(a.cost, b.cost), len(a.text)-len(b.text)) })
	if len(s.cures) > 0 && s.cures[0].cost < ban {
		s.cures = slices.DeleteFunc(s.cures, func(c cure) bool { return c.cost >= ban })
	}
	q.meter.Attempt(guessWork, s.weakestFirst)
	for _, c := range s.cures[:min(len(s.cures), toldCures)] {
		q.add("suggestion", line, "", "assume "+c.text)
	}
	if len(s.cures) == 0 {
		q.add("note", line, "", "no short assumption was found that helps")
	}
}

func (q *inquiry) newSearch(c *conflict) *search {
	return &search{inquiry: q, vocabulary: q.vocabularyOf(c), core: c.rules, play: record(q.Contract, c.play), effects: map[string]effect{}}
}

func (q *inquiry) vocabularyOf(c *conflict) vocabulary {
	index := "i"
	for f := tree.Parse(q.meter, "", q.Text); slices.ContainsFunc(f.Statements, func(st *tree.Statement) bool { return declares(st, index) }); {
		index += "i"
	}
	inConflict := q.Mentioned(c.rules, q.bearingOn(c.rules))
	v := vocabulary{
		inputs: terms(q.Signals[:q.Inputs], q.Mentioned(q.Rules), index), contexts: terms(q.Signals, inConflict, index),
		firstOutput: q.Inputs,
	}
	// The inputs of the conflict come first.
	isAside := func(t term) bool { return !t.isAmong(inConflict) }
	aside := slices.DeleteFunc(slices.Clone(v.inputs), func(t term) bool { return !isAside(t) })
	v.inputs = append(slices.DeleteFunc(v.inputs, isAside), aside...)
	const shortest, longest = 7, 255
	v.longest = min(max(shortest, 2*len(c.play.Steps)), longest)
	return v
}

func declares(st *tree.Statement, name string) bool {
	isValue := func(e *tree.Expr) bool { return e.Text == name }
	return st.Name.Text == name || st.Type != nil && slices.ContainsFunc(st.Type.Args, isValue)
}

// run gives each way to a cure its share of the work. A root that no run of the contract
// keeps tells nothing about its weakenings, so those come late.
func (s *search) run() {
	var helpful, void []literal
	share := func(parts int64, way func()) { s.meter.Attempt(s.meter.Left()/parts, way) }
	share(2, func() { s.sortRoots(&helpful, &void) })
	// A ban is better than nothing, should the work run out.
	for _, root := range helpful {
		if len(s.cures) == 0 {
			s.offer(root.always())
		}
	}
	share(2, func() { s.weaken(s.plainShapes(nil, helpful)) })
	share(4, func() { s.weaken(s.plainShapes(nil, void)) })
	share(2, func() { s.weaken(s.forbiddingFirst(s.conditionalShapes(nil, helpful))) })
	if s.count(isUseful) == 0 {
		share(2, s.combine)
	}
	if s.count(isUseful) == 0 {
		share(2, s.chain)
	}
	s.weaken(s.forbiddingFirst(s.conditionalShapes(nil, void)))
}

// sortRoots lists the helpful roots by how quickly that was seen, as their weakenings will be quick too.
func (s *search) sortRoots(helpful, void *[]literal) {
	mentioned := s.Mentioned(s.core, s.Assumptions)
	var bans []ladder
	for _, root := range s.roots() {
		if root.isAmong(mentioned) {
			bans = append(bans, single(root.always()))
		}
	}
	var works []int64
	for _, ban := range s.forbiddingFirst(bans) {
		root, start := *ban.at(0).root, s.meter.Work()
		switch s.effect(root.always()) {
		case helping:
			work := (s.meter.Work() - start) / quickWork
			place, _ := slices.BinarySearch(works, work+1)
			works, *helpful = slices.Insert(works, place, work), slices.Insert(*helpful, place, root)
		case voiding:
			if !root.isNumber() || root.relation != "=" || root.isExtreme() {
				*void = append(*void, root)
			}
		case failing:
		}
	}
}

func isUseful(c cure) bool { return c.cost < ban }

func (s *search) weaken(shapes []ladder) {
	for _, shape := range shapes {
		if s.count(isUseful) >= enoughCures {
			return
		}
		if c, ok := s.weakest(nil, shape); ok {
			s.offer(c)
		}
	}
}

func (s *search) count(counts func(cure) bool) int {
	return len(s.cures) - len(slices.DeleteFunc(slices.Clone(s.cures), counts))
}

// plainShapes and conditionalShapes return the weakenings of some roots beside other clauses, the least demanding first.
func (s *search) plainShapes(others []clause, roots []literal) (shapes []ladder) {
	for _, root := range roots {
		shapes = append(shapes, s.weakenings(root, s.oftenHelps(others, root))...)
	}
	return byCost(shapes)
}

func (s *search) conditionalShapes(others []clause, roots []literal) (shapes []ladder) {
	for _, root := range roots {
		shapes = append(shapes, s.conditionals(root, s.oftenHelps(others, root))...)
	}
	return byCost(shapes)
}

func (s *search) oftenHelps(others []clause, root literal) bool {
	return s.effect(append(slices.Clip(others), root.often())...) != failing
}

// forbiddingFirst puts the shapes first that forbid the play of the conflict. The others can help only against other plays.
func (s *search) forbiddingFirst(shapes []ladder) []ladder {
	if len(shapes) == 0 {
		return nil
	}
	var lines []string
	for _, shape := range shapes {
		lines = append(lines, "assume "+shape.at(0).text)
	}
	s.ask(strings.Join(lines, "\n"), func(c *meaning.Contract) bool {
		var first, later []ladder
		for i, r := range c.Assumptions[len(s.Assumptions):] {
			s.meter.Tick(readingWork * len(s.play.letters))
			if s.play.meets(r) {
				later = append(later, shapes[i])
			} else {
				first = append(first, shapes[i])
			}
		}
		shapes = append(first, later...)
		return true
	})
	return shapes
}

func byCost(shapes []ladder) []ladder {
	shapes = slices.DeleteFunc(shapes, func(l ladder) bool { return l.rungs < 1 })
	slices.SortStableFunc(shapes, func(a, b ladder) int { return cmp.Compare(a.at(0).cost, b.at(0).cost) })
	return shapes
}

// weakest returns the last rung of a ladder that helps together with some others.
func (s *search) weakest(others []clause, l ladder) (c clause, ok bool) {
	effect := func(rung int) effect { return s.effect(append(slices.Clip(others), l.at(rung))...) }
	if effect(0) == failing {
		return c, false
	}
	// If the search takes too long, a rung that is not the last will do.
	rung := 0
	s.meter.Attempt(guessWork, func() {
		for tooWeak := l.rungs; rung+1 < tooWeak; {
			if middle := (rung + tooWeak) / 2; effect(middle) == failing {
				tooWeak = middle
			} else {
				rung = middle
			}
		}
	})
	return l.at(rung), effect(rung) == helping
}

// ask puts a question about the contract with more lines. The answer is no if it takes too long.
func (s *search) ask(lines string, question func(*meaning.Contract) bool) bool {
	return s.askAtLength(guessWork, lines, question)
}

func (s *search) askAtLength(work int64, lines string, question func(*meaning.Contract) bool) (yes bool) {
	defer s.meter.Mark()()
	s.meter.Tick(setupWork)
	s.meter.Attempt(work, func() {
		c := s.reread(s.Text+"\n"+lines+"\n", func(*tree.File) {})
		yes = c != nil && question(c)
	})
	return yes
}

// An effect is what some clauses do to the contract.
type effect int

const (
	// failing clauses leave it unrealizable, and so do all weaker ones.
	failing effect = iota
	// voiding ones make it realizable in vain: no run meets them and the rules.
	voiding
	// helping ones make it realizable, honestly or not.
	helping
)

func (s *search) effect(clauses ...clause) effect {
	text := joined(clauses)
	if e, ok := s.effects[text]; ok {
		return e
	}
	e := failing
	s.ask("assume "+text, func(c *meaning.Contract) bool {
		core := namesakes(c.Promises, s.core)
		rules := slices.Concat(c.Assumptions, core)
		switch trial := control.NewTrial(s.meter, c, rules); {
		case !trial.Wins(core):
		case !trial.Satisfiable(rules):
			e = voiding
		case s.partial:
			e = voiding
			if trial.WinsHonestly(core) && control.NewTrial(s.meter, c, c.Rules).Satisfiable(c.Rules) {
				e = helping
			}
		case len(core) == len(c.Promises):
			e = helping
		default:
			e = s.effectOnAll(c)
		}
		return e != failing
	})
	s.effects[text] = e
	return e
}

// effectOnAll is the effect on all rules of c. If they still cannot be met, the core takes in one of their conflicts.
func (s *search) effectOnAll(c *meaning.Contract) effect {
	trial := control.NewTrial(s.meter, c, c.Rules)
	if trial.Wins(c.Promises) {
		isVoid := false
		s.meter.Attempt(quickWork, func() { isVoid = !trial.Satisfiable(c.Rules) })
		if isVoid {
			return voiding
		}
		return helping
	}
	s.meter.Attempt(guessWork/2, func() {
		rules := c.Promises
		_, loses := quickestLoss(trial, rules)
		shrink(&rules, loses)
		s.core = namesakes(s.Promises, slices.Concat(s.core, rules))
	})
	return failing
}

// isCure is the proof of a suggestion, by the solvers that give verdicts and controllers.
func (s *search) isCure(clauses ...clause) bool {
	return s.askAtLength(2*guessWork, "assume "+joined(clauses), func(c *meaning.Contract) bool {
		mended := &inquiry{Request: Request{Contract: c}, meter: s.meter}
		if !mended.satisfiable(c.Assumptions) {
			return false
		}
		if !control.HasAHand(c) {
			return mended.decide().Won
		}
		return mended.trial().WinsHonestly(c.Promises) && (mended.isOrdinary() || mended.satisfiable(c.Rules))
	})
}

// offer keeps some clauses if they are a new cure, and reports that.
func (s *search) offer(clauses ...clause) bool {
	c := cure{text: joined(clauses)}
	isKnown := slices.ContainsFunc(s.cures, func(other cure) bool { return other.text == c.text })
	if isKnown || utf8.RuneCountInString("assume "+c.text) > maxCure || !s.isCure(clauses...) {
		return false
	}
	for _, part := range clauses {
		if s.isHiddenBan(c.text, part) {
			part.cost += ban
		}
		c.cost += part.cost
	}
	s.cures = append(s.cures, c)
	return true
}

// isHiddenBan reports whether a clause of an assumption forbids more than it seems to. One side of an
// exclusion can never happen, or a controller can see to it that the root always holds from the second step on.
func (s *search) isHiddenBan(assumption string, c clause) bool {
	if c.excluded != nil {
		return slices.ContainsFunc([]literal{*c.excluded, c.root.not()}, func(event literal) bool {
			return s.ask("assume "+assumption+"\nassume "+event.binder+"F"+event.operand(), func(c *meaning.Contract) bool {
				return !control.NewTrial(s.meter, c, c.Assumptions).Satisfiable(c.Assumptions)
			})
		})
	}
	if c.cost != holding && c.cost != reaction {
		return false
	}
	return s.ask("assume "+assumption+"\nguarantee "+c.root.binder+"X G"+c.root.operand(), func(c *meaning.Contract) bool {
		return control.NewTrial(s.meter, c, c.Rules).Wins(c.Promises)
	})
}

// weakestFirst moves each cure before the stronger ones that are no plainer. It drops those that say the same as one
// before them, or more about the same signals. They are compared on the runs that meet the contract.
func (s *search) weakestFirst() {
	if len(s.cures) < 2 {
		return
	}
	var lines []string
	for _, c := range s.cures {
		lines = append(lines, "assume "+c.text)
	}
	s.ask(strings.Join(lines, "\n"), func(c *meaning.Contract) bool {
		added := c.Assumptions[len(s.Assumptions):]
		trial, given := control.NewTrial(s.meter, c, c.Rules), without(c.Rules, added)
		rule := func(c cure) *meaning.Rule { return added[slices.Index(s.cures, c)] }
		implies := func(a, b cure) bool { return trial.Implies(append(slices.Clip(given), rule(a)), rule(b)) }
		isVariant := func(a, b cure) bool { return slices.Equal(rule(a).Signals, rule(b).Signals) }
		var ranked []cure
		for _, late := range s.cures {
			if slices.ContainsFunc(ranked, func(early cure) bool { return implies(late, early) && (isVariant(late, early) || implies(early, late)) }) {
				continue
			}
			place := slices.IndexFunc(ranked, func(early cure) bool {
				return (late.cost == early.cost || len(late.text) <= len(early.text)) && implies(early, late)
			})
			if place < 0 {
				place = len(ranked)
			}
			stronger := slices.DeleteFunc(slices.Clone(ranked[place:]), func(early cure) bool { return isVariant(early, late) && implies(early, late) })
			ranked = slices.Concat(ranked[:place], []cure{late}, stronger)
		}
		s.cures = ranked
		return true
	})
}
