package syntax_test

import (
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/logic/scan"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

func hintsOf(t *testing.T, text string, settings syntax.Settings) (hints []string) {
	settings.Hint = func(h *scan.Error) { hints = append(hints, h.Error()) }
	if _, err := syntax.Parse(text, syntax.LTLf, settings); err != nil {
		t.Fatal(err)
	}
	return hints
}

func TestAStrongNextWarnsOfOtherToolsGrouping(t *testing.T) {
	for text, want := range map[string]string{
		"a -> b -> c":            `1:3: BLACK, LTLf2DFA and flloat would group "->" and "->" differently; taking the reading a -> (b -> c); add parentheses`,
		"a & b -> c":             `1:7: BLACK would group "->" and "&" differently; taking the reading (a & b) -> c;`,
		"G(a <-> b | c)":         `1:5: BLACK would`,
		"a <-> b <-> c":          `1:3: LTLf2DFA and flloat would`,
		"a <-> b -> c":           `1:3: BLACK would`,
		"a -> b <-> c":           `1:3: BLACK, LTLf2DFA, flloat and Syft 1 would`,
		"a U b U c":              `1:3: BLACK and Syft 1 would`,
		"a U b R c":              `1:3: BLACK and Syft 1 would`,
		"a R b U c":              `1:3: BLACK, LTLf2DFA and flloat would`,
		"a S b S c":              `1:3: BLACK would`,
		"a -> b & (c U d U e)":   `1:3: BLACK would`,
		"(a U b U c) & d -> e":   `1:4: BLACK and Syft 1 would`,
		"a -> (b -> c)":          "",
		"(a & b) -> X !c":        "",
		"a & b & c | d | e & f":  "",
		"a U b -> c R d":         "",
		"a U[1:2] b U c":         "",
		"a xor b -> c":           "",
		"G(a -> b) & F(c <-> d)": "",
	} {
		hints := hintsOf(t, text, syntax.Settings{Strong: true})
		if len(hints) != min(len(want), 1) || !strings.HasPrefix(strings.Join(hints, ""), want) {
			t.Errorf("%s: got %q, want %q", text, hints, want)
		}
		for _, quiet := range []syntax.Settings{{}, {Strong: true, Fixed: true}} {
			if hints := hintsOf(t, text, quiet); hints != nil {
				t.Errorf("%s with %+v: got %q", text, quiet, hints)
			}
		}
	}
}
