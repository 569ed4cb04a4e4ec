package ccode_test

import (
	"context"
	"os/exec"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/ccode"
	"github.com/ltlfplus/obligo/synth/contract"
)

func sourceOf(t *testing.T, text string) string {
	rules, err := contract.Parse(context.Background(), "plant.contract", text)
	if err != nil {
		t.Fatal(err)
	}
	c, err := rules.Synthesize(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	var source strings.Builder
	if err := ccode.WriteContract(context.Background(), &source, c, ccode.WithPrefix("plant")); err != nil {
		t.Fatal(err)
	}
	return source.String()
}

const plant = "input 温度: 0..3, 湿度: 0..3\ninput concept[2]: -1..1\noutput fan, doorOpen\noutput mode: {off, 強, Low}\nguarantee G(fan <-> 温度 > 湿度)"

func TestChangedNamesAreGivenInComments(t *testing.T) {
	source := sourceOf(t, plant)
	for _, line := range []string{
		`int32_t s; /* "温度": 0 to 3 */`, `int32_t s_2; /* "湿度": 0 to 3 */`, `bool fan;`, `bool dooropen; /* "doorOpen" */`,
		`int32_t mode; /* plant_mode_off to plant_mode_low */`, `plant_mode_off,`, `plant_mode, /* "mode" = "強" */`, `plant_mode_low, /* "mode" = "Low" */`,
	} {
		if !strings.Contains(source, "\n    "+line+"\n") {
			t.Errorf("there is no line %s", line)
		}
	}
}

// keywords are those of C23 and C++26.
const keywords = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl concept
	const consteval constexpr constinit const_cast continue contract_assert co_await co_return co_yield decltype default delete do double
	dynamic_cast else enum explicit export extern false final float for friend goto if import inline int long module mutable namespace new
	noexcept not not_eq nullptr operator or or_eq override private protected public register reinterpret_cast requires restrict return short
	signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename typeof
	typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq _Atomic _BitInt _Bool _Generic`

func TestAnyNameCompilesAsCAndAsCPlusPlus(t *testing.T) {
	names := append(strings.Fields(keywords), "Requires", "/*", "*/*", "???/", "a\\\n", "\u202eright to left")
	names = append(names, arbitrary.AwkwardNames()...)
	machine := arbitrary.Machine(1, arbitrary.Shape{Inputs: names, Outputs: names, Latches: 3, Gates: 50})
	var source strings.Builder
	if err := ccode.Write(context.Background(), &source, (*synth.Controller)(circuit.WrapMachine(machine))); err != nil {
		t.Fatal(err)
	}
	source.WriteString(sourceOf(t, plant))
	for _, c := range []struct{ compiler, language, standard, use string }{
		{"cc", "c", "c99", "in->requires + in->typeof_unqual + p->concept[1]"},
		{"cc", "c", "c2x", "in->requires + in->typeof_unqual_ + p->concept[1]"},
		{"c++", "c++", "c++11", "in->requires_ + in->typeof_unqual + p->concept_[1]"},
		{"c++", "c++", "c++2b", "in->requires_ + in->typeof_unqual + p->concept_[1]"},
	} {
		t.Run(c.standard, func(t *testing.T) {
			compile := func(text string) ([]byte, error) {
				cmd := exec.Command(c.compiler, "-x", c.language, "-std="+c.standard, "-pedantic", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", "-")
				cmd.Stdin = strings.NewReader(text)
				return cmd.CombinedOutput()
			}
			if _, err := compile("int main(void) { return 0; }\n"); err != nil {
				t.Skipf("no %s on PATH knows this standard", c.compiler)
			}
			user := "int use(controller_inputs *in, plant_inputs *p) { return in->controller_FIELD_requires + " + c.use + "; }\n"
			if output, err := compile(source.String() + user); err != nil {
				t.Errorf("%v\n%.3000s", err, output)
			}
		})
	}
}
