package project

import (
	"context"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/exp/ebnf"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A language is the ebnf block of a page, and the code that must agree with it.
type language struct {
	start   string
	parse   func(text string) error
	printed *rapid.Generator[string]
	wrong   []string // for both the grammar and the parser

	// A page states in words what a grammar cannot. A condition on the text of one
	// production goes into admits; for the others, excused matches the parser's errors.
	admits  func(production, text string) bool
	excused *regexp.Regexp
}

func languages() map[string]language {
	return map[string]language{
		"docs/logic.md": {
			start:   "Formula",
			parse:   func(text string) error { _, err := ltlfplus.Parse(text); return err },
			printed: printedFormulas(),
			wrong:   []string{"", "a b", "a &", "(a", "a Ub", "2a", "a[", `"a`, "a ! b"},
			admits:  admitsInFormulas,
			excused: regexp.MustCompile("quantifiers do not nest|outside every quantifier|may not stand under the past operator"),
		},
		"docs/contracts.md": {
			start:   "Contract",
			parse:   parseContractSyntax,
			printed: printedContracts(),
			wrong: []string{"", "input", "input a b", "assume a <", "assume 1 < 2 > 3", "assume 1 = 2 = 3", "const n", "input a: 1", "assume r[i]: a",
				"var a = 0", "var a[2] = 0 becomes 1", "assume if a then b", "const t = [1", "assume a in 1", "type t", "assume a U[:2] b"},
			// Small letters, and names with an underscore, are no keywords.
			admits: func(production, text string) bool {
				return production != "name" || strings.Contains(text, "_") || len(text) == 1 && text > "Z"
			},
			excused: regexp.MustCompile("a Boolean has no type"),
		},
	}
}

// parseContractSyntax returns the first fault of a contract that is one of syntax.
func parseContractSyntax(text string) error {
	text = regexp.MustCompile(`\b(const|type|input|output|var|define|assume|guarantee|interlock|prefer|timing)\b`).ReplaceAllString(text, "\n$1")
	names := 0 // each is new, so that no two parameters clash
	text = regexp.MustCompile(`\w*_\w*|\b[a-z]\b`).ReplaceAllStringFunc(text, func(name string) string { names++; return name + strconv.Itoa(names) })
	_, err := contract.Parse(context.Background(), "", text)
	var report *contract.Error
	if !errors.As(err, &report) {
		return err
	}
	ofSyntax := regexp.MustCompile(`^(expected .*, found|unexpected|comparisons do not|the text holds no)|must start a line|names its index`)
	for _, fault := range report.Faults {
		if ofSyntax.MatchString(fault.Message) {
			return fault
		}
	}
	return nil
}

func printedContracts() *rapid.Generator[string] {
	return rapid.Custom(func(t *rapid.T) string {
		var b contract.Builder
		x, v := contract.Input(&b, "x_", contract.Range(-1, 1)), contract.Outputs(&b, "v_", 2, contract.OneOf("a_", "b_"))
		table, w := contract.Table(&b, "t_", []int{1, -2}, 1, 2), contract.VariableGrid(&b, "w_", contract.Range(0, 1), contract.Number(0), 1)
		contract.Becomes(&b, w.At(0), x)
		rule := v.At(1).Is("a_")
		b.Interlock("", rule)
		for _, choice := range rapid.SliceOfN(rapid.IntRange(0, 9), 0, 4).Draw(t, "operators") {
			rule = []contract.Bool{
				contract.Always(rule), contract.Within(1, 2, rule), contract.Not(rule).Until(rule), contract.Equal(rule, contract.Not(rule)),
				contract.Any(rule, contract.Next(x).Minus(x.Mod(2)).Less(contract.Number(-1))), contract.Count(rule).AtMost(x),
				contract.If(rule, x.Abs(), x.Min(table.At(0, 1))).In(-1, 0), contract.If(rule, v.At(0).In("a_", "b_"), rule),
				rule.UntilWithin(1, contract.Forever, rule), contract.Throughout(2, contract.Forever, rule),
			}[choice]
		}
		b.Guarantee("r_", rule)
		c, err := b.Contract(context.Background())
		if err != nil && strings.Contains(err.Error(), "a future operator stands under") {
			t.Skip("a comparison with next has a temporal operand")
		} else if err != nil {
			t.Fatal(err)
		}
		return strings.TrimSpace(c.String())
	})
}

func admitsInFormulas(production, text string) bool {
	switch production {
	case "name": // some words are operators, or have them glued on
		return syntax.QuoteName(text) == text
	case "number": // bounds count as nesting
		return len(text) <= 2
	case "range":
		from, to, _ := strings.Cut(text, ":")
		a, _ := strconv.Atoi(from)
		b, _ := strconv.Atoi(to)
		return a <= b
	}
	return true
}

func printedFormulas() *rapid.Generator[string] {
	finite := arbitrary.Mixed(arbitrary.AwkwardNames()...)
	texts := rapid.OneOf(rapid.Map(finite, ltlf.Formula.String), rapid.Map(arbitrary.Reactivity(finite), ltlfplus.Formula.String))
	// The page says in words that letter goes beyond ASCII.
	return rapid.Map(texts, func(text string) string {
		return strings.Map(func(r rune) rune {
			if r >= utf8.RuneSelf {
				return 'z'
			}
			return r
		}, text)
	})
}

func TestGrammars(t *testing.T) {
	files := sources(t)
	for _, page := range pagesOf(files) {
		l, known := languages()[page]
		blocks := blocksOf(files[page], "ebnf")
		if len(blocks) == 0 && !known {
			continue
		}
		if len(blocks) != 1 || !known {
			t.Fatalf("%s needs one ebnf block and an entry in languages", page)
		}
		g := newGrammar(t, page, blocks[0].text, l.start)
		t.Run(page+" derives what is parsed", func(t *testing.T) { l.checkDerived(t, g) })
		t.Run(page+" matches what is printed", func(t *testing.T) { l.checkPrinted(t, g) })
	}
}

func (l language) checkDerived(t *testing.T, g *grammar) {
	parsed := map[ebnf.Expression]bool{}
	arbitrary.Check(t, arbitrary.Share(12000, 6), func(t *rapid.T) {
		d := derivation{grammar: g, t: t, admits: l.admits, fuel: rapid.IntRange(8, 40).Draw(t, "fuel")}
		sentence := d.derive(g.start, " ")
		if !g.matches(sentence) {
			t.Fatalf("the grammar derives %q but does not match it", sentence)
		}
		switch err := l.parse(sentence); {
		case err == nil:
			for _, terminal := range d.used {
				parsed[terminal] = true
			}
		case !l.excused.MatchString(err.Error()):
			t.Fatalf("%q: %v", sentence, err)
		}
	})
	// Excuses must not hide a part of the grammar that the parser never takes. Only many sentences reach every part.
	for _, terminal := range g.terminals() {
		if !parsed[terminal] && arbitrary.Thorough() {
			t.Errorf("%v of the block: no sentence with this terminal was parsed", terminal.Pos())
		}
	}
}

func (l language) checkPrinted(t *testing.T, g *grammar) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		if text := l.printed.Draw(t, "text"); !g.matches(text) {
			t.Fatalf("the grammar does not match %s", text)
		}
	})
	for _, text := range l.wrong {
		if err := l.parse(text); err == nil || g.matches(text) {
			t.Errorf("%q: the parser gives %v, and the grammar %t", text, err, g.matches(text))
		}
	}
}
