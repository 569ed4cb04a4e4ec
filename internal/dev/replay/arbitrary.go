package replay

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/synth/contract"
)

var contracts = flag.Int("replay.contracts", 12, "how many random contracts generated code must follow")

// skeleton is a contract in which each <kind> stands for one of its productions.
const skeleton = `<timing>
const k = 2
const table = [3, -1, 0, 2]
input n: -1..2, a, b
output y: 1..3, mode: {off, low, high}, x
var v: 0..3 = <digit> becomes <update>
define busy = <input>
define both(p, q) = p & Y q
assume <assumption>
guarantee <definition>
guarantee <rule>
<role> <rule>
prefer <output>
`

var productions = map[string][]string{
	"timing": {"", "", "", "timing moore"},
	"role":   {"guarantee", "guarantee", "interlock"},
	"digit":  {"0", "1", "2"},
	"input":  {"a", "!b", "n > 0", "a & n != 1", "Y a", "a S b", "O[0:2] b", "H[1:2] a", "prev(n) < n", "n in {0, k}"},
	"known":  {"<input>", "<input>", "busy", "v = <digit>", "v >= k", "<mixed>"},
	"mixed": {
		"(<known> <-> <known>)", "((<known>) != (<known>))", "!(<known> | <known>)", "<number> <= <number>", "<number> = <number>", "first",
		"(if <known> then <known> else <known>)", "Y[2] (<known>)", "prev(prev(n)) = n", "(any i in 0..1: table[i + 1] = n)", "prev(mode) = mode",
		"O (<known>)", "WY (<known>)", "(sum i in 0..2: table[i] > n) = k", "both(<known>, <known>)",
	},
	"output": {"x", "!x", "y > 1", "y = k", "mode = low", "mode != off"},
	"number": {"n", "v", "k", "table[v]", "(n + v)", "(v * n)", "((n - v) / 2)", "(n % k)", "abs(n - 1)", "(a + b)", "(if <known> then v else -n)"},
	"update": {"if <input> then min(v + 1, 3) else 0", "(v + x) % 4", "if next(x) then v else y", "max(n, 0)", "v + a - b"},
	"assumption": {
		"G F a", "G(a -> X !a)", "G !(a & b)", "G(b -> G[1:2] !b)", "G(x -> F[0:2] a)", "n = 0", "G(next(n) <= n + 1)", "G(a -> a U b)", "G(b -> X a) & G(x -> n > 0 U a)",
	},
	"definition": {
		"G(x <-> <known>)", "G(x <-> !a)", "G(!x <-> <mixed>)", "G(next(mode) = if <known> then mode else off)",
		"G(y = max(1, min(<number>, 3)))", "G(next(y) = 1 + <number> % 3)", "G(<known> -> next(y) = y)",
		"G(mode = if <known> then low else if <known> then off else high)", "G(next(x) <-> <number> < <number>)",
	},
	"rule": {
		"G(<known> -> <output>)", "G(<known> -> X <output>)", "G(<known> -> F[0:2] <output>)", "G(<known> -> G[1:2] <output>)",
		"G(<known> -> X[2] <output>)", "<output>", "G(<known> -> (<output>) W b)", "G(G[0:1] a -> X <output>)",
		"G(if <known> then <output> else X <output>)", "G(<known> & X a -> G[1:3] <output>)", "G(<known> -> F[1:3] <output>)", "G(b -> G <output>)",
	},
}

var (
	goals = []string{"", "guarantee G F <output>", "guarantee G(<known> -> (<output>) U (<output>))", "guarantee G(<known> -> F <output>)\nguarantee G(<known> -> F <output>)"}
	hole  = regexp.MustCompile(`<[a-z]+>`)
)

func expanded(text string, random *rand.Rand) string {
	return hole.ReplaceAllStringFunc(text, func(kind string) string {
		choices := productions[kind[1:len(kind)-1]]
		return expanded(choices[random.IntN(len(choices))], random)
	})
}

// arbitraryControllers returns those of random contracts. Some contracts also get the
// circuit of the one before, or a random one, of which none of their rules need be true.
func arbitraryControllers(t testing.TB, random *rand.Rand) (controllers []*contract.Controller) {
	ctx := context.Background()
	for made := 0; made < *contracts; {
		c := parsed(t, expanded(skeleton+goals[random.IntN(len(goals))], random))
		controller, err := c.Synthesize(ctx)
		if errors.Is(err, contract.ErrUnrealizable) {
			continue
		}
		if err != nil {
			t.Fatal(fmt.Errorf("%w\n%v", err, c))
		}
		made++
		wires := controller.Wires()
		switch made % 4 {
		case 2:
			wires = controllers[len(controllers)-1].Wires()
		case 0:
			shape := arbitrary.Shape{Inputs: wires.Inputs(), Outputs: wires.Outputs(), Latches: 3, Gates: 12, Choices: 1}
			wires = runtime.Public(arbitrary.Machine(random.Uint64(), shape))
		}
		if controller, err = c.Bind(ctx, wires); err != nil {
			t.Fatal(err)
		}
		controllers = append(controllers, controller)
	}
	return controllers
}
