package explain

import (
	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/contract/program"
)

// A lesson holds the samples of one target, and what each word makes of them.
type lesson struct {
	*vocabulary
	target program.Element
	// steps are those that the list must be right on.
	steps bdd.Func
	// Given the assignment for the usual steps, a lesson is about its exceptions. Their list ends with usually, which is its value.
	usual   program.Assignment
	usually *word
	// usable are the clauses about it that read only what is ready.
	usable []clause
	// compared are the values whose comparisons with constants the samples suggest.
	compared []*program.Expr

	samples []sample
	all     set
	// tests and values are the words, and keys marks their expressions.
	tests, values []*word
	keys          map[string]bool
	suggested     []branch
	seen          map[sighting]bool
}

// A sighting is a value that an expression has in some sample.
type sighting struct {
	expr  *program.Expr
	value int64
}

func newLesson(target program.Element, v *vocabulary, withLatches bool, steps bdd.Func) *lesson {
	l := &lesson{vocabulary: v, target: target, steps: steps, keys: map[string]bool{}, seen: map[sighting]bool{}}
	for _, c := range v.clauses[target] {
		if v.canUse(c) {
			l.suggest(c)
		}
	}
	readable := v.readable(withLatches)
	for _, w := range v.conditions(readable) {
		l.addTest(w)
	}
	for _, w := range values(target, readable) {
		l.addValue(w)
	}
	for _, e := range readable {
		if !e.Boolean {
			l.compared = append(l.compared, e)
		}
	}
	l.compared = append(l.compared, sums(readable)...)
	return l
}

// precede makes l, which has no samples yet, a lesson about the exceptions to an assignment, and reports whether it can be.
func (l *lesson) precede(usual program.Assignment) bool {
	l.usual, l.usually = usual, &word{Expr: valueOf(usual.Cases)}
	return !l.usually.Unsayable
}

// suggest adds the branch of a clause, whose tests are cheap only there.
func (l *lesson) suggest(c clause) {
	l.usable = append(l.usable, c)
	if c.value == nil {
		return
	}
	b := branch{value: &word{Expr: c.value}, suggested: true}
	if !c.defines() {
		b.value.cost = costOfClause
	} else if now := l.target.Read(0); isInteger(now) { // a definition cannot hold beyond the range
		l.addTest(word{Expr: program.Compare(program.Less, c.value, program.Like(now, now.Min)), cost: costOfPlain})
		l.addTest(word{Expr: program.Compare(program.Greater, c.value, program.Like(now, now.Max)), cost: costOfPlain})
	}
	for _, part := range c.guard.Parts(program.Conjunction) {
		b.tests = append(b.tests, &word{Expr: part, cost: costOfClause})
	}
	l.values, l.suggested = append(l.values, b.value), append(l.suggested, b)
	l.keys["value"+c.value.Key] = true
}

// addTest adds a condition and its negation.
func (l *lesson) addTest(w word) {
	for _, e := range []*program.Expr{w.Expr, program.Not(w.Expr)} {
		if l.keys[e.Key] || e.IsConstant() || e.Unsayable {
			continue
		}
		test := &word{Expr: e, cost: w.cost + l.oddity(e)}
		for i := range l.samples {
			l.judgeTest(test, i)
		}
		l.keys[e.Key], l.tests = true, append(l.tests, test)
	}
}

func (l *lesson) addValue(value word) {
	if l.keys["value"+value.Key] || value.Unsayable {
		return
	}
	for i := range l.samples {
		l.judgeValue(&value, i)
	}
	l.keys["value"+value.Key], l.values = true, append(l.values, &value)
}

func (l *lesson) judgeTest(test *word, i int) {
	l.model.meter.Tick(test.Size)
	if l.samples[i].value(test.Expr) == 1 {
		test.samples.add(i)
	}
}

func (l *lesson) judgeValue(value *word, i int) {
	l.model.meter.Tick(value.Size)
	if s := l.samples[i]; s.value(value.Expr) == s.read(reading{l.target, 0}) {
		value.samples.add(i)
	}
}

// add takes a sample, and the constants in it.
func (l *lesson) add(s sample) {
	i := len(l.samples)
	l.samples = append(l.samples, s)
	l.all.add(i)
	for _, test := range l.tests {
		l.judgeTest(test, i)
	}
	for _, b := range l.suggested {
		for _, test := range b.tests {
			l.judgeTest(test, i)
		}
	}
	for _, value := range l.values {
		l.judgeValue(value, i)
	}
	if l.usually != nil {
		l.judgeValue(l.usually, i)
	}
	l.addValue(word{Expr: program.Like(l.target.Read(0), s.read(reading{l.target, 0})), cost: costOfClause})
	for _, e := range l.compared {
		if at := (sighting{e, s.value(e)}); !l.seen[at] {
			l.seen[at] = true
			for _, w := range thresholds(e, at.value) {
				l.addTest(w)
			}
		}
	}
}

// learner keeps only the cheapest of the tests that the samples do not tell apart.
func (l *lesson) learner() *learner {
	var tests []*word
	places := map[set]int{}
	for _, test := range l.tests {
		l.model.meter.Tick(2)
		if i, ok := places[test.samples]; !ok {
			places[test.samples], tests = len(tests), append(tests, test)
		} else if test.cost < tests[i].cost {
			tests[i] = test
		}
	}
	finals, needy := l.values, l.all
	if l.usually != nil {
		finals, needy = []*word{l.usually}, l.all.without(&l.usually.samples)
	}
	return &learner{tick: l.model.meter.Tick, tests: tests, values: l.values, finals: finals, needy: needy, suggested: l.suggested, completions: map[set]list{}}
}
