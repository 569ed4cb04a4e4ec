package diagnose

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
)

// These trade the time of a check against how good a conflict and its play are. A million is some hundredths of a second.
const (
	// rivalWork goes into the search for a conflict of fewer rules.
	rivalWork = 4_000_000
	// foresightWork lets the controller of a play look ahead for the rules outside the conflict.
	foresightWork = 20_000_000
	// minimalWork goes into the proof that a conflict with an early loss has no part that loses later.
	minimalWork = 100_000_000
)

// A conflict is a set of promises that cannot be met, at every moment of the search for a better one.
type conflict struct {
	rules []*meaning.Rule
	// step is the one by which a safety rule must break, or -1.
	step    int
	minimal bool
	ranges  []string
	play    *Play
}

// findConflict tells of a conflict among some promises that cannot be met, even if the budget ends first.
func (q *inquiry) findConflict(promises []*meaning.Rule) *conflict {
	c := &conflict{rules: promises, step: -1, minimal: len(promises) == 1}
	err := budget.Catch(func() {
		q.narrow(c)
		c.play = q.defeat(c.rules, promises)
		c.ranges = q.tightRanges(c)
	})
	if err == nil || budget.IsExhausted(err) {
		q.tell(c.play, q.describe(c)...)
	}
	budget.Check(err)
	return c
}

// narrow looks for the conflict that is quickest to see: the earliest loss, and then the fewest rules.
func (q *inquiry) narrow(c *conflict) {
	promises := c.rules
	loses := func(rules []*meaning.Rule) bool { return !q.wins(rules) }
	losesAsSoon := loses
	if !q.Plain {
		c.step, losesAsSoon = quickestLoss(q.trial(), promises)
	}
	// Where safety rules can be kept, a goal is at fault. Games of one rule are far smaller than those of half of them.
	if !q.Plain && c.step < 0 {
		q.meter.Attempt(rivalWork+q.verdictWork/4, func() {
			failsAlone := func(r *meaning.Rule) bool { return meaning.Goals(r) != nil && loses([]*meaning.Rule{r}) }
			if i := slices.IndexFunc(promises, failsAlone); i >= 0 {
				c.rules = promises[i : i+1]
			}
		})
	}
	shrink(&c.rules, losesAsSoon)
	c.minimal = c.step < 0 || len(c.rules) == 1
	if q.Plain || len(c.rules) == 1 {
		return
	}
	q.meter.Attempt(rivalWork, func() { c.rules = q.tiny(promises, c.rules, losesAsSoon) })
	rivals := q.rivals(promises, c.rules, losesAsSoon)
	c.rules = rivals[0]
	if c.step < 0 {
		return
	}
	// Fewer of the rules may still lose, though later. A rival of which that is not so is better.
	q.meter.Attempt(minimalWork+4*q.verdictWork, func() {
		shrink(&c.rules, loses)
		c.minimal = true
	})
	if len(c.rules) == len(rivals[0]) {
		return
	}
	q.meter.Attempt(rivalWork, func() {
		for _, rival := range rivals[1:] {
			part := rival
			shrink(&part, loses)
			if len(part) == len(rival) {
				c.rules, c.minimal = rival, true
				return
			}
		}
	})
}

// quickestLoss returns the step by which a safety rule among promises must break, or -1; and the test for the rules that lose as soon.
func quickestLoss(trial *control.Trial, promises []*meaning.Rule) (step int, losesAsSoon func([]*meaning.Rule) bool) {
	step, lost := trial.Loss(promises, 0)
	if !lost {
		step, lost = trial.Loss(promises, math.MaxInt)
	}
	if !lost {
		return -1, func(rules []*meaning.Rule) bool { return !trial.Wins(rules) }
	}
	return step, func(rules []*meaning.Rule) bool {
		_, lost := trial.Loss(rules, step)
		return lost
	}
}

// tiny returns a conflict of one promise, or of two with a signal in common, if that is fewer than the one known.
func (q *inquiry) tiny(promises, known []*meaning.Rule, loses func([]*meaning.Rule) bool) []*meaning.Rule {
	for i := range promises {
		if one := promises[i : i+1]; loses(one) {
			return one
		}
	}
	if len(known) == 2 {
		return known
	}
	for i, a := range promises {
		mentioned := q.Mentioned(promises[i : i+1])
		for _, b := range promises[i+1:] {
			isTied := slices.ContainsFunc(b.Signals, func(signal int) bool { return mentioned[signal] })
			if two := []*meaning.Rule{a, b}; isTied && loses(two) {
				return two
			}
		}
	}
	return known
}

// rivals returns a minimal conflict among promises and others like it, the smallest first. Any
// other lacks a rule of the first, so it bans each in turn, as Reiter's hitting set tree does.
func (q *inquiry) rivals(promises, first []*meaning.Rule, loses func([]*meaning.Rule) bool) [][]*meaning.Rule {
	const maxBans = 200
	found := [][]*meaning.Rule{first}
	q.meter.Attempt(rivalWork, func() {
		bans := [][]*meaning.Rule{nil}
		for i := 0; i < min(len(bans), maxBans); i++ {
			isClear := func(rules []*meaning.Rule) bool { return len(without(rules, bans[i])) == len(rules) }
			known := slices.IndexFunc(found, isClear)
			if known < 0 {
				rest := without(promises, bans[i])
				if len(rest) == 0 || !loses(rest) {
					continue
				}
				shrink(&rest, loses)
				known, found = len(found), append(found, rest)
			}
			for _, r := range found[known] {
				more := append(slices.Clone(bans[i]), r)
				isSame := func(ban []*meaning.Rule) bool { return len(ban) == len(more) && len(without(ban, more)) == 0 }
				if !slices.ContainsFunc(bans, isSame) {
					bans = append(bans, more)
				}
			}
		}
	})
	slices.SortStableFunc(found, func(a, b []*meaning.Rule) int { return len(a) - len(b) })
	return found
}

// describe returns a finding for each rule of c. If there are too many to name in each, all but the first quote their rule.
func (q *inquiry) describe(c *conflict) (findings []Finding) {
	ending := ""
	if c.ranges != nil {
		ending = ", within the " + strings.Join(c.ranges, " and the ")
	}
	if !c.minimal {
		ending += " (this conflict may not be minimal)"
	}
	const fewRules = 4
	isShort := len(c.rules) <= fewRules && !slices.ContainsFunc(c.rules, func(r *meaning.Rule) bool {
		_, ok := listed(namesOf(without(c.rules, []*meaning.Rule{r})))
		return !ok
	})
	for i, r := range c.rules {
		text := "this guarantee cannot be met"
		if r.Role == model.Interlock {
			text = "this interlock cannot be met"
		}
		others, _ := listed(namesOf(without(c.rules, []*meaning.Rule{r})))
		switch {
		case len(c.rules) == 1:
			text += ", even alone" + ending
		case isShort:
			text += " together with " + others + ending
		case i == 0 && len(c.rules) == 2:
			text += " together with the one below" + ending
		case i == 0:
			text += fmt.Sprintf(" together with the %d below", len(c.rules)-1) + ending
		default:
			text = q.quote(r)
		}
		findings = append(findings, NewFinding("conflict", r.Line, r.Name, text))
	}
	return findings
}

// quote returns the start of what a rule says, as it is written.
func (q *inquiry) quote(r *meaning.Rule) string {
	const room = 72
	lines := strings.Split(q.Text, "\n")
	if q.Plain || r.IsRange || r.Line > len(lines) {
		return "is a part of that"
	}
	var words []string
	for i, line := range lines[r.Line-1:] {
		more := strings.Fields(strings.Split(line, "#")[0])
		if i > 0 && len(more) > 0 && tree.IsKeyword(more[0]) || len(words) > 2*room {
			break
		}
		words = append(words, more...)
	}
	text := strings.Join(words[min(1, len(words)):], " ")
	if !strings.HasPrefix(r.Name, "line ") {
		_, text, _ = strings.Cut(text, ":")
	}
	if text = strings.TrimSpace(text); text == "" {
		return "is a part of that"
	}
	return clip(text, room)
}
