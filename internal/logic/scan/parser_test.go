package scan_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/logic/scan"
)

var lexicon = scan.Lexicon{Symbols: []string{"(", ")", "--", "-", "^", "+"}, Punctuation: "_"}

func TestScanner(t *testing.T) {
	var got []scan.Token
	for s := scan.NewScanner("a_1 12 1a---/* /* */ */\"x\\\"\" // y\né", &lexicon); s.Token.Kind != scan.End; {
		got = append(got, s.Next())
	}
	want := []scan.Token{
		{Kind: scan.Word, Text: "a_1", Offset: 0}, {Kind: scan.Number, Text: "12", Offset: 4}, {Kind: scan.Word, Text: "1a", Offset: 7}, {Kind: scan.Symbol, Text: "--", Offset: 9},
		{Kind: scan.Symbol, Text: "-", Offset: 11}, {Kind: scan.Quoted, Text: `"x\""`, Offset: 23}, {Kind: scan.Word, Text: "é", Offset: 34},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestQuotedNames(t *testing.T) {
	for quoted, want := range map[string]string{`""`: "", `"a\n\"\\"`: "a\n\"\\", `"\xFF\u00E9é"`: "\xFFéé", `"C:\dir"`: `C:\dir`} {
		if got := (scan.Token{Kind: scan.Quoted, Text: quoted}).Name(); got != want {
			t.Errorf("%s: got %q, want %q", quoted, got, want)
		}
	}
}

// A grouper reads arithmetic and writes it with all parentheses.
type grouper struct{ scan.Parser[string] }

func (*grouper) Infix(t scan.Token) scan.Binding {
	return map[string]scan.Binding{
		"+": {Level: 1, Assoc: scan.Chain}, "-": {Level: 2, Assoc: scan.Left}, "^": {Level: 3, Assoc: scan.Right},
	}[t.Text]
}

func (g *grouper) Operand() string {
	if g.Token.Text == "(" {
		return g.Group(")")
	}
	return g.Next().Text
}

func (*grouper) Combine(operator scan.Token, operands []string) string {
	return "(" + strings.Join(operands, operator.Text) + ")"
}

func TestExpression(t *testing.T) {
	for source, want := range map[string]string{
		"a+b+c":     "(a+b+c)",
		"a-b-c":     "((a-b)-c)",
		"a^b^c":     "(a^(b^c))",
		"a+b-c^d+e": "(a+(b-(c^d))+e)",
		"((a+b))^c": "((a+b)^c)",
		"(a\n b":    `2:2: expected an operator or the ")" that closes the "(" at 1:1, found "b"`,
		"a # b":     "1:3: unexpected character '#'",

		strings.Repeat("(", scan.MaxNesting+1): "1:10001: the nesting is deeper than the limit of 10000",
	} {
		var got string
		if err := budget.Catch(func() {
			g := &grouper{}
			g.Scanner, g.Grammar = scan.NewScanner(source, &lexicon), g
			got = g.Expression(scan.Loosest)
		}); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%.20q: got %s, want %s", source, got, want)
		}
	}
}
