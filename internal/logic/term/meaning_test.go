package term_test

import (
	"context"
	"maps"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

func names() []string { return []string{"a", "b", "c"} }

func imported(n *syntax.Node, simplify bool) (*term.Store, term.Term) {
	return term.Import(budget.New(context.Background()), n, names(), simplify)
}

// A sample is a formula over finite traces, its term, and a trace to try them on.
type sample struct {
	*term.Store
	tree  *syntax.Node
	root  term.Term
	trace []ltlf.Letter
}

func drawSample(t *rapid.T) sample {
	tree := syntax.Handle(arbitrary.Mixed(names()...).Draw(t, "formula")).Node()
	s, root := imported(tree, rapid.Bool().Draw(t, "simplify"))
	return sample{s, tree, root, arbitrary.Trace(names()...).Draw(t, "trace")}
}

// holds evaluates t at a position of the trace, by the definition of each operator.
func (s sample) holds(t term.Term, at int) bool {
	if t.Negated() {
		return !s.holds(t.Not(), at)
	}
	args, last := s.Args(t), len(s.trace)-1
	switch s.Op(t) {
	case term.Prop:
		return s.trace[at][names()[t.Prop()]]
	case term.Constant, term.And:
		for _, arg := range args {
			if !s.holds(arg, at) {
				return false
			}
		}
		return true
	case term.Xor:
		return s.holds(args[0], at) != s.holds(args[1], at)
	case term.Yesterday:
		return at > 0 && s.holds(args[0], at-1)
	case term.Since:
		return s.holds(args[1], at) || at > 0 && s.holds(args[0], at) && s.holds(t, at-1)
	case term.Next:
		return at < last && s.holds(args[0], at+1)
	case term.Until:
		return s.holds(args[1], at) || at < last && s.holds(args[0], at) && s.holds(t, at+1)
	case term.Final:
		return s.holds(args[0], last)
	}
	panic("the operator is not one of finite traces")
}

func (s sample) cutTo(length int) sample {
	s.trace = s.trace[:min(length, len(s.trace))]
	return s
}

func TestATermMeansWhatItsFormulaDoes(t *testing.T) {
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		s := drawSample(t)
		want := syntax.Holds(s.tree, s.trace)
		for what, form := range map[string]term.Term{"the term": s.root, "Spread": s.Spread(s.root), "Cases": s.Or(s.Cases()(s.root)...)} {
			if s.holds(form, 0) != want {
				t.Fatalf("%s: got %v", what, !want)
			}
		}
		if s.Add(s.tree) != s.root {
			t.Fatal("one formula has two terms")
		}
	})
}

func TestWhatIsKnownOfATermIsTrue(t *testing.T) {
	arbitrary.Check(t, 3000, func(t *rapid.T) {
		s := drawSample(t)
		whole, last := s.holds(s.root, 0), len(s.trace)-1
		if end := s.AtEnd(s.root); s.Lookahead(end) != 0 || s.holds(end, last) != s.holds(s.root, last) {
			t.Fatal("AtEnd differs at the last position")
		}
		if ahead := s.Lookahead(s.root); ahead != term.Unbounded && s.cutTo(ahead+1).holds(s.root, 0) != whole {
			t.Fatalf("it looks more than %d steps ahead", ahead)
		}
		for length := 1; length <= last && s.Settling()(s.root); length++ {
			if s.cutTo(length).holds(s.root, 0) && !whole {
				t.Fatalf("it is said to settle, but holds of %d letters and not of all", length)
			}
		}
		suffix := s
		suffix.trace = s.trace[last/2:]
		if !s.HasPast(s.root) && suffix.holds(s.root, 0) != s.holds(s.root, last/2) {
			t.Fatal("it reads the past")
		}
	})
}

func TestSubstitutingIsChangingTheTrace(t *testing.T) {
	arbitrary.Check(t, 1000, func(t *rapid.T) {
		s := drawSample(t)
		value := s.Add(syntax.Handle(arbitrary.PurePast(names()...).Draw(t, "value")).Node())
		changed := s
		changed.trace = nil
		for at, letter := range s.trace {
			letter = maps.Clone(letter)
			letter["a"] = s.holds(value, at)
			changed.trace = append(changed.trace, letter)
		}
		if s.holds(s.Substitute(s.root, map[int]term.Term{0: value}), 0) != changed.holds(s.root, 0) {
			t.Fatal("the two differ")
		}
	})
}

func TestACheckpointForgetsLaterTerms(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		s, forgotten, kept := drawSample(t), drawSample(t), drawSample(t)
		restore := s.Checkpoint()
		s.Add(forgotten.tree)
		restore()
		fresh, _ := imported(s.tree, s.Simplify)
		if s.Add(kept.tree) != fresh.Add(kept.tree) || s.Add(s.tree) != s.root {
			t.Fatal("the forgotten terms have left a trace")
		}
	})
}

func TestRegistersAreFoundInRulesThatAlwaysBind(t *testing.T) {
	for text, want := range map[string]map[string]string{
		"A(G(a <-> Y b))": {"a": "Y b"},
		"A(G((WY !a <-> a) & c & (b <-> Y(a S c))))":   {"a": "WY !a", "b": "Y(a S c)"},
		"E(F c) & A(c & G(a <-> Y b) & G(b <-> WY a))": {"a": "Y b", "b": "WY a"},
		"A(G((a <-> Y a) & (a <-> Y b)))":              {"a": "Y a"},
		"A(G(a <-> b))":                                {},
		"A(G(a <-> b & Y c))":                          {},
		"A(G(c -> (a <-> Y b)))":                       {},
		"A(X G(a <-> Y b))":                            {},
		"E(G(a <-> Y b))":                              {},
		"!A(G(a <-> Y b))":                             {},
		"A(G(a <-> Y b)) | E(c)":                       {},
	} {
		f, err := ltlfplus.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		tree := syntax.PlusHandle(f).Node()
		s, root := imported(tree, true)
		found, written := s.Registers(root, func(int) bool { return true }), term.WrittenRegisters(tree)
		if len(found) != len(want) || len(written) != len(want) {
			t.Fatalf("%s: found %v, and as written %v", text, found, written)
		}
		for prop, definition := range found {
			name := names()[prop]
			wanted, err := ltlf.Parse(want[name])
			if err != nil || definition != s.Add(syntax.Handle(wanted).Node()) || definition != s.Add(written[name]) {
				t.Errorf("%s: %s is not defined as %s", text, name, want[name])
			}
		}
		if others := s.Registers(root, func(prop int) bool { return prop == 2 }); len(others) > 0 {
			t.Errorf("%s: found %v, which were not asked for", text, others)
		}
	}
}

// Random formulas seldom repeat a subformula, which most rewrites of U need.
func TestEverySmallUntilIsRewrittenSoundly(t *testing.T) {
	s, _ := imported(syntax.Constant(true), true)
	literals := []term.Term{term.True, term.Of(0), term.Of(1), term.Of(1).Not()}
	var operands []term.Term
	for _, a := range literals {
		operands = append(operands, a, s.Next(a), s.Final(a))
		for _, b := range literals {
			operands = append(operands, s.Until(a, b))
		}
	}
	operands = append(operands, term.Negations(operands)...)
	arbitrary.Check(t, 100, func(t *rapid.T) {
		on := sample{Store: s, trace: arbitrary.Trace(names()...).Draw(t, "trace")}
		for _, a := range operands {
			for _, b := range operands {
				want := false
				for at := len(on.trace) - 1; at >= 0; at-- {
					want = on.holds(b, at) || on.holds(a, at) && want
				}
				if on.holds(s.Until(a, b), 0) != want {
					t.Fatalf("term %d U term %d is %v", a, b, !want)
				}
			}
		}
	})
}
