package diagnose

import (
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/tree"
)

// combine looks for cures of several clauses. It ties the environment down as far as the
// contract can still be met, drops the ties that are not needed, and weakens the others.
func (s *search) combine() {
	backwards := s.ties()
	slices.Reverse(backwards[:len(backwards)/2])
	for _, ties := range [][]clause{s.ties(), backwards} {
		if clauses := s.tieDownAll(ties); clauses != nil {
			s.loosen(clauses)
		}
	}
}

// ties returns that each root always holds, and then that each holds now and then.
func (s *search) ties() []clause {
	var bans, fair []clause
	for _, root := range s.roots() {
		bans, fair = append(bans, root.always()), append(fair, root.often())
	}
	return append(bans, fair...)
}

// tieDownAll returns ties that help the whole contract. Each set that helps only the core teaches that a new conflict.
func (s *search) tieDownAll(ties []clause) []clause {
	for known := 0; known < len(s.core); {
		known = len(s.core)
		clauses := s.tieDown(ties)
		if clauses == nil || s.effect(clauses...) == helping {
			return clauses
		}
	}
	return nil
}

// tieDown returns a minimal set of ties with which a controller meets the core honestly; or nil.
func (s *search) tieDown(ties []clause) (needed []clause) {
	var lines []string
	for _, tie := range ties {
		lines = append(lines, "assume "+tie.text)
	}
	s.askAtLength(s.meter.Left(), strings.Join(lines, "\n"), func(c *meaning.Contract) bool {
		rules := c.Assumptions[len(s.Assumptions):]
		core := namesakes(c.Promises, s.core)
		given := slices.Concat(without(c.Assumptions, rules), core)
		trial := control.NewTrial(s.meter, c, slices.Concat(c.Assumptions, core))
		var chosen []*meaning.Rule
		for _, r := range rules {
			more := append(slices.Clip(chosen), r)
			if !trial.Implies(chosen, r) && trial.Satisfiable(slices.Concat(given, more)) {
				chosen = more
			}
		}
		helps := func(ties []*meaning.Rule) bool { return trial.Among(slices.Concat(given, ties)).WinsHonestly(core) }
		if !helps(chosen) {
			return false
		}
		shrink(&chosen, helps)
		for _, r := range chosen {
			needed = append(needed, ties[slices.Index(rules, r)])
		}
		return true
	})
	return needed
}

// chain mends one conflict after another, as a person would. It serves where no input can be tied down for good.
func (s *search) chain() {
	var clauses []clause
	for len(joined(clauses)) <= maxCure {
		more := s.mendNext(clauses)
		if more == nil {
			return
		}
		clauses = append(clauses, more...)
		if s.effect(clauses...) == helping {
			shrink(&clauses, func(fewer []clause) bool { return s.effect(fewer...) == helping && s.isCure(fewer...) })
			s.loosen(clauses)
			return
		}
	}
}

// mendNext returns clauses that mend a conflict of the contract with some others, or nil.
func (s *search) mendNext(clauses []clause) []clause {
	defer s.meter.Mark()()
	text := s.Text
	if clauses != nil {
		text += "\nassume " + joined(clauses)
	}
	rest := &inquiry{Request: Request{Contract: s.reread(text, func(*tree.File) {}), Text: text}, meter: s.meter}
	if rest.Contract == nil || rest.wins(rest.Promises) {
		return nil
	}
	c := &conflict{rules: rest.Promises}
	_, loses := quickestLoss(rest.trial(), c.rules)
	shrink(&c.rules, loses)
	c.play = rest.defeat(c.rules, c.rules)
	next := rest.newSearch(c)
	next.partial = true

	var helpful, void []literal
	next.sortRoots(&helpful, &void)
	if helpful != nil {
		return []clause{helpful[0].always()}
	}
	for _, shape := range append(next.plainShapes(nil, void), next.forbiddingFirst(next.conditionalShapes(nil, void))...) {
		if c, ok := next.weakest(nil, shape); ok {
			return []clause{c}
		}
	}
	return next.tieDown(next.ties())
}

// loosen offers a cure with its clauses as weak as it can make them.
func (s *search) loosen(clauses []clause) {
	before := len(s.cures)
	s.offer(clauses...)
	strict := slices.Clone(s.cures[before:])
	if joint, ok := oftenTogether(clauses); ok && s.effect(joint) == helping {
		s.offer(joint)
	}
	for i := range clauses {
		others := slices.Delete(slices.Clone(clauses), i, i+1)
		if clauses[i].cost != ban {
			continue
		}
		root := []literal{*clauses[i].root}
		for _, shape := range append(s.plainShapes(others, root), s.conditionalShapes(others, root)...) {
			weaker, ok := s.weakest(others, shape)
			loosened := slices.Insert(slices.Clone(others), i, weaker)
			if ok && !s.isHiddenBan(joined(loosened), weaker) && s.offer(loosened...) {
				// Only the last of this series is worth telling.
				s.cures = without(s.cures, strict)
				clauses, strict = loosened, slices.Clone(s.cures[len(s.cures)-1:])
				break
			}
		}
	}
}

// oftenTogether says that the roots of several clauses hold at the same step, again and again.
func oftenTogether(clauses []clause) (joint clause, ok bool) {
	var parts []string
	for _, c := range clauses {
		if c.root == nil {
			return joint, false
		}
		part := c.root.String()
		if c.root.binder != "" {
			part = "(" + c.root.binder + part + ")"
		}
		parts = append(parts, part)
	}
	return clause{text: "G F(" + strings.Join(parts, " & ") + ")", cost: fairness}, len(parts) > 1
}
