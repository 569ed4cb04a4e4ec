package part_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth/part"
)

type sides struct{ Inputs, Outputs []string }

func parse(t *testing.T, text string) sides {
	t.Helper()
	inputs, outputs, err := part.Parse(text)
	if err != nil {
		t.Errorf("%q: %v", text, err)
	}
	return sides{inputs, outputs}
}

var spellings = []string{
	".inputs: a b\n.outputs: c\n",
	".inputs a b\n.outputs c",
	".outputs: c\n.inputs: a, b,\n",
	".inputs:a,b;.outputs :c",
	"\n\n  .inputs\ta\n\tb\n\n.outputs c\n\n",
	"# who\n.inputs a /* x */ b // y\n.outputs \"c\" # z",
	"INPUTS: a b a\nOutput: c",
	".inputs a\n.outputs c\n.inputs b",
	"\uFEFF.inputs a\u00A0b\r\n.outputs c\r\n",
	"\xFF\xFE" + strings.Join(strings.Split(".inputs a b\r\n.outputs c", ""), "\x00") + "\x00",
}

func TestSpellings(t *testing.T) {
	for _, text := range spellings {
		if diff := cmp.Diff(sides{[]string{"a", "b"}, []string{"c"}}, parse(t, text)); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestSidesAndNames(t *testing.T) {
	for text, want := range map[string]sides{
		".inputs: a":              {[]string{"a"}, nil},
		".outputs":                {nil, []string{}},
		".inputs:\n.outputs: a":   {[]string{}, []string{"a"}},
		".inputs input outputs":   {[]string{"input", "outputs"}, nil},
		`.inputs ".outputs" "\n"`: {[]string{".outputs", "\n"}, nil},
		`.outputs req[3] "door open" COUNTER_0 x' a.b a-b tür G`: {
			nil, []string{"req[3]", "door open", "COUNTER_0", "x'", "a.b", "a-b", "tür", "G"},
		},
	} {
		if diff := cmp.Diff(want, parse(t, text)); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestFaults(t *testing.T) {
	many := []string{".inputs"}
	for i := range ltlf.MaxProps + 1 {
		many = append(many, "p"+strconv.Itoa(i))
	}
	for text, want := range map[string]string{
		"":                        `1:1: expected ".inputs" or ".outputs", found the end`,
		"a b":                     `1:1: expected ".inputs" or ".outputs", found "a"`,
		".inputs a\n.ouputs b":    `2:1: expected ".inputs" or ".outputs", found ".ouputs"`,
		".inputs a\nhidden: b":    `2:7: expected ".inputs" or ".outputs", found ":"`,
		".inputs a\n.outputs b a": `2:12: "a" is both an input and an output`,
		".inputs é & b":           `1:11: unexpected character '&'`,
		".inputs \"a":             "1:9: the quotation mark is never closed",
		".inputs \xE9":            "1:9: byte 0xE9 is not valid UTF-8",
		strings.Join(many, "\n"):  "131074:1: there are more propositions than the limit",
	} {
		inputs, outputs, err := part.Parse(text)
		var fault *ltlf.SyntaxError
		if inputs != nil || outputs != nil || !errors.As(err, &fault) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		inputs, outputs, err := part.Parse(text)
		if err != nil {
			if fault := new(ltlf.SyntaxError); !errors.As(err, &fault) {
				t.Fatalf("an error of type %T: %v", err, err)
			}
			return
		}
		var clean []string
		for heading, names := range map[string][]string{".inputs": inputs, ".outputs": outputs} {
			if names != nil {
				clean = append(clean, heading)
			}
			for _, name := range names {
				clean = append(clean, strconv.Quote(name))
			}
		}
		if diff := cmp.Diff(sides{inputs, outputs}, parse(t, strings.Join(clean, " "))); diff != "" {
			t.Error(diff)
		}
	})
}

func ExampleParse() {
	inputs, outputs, err := part.Parse(".outputs: grant, \"door open\"\n.inputs req[0] req[1]")
	fmt.Printf("%q %q %v\n", inputs, outputs, err)
	// Output: ["req[0]" "req[1]"] ["grant" "door open"] <nil>
}
