package hoa_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/hoa"
)

// follower repeats its input one step later.
const follower = `HOA: v1
States: 2
Start: 0
AP: 2 "i" "o"
Acceptance: 0 t
controllable-AP: 1
--BODY--
State: 0
[!0&!1] 0
[0&!1] 1
State: 1
[!0&1] 0
[0&1] 1
--END--
`

func edited(oldAndNew ...string) string { return strings.NewReplacer(oldAndNew...).Replace(follower) }

func inUTF16(s string) string {
	encoded := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(s)) {
		encoded = append(encoded, byte(unit), byte(unit>>8))
	}
	return string(encoded)
}

var spellings = map[string]string{
	"verdict":       "REALIZABLE\n" + follower,
	"one line":      strings.ReplaceAll(follower, "\n", " "),
	"Windows":       "\uFEFF" + strings.TrimSpace(strings.ReplaceAll(follower, "\n", "\r\n")),
	"UTF-16":        inUTF16(follower),
	"comments":      edited("&", " /* a /* nested */ one */ & "),
	"other headers": edited("States: 2", `tool: "x" "1.0" name: "--BODY--" properties: deterministic !complete properties: weak acc-name: all`),
	"aliases":       edited("Start: 0", "Alias: @i 0 Alias: @idle-low !(@i | 1) Start: 0", "!0&!1", "@idle-low"),
	"marks":         edited("0 t", "2 t", "State: 1", `State: 1 "name" {0 1}`, "] 0", "] 0 {}"),
	"renumbered":    edited("States: 2", "", "Start: 0", "Start: 7", "State: 0", "State: 3 State: 7", "] 0", "] 7"),
	"outputs first": edited(`"i" "o"`, `"o" "i"`, "AP: 1", "AP: 0", "[0&!1]", "[1&!0]", "[!0&1]", "[!1&0]"),
	"no spaces":     `HOA:v1 States:2Start:0AP:2"i""o"Alias:@a 0Alias:@i@a Acceptance:0t controllable-AP:1x:1--BODY--State:0[!@i&!1]0[0&!1]1State:1[!0&1]0[0&1]1--END--`,
	"condition":     edited("0 t", "1 (f | (t)) & (Inf(0) | t)"),
	"all accepting": edited("0 t", "2 Inf(0) & Fin(1) & Inf(!1) & Fin(!0)", "State: 0", "State: 0 {0}", "&1] 0", "&1] 0 {0}", "&1] 1", "&1] 1 {0}"),
	"twin states":   edited("States: 2", "Start: 0 Start: 2", "--END--", "[!0&1] 2 State: 2 [!0&!1] 2 [!0&!1] 0 [0&!1] 1 --END--"),
	"overlaps":      edited("[0&1] 1", "[0&1] 1 [!!0&1&t | f] 1 [f] 0 [0&!0] 0"),
}

func TestSpellingsOfOneMachine(t *testing.T) {
	want := write(t, read(t, follower))
	for name, file := range spellings {
		if diff := cmp.Diff(want, write(t, read(t, file))); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestStateLabelsAndImplicitLabels(t *testing.T) {
	blinker := read(t, `HOA: v1 Start: 0 AP: 1 "o" controllable-AP: 0 Acceptance: 0 t --BODY-- State: [0] 0 1 State: [!0] 1 0 --END--`)
	if diff := cmp.Diff([][]bool{{true, false}, {false, false}, {true, false}}, behaviour(blinker, make([][]bool, 3))); diff != "" {
		t.Error(diff)
	}
	watcher := read(t, `HOA: v1 Start: 0 AP: 2 "a" "b" controllable-AP: Acceptance: 0 t
		--BODY-- State: 0 0 1 0 0 State: 1 "obligo:goal" 1 1 1 1 --END--`)
	if diff := cmp.Diff([][]bool{{false}, {false}, {true}}, behaviour(watcher, [][]bool{{false, true}, {true, true}, {true, false}})); diff != "" {
		t.Error(diff)
	}
}

func TestOpenOutputsAreFreeChoices(t *testing.T) {
	for _, test := range []struct {
		edges, formula string
		holds          bool
	}{
		{"[t] 0", "!p", false},
		{"[1 | 2] 0", "p | q", true},
		{"[1 | 2] 0", "p", false},
		{"[1 | 2] 0", "!(p & q)", false},
		{"[1&!2] 0 [!1&2] 0", "p xor q", true},
		{"[1&!2] 0 [!1&2] 0", "q", false},
		{"[1&!2] 0 [!1&2] 0", "p", false},
		{"[0&1&2] 0 [!0&!2] 0", "(i -> p) & (i <-> q)", true},
		{"[0&1&2] 0 [!0&!2] 0", "i <-> p", false},
	} {
		c := read(t, `HOA: v1 Start: 0 AP: 3 "i" "p" "q" controllable-AP: 1 2 Acceptance: 0 t --BODY-- State: 0 `+test.edges+" --END--")
		f, err := ltlfplus.Parse("A(G(" + test.formula + "))")
		if err != nil {
			t.Fatal(err)
		}
		err = synth.Verify(ctx, synth.Spec{Formula: f, Inputs: c.Inputs(), Outputs: c.Outputs(), Timing: game.Mealy}, c)
		if (err == nil) != test.holds {
			t.Errorf("%s against %s: %v", test.edges, test.formula, err)
		}
	}
}

// Verify also refutes a controller that has lost its Moore timing.
func TestStrategiesVerifyAfterARoundTrip(t *testing.T) {
	for i, p := range corpus.Problems(t) {
		spec := synth.Spec{Formula: p.Formula, Inputs: p.Inputs, Outputs: p.Outputs, Timing: []game.Timing{game.Moore, game.Mealy}[i%2]}
		result, err := synth.Synthesize(ctx, spec)
		if err != nil {
			t.Fatalf("%s: %v", p.Text, err)
		}
		c := result.Controller
		if !result.Realizable {
			c, spec = result.CounterStrategy, spec.Dual()
		}
		if err := synth.Verify(ctx, spec, read(t, write(t, c))); err != nil {
			t.Errorf("%s: %v", p.Text, err)
		}
	}
}

var faults = map[string]string{
	`1:1: expected "HOA:", found the end`:                          "",
	`1:1: expected "HOA:", found "aag"`:                            "aag 0 0 0 0 0",
	"1:1: the file has the verdict UNREALIZABLE":                   "UNREALIZABLE\n",
	"1:6: expected the version v1":                                 edited("v1", "v2"),
	"2:9: more than 65536 states":                                  edited("States: 2", "States: 1000000000"),
	`2:9: the number "99999999999" is too large`:                   edited("States: 2", "States: 99999999999"),
	`2:1: the header "Extra" is not supported`:                     edited("States", "Extra"),
	"2:1: this is a game":                                          edited("States", "spot-state-player"),
	"3:1: a controller has only one States:":                       edited("Start: 0", "States: 2"),
	"7:1: a controller needs the header Start":                     edited("Start: 0", ""),
	"5:15: this automaton is no controller: its acceptance":        edited("0 t", "1 Inf(0)", "State: 1", "State: 1 {0}", "[0&1] 1", "[0&1] 1 {0 0 0}"),
	"5:15: this automaton is no controller: its":                   edited("0 t", "1 t & Fin(0)", "[0&1] 1", "[0&1] 1 {0}"),
	"5:16: expected t, f, Inf or Fin":                              edited("0 t", "0 (0)"),
	"3:8: there is no state 2":                                     edited("Start: 0", "Start: 2"),
	"3:9: this automaton is no controller: it branches":            edited("Start: 0", "Start: 0&1"),
	"4:5: more than 131072 propositions":                           edited("AP: 2", "AP: 1000000000"),
	"4:5: AP: must be followed by exactly 3":                       edited("AP: 2", "AP: 3"),
	`4:11: the proposition "i" is listed twice`:                    edited(`"o"`, `"i"`),
	"5:15: this automaton is no controller: its accept":            edited("0 t", "1 Inf(0)"),
	"6:18: there is no proposition 2":                              edited("AP: 1", "AP: 2"),
	"7:1: a controller needs the header controllable":              edited("controllable-AP: 1", ""),
	`2:20: the alias "@a" is defined twice`:                        edited("States: 2", "Alias: @a t Alias: @a f"),
	`9:2: the alias "@a" has not been defined`:                     edited("!0&!1", "@a"),
	"9:2: there is no proposition 5":                               edited("!0&!1", "5"),
	"9:10001: the nesting is deeper":                               edited("!0&!1", strings.Repeat("(", 1_000_000)[1:]+"0"),
	"8:8: state 0 is not complete: it has no edge for the input i": edited("[0&!1] 1", ""),
	"10:1: either state 0 has a label":                             edited("[0&!1] ", ""),
	"8:8: without labels, state 0 needs 2^2 edges":                 edited("[0&!1] ", "", "[!0&!1] ", ""),
	"10:8: state 1 is not listed":                                  edited("States: 2", "", "State: 1", "State: 2"),
	"11:8: state 0 is listed twice":                                edited("State: 1", "State: 0"),
	"14:1: the tool that wrote the automaton aborted":              edited("--END--", "--ABORT--"),
	`15:1: expected an edge, "State:" or "--END--"`:                edited("--END--", ""),
	"15:1: a second automaton":                                     follower + follower,
}

func TestFaultsAreNamedAndPlaced(t *testing.T) {
	for want, file := range faults {
		_, err := hoa.Read(ctx, strings.NewReader(file))
		var placed *ltlf.SyntaxError
		if !errors.As(err, &placed) || !strings.HasPrefix(err.Error(), want) || errors.Is(err, hoa.ErrTooLarge) != strings.Contains(want, "65536") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, files := range []map[string]string{spellings, faults} {
		for _, file := range files {
			f.Add(file[:min(len(file), 1000)])
		}
	}
	f.Fuzz(func(t *testing.T, file string) {
		limited, cancel := context.WithTimeout(bdd.WithMemoryLimit(ctx, 64<<20), time.Second)
		defer cancel()
		c, err := hoa.Read(limited, strings.NewReader(file))
		if err != nil {
			var placed *ltlf.SyntaxError
			if !errors.As(err, &placed) && !errors.Is(err, bdd.ErrMemory) && limited.Err() == nil {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		if hoa.Write(limited, io.Discard, c) != nil {
			return
		}
		steps := [][]bool{{true}, {false, true}, {true, true, true}, nil, {true, false, true}, nil}
		if diff := cmp.Diff(behaviour(c, steps), behaviour(read(t, write(t, c)), steps)); diff != "" {
			t.Fatal(diff)
		}
	})
}
