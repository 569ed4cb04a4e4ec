package diagnose

import (
	"math"
	"slices"
	"strconv"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

// rangeWork goes into each question of whether a wider range would help.
const rangeWork = 5_000_000

// tightRanges names the ranges of outputs that take part in a conflict: with a wider one the
// last step of its play could be kept and the loss put off, or a goal that is out of reach be met.
func (q *inquiry) tightRanges(c *conflict) (ranges []string) {
	if q.Plain || c.play == nil {
		return nil
	}
	var asked []string
	for i, mentioned := range q.Mentioned(c.rules) {
		s := q.Signals[i]
		if !mentioned || s.Input || s.Boolean || s.Values != nil || slices.Contains(asked, s.Declared()) {
			continue
		}
		asked = append(asked, s.Declared())
		q.meter.Attempt(rangeWork, func() {
			if q.isEasedByWidening(c, s) {
				ranges = append(ranges, "range of "+s.Declared())
			}
		})
	}
	return ranges
}

func (q *inquiry) isEasedByWidening(c *conflict, s model.Signal) bool {
	defer q.meter.Mark()()
	margin := 255 + int64(s.Max) - int64(s.Min)
	wider := q.reread(q.Text, func(f *tree.File) {
		for _, st := range f.Statements {
			if st.Keyword == tree.Output && st.Name.Text == s.Declared() {
				st.Type = &tree.Expr{Kind: tree.Interval, Args: []*tree.Expr{number(int64(s.Min) - margin), number(int64(s.Max) + margin)}}
			}
		}
	})
	if wider == nil { // it is an index, for one
		return false
	}
	rules := namesakes(wider.Promises, c.rules)
	trial := control.NewTrial(q.meter, wider, slices.Concat(wider.Assumptions, rules))
	if c.play.Loop >= 0 {
		return !q.satisfiable(c.rules) && trial.Wins(rules)
	}
	if !trial.CanKeepLast(c.play.Trace) {
		return false
	}
	_, lost := trial.Loss(rules, len(c.play.Steps)-1)
	return !lost
}

func number(n int64) *tree.Expr {
	if n < 0 {
		return &tree.Expr{Token: scan.Token{Text: "-"}, Kind: tree.Arithmetic, Args: []*tree.Expr{number(-n)}}
	}
	return &tree.Expr{Token: scan.Token{Kind: scan.Number, Text: strconv.FormatInt(min(n, math.MaxInt32), 10)}, Kind: tree.Number}
}

// reread returns the contract of a text after an edit of its tree, or nil if it has faults.
func (q *inquiry) reread(text string, edit func(*tree.File)) (c *meaning.Contract) {
	err := budget.Catch(func() {
		f := tree.Parse(q.meter, "", text)
		edit(f)
		c = meaning.Of(f, model.Settings{})
	})
	if _, isFaulty := err.(*tree.Report); !isFaulty { //nolint:errorlint // it is never wrapped
		budget.Check(err)
	}
	return c
}

// namesakes returns those of rules that stand for some of another reading of the same text.
func namesakes(rules, wanted []*meaning.Rule) []*meaning.Rule {
	names := namesOf(wanted)
	return slices.DeleteFunc(slices.Clone(rules), func(r *meaning.Rule) bool { return !slices.Contains(names, r.Name) })
}
