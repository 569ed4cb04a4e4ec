package synth_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
)

// savedInVersion1 stands for what users keep, and is never regenerated. Its output
// is its input or a free choice, and its goal is that the input has been true.
const savedInVersion1 = `obligo controller 1
input "t\u00fcr auf"
2 read 0
4 read 1
6 latch 9
8 and 3 7
10 and 3 5
output "\xff" 11
goal 6
check 1190960097
`

func marshal(t fataler, c *synth.Controller) string {
	text, err := c.MarshalText()
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text)
}

func checkLoadsAs(t fataler, text string, want *synth.Controller) {
	t.Helper()
	var got synth.Controller
	if err := got.UnmarshalText([]byte(text)); err != nil || !got.Equal(want) {
		t.Fatalf("%v; saved\n%sand loaded\n%s", err, text, marshal(t, &got))
	}
}

// resealed gives a changed text the right checksum.
func resealed(text string) string {
	body, _, _ := strings.Cut(text, "check ")
	return fmt.Sprintf("%scheck %d\n", body, crc32.ChecksumIEEE([]byte(body)))
}

func TestControllersSurviveTextAndNoticeDamage(t *testing.T) {
	checkLoadsAs(t, marshal(t, new(synth.Controller)), new(synth.Controller))
	arbitrary.Check(t, 300, func(t *rapid.T) {
		c := (*synth.Controller)(circuit.WrapMachine(arbitrary.Machines().Draw(t, "machine")))
		text := marshal(t, c)
		checkLoadsAs(t, text, c)
		checkLoadsAs(t, "\uFEFF"+strings.ReplaceAll(text, "\n", "\r\n\t"), c)

		at, changed := rapid.IntRange(0, len(text)-2).Draw(t, "at"), []byte(text)
		changed[at] ^= 1 << rapid.IntRange(0, 7).Draw(t, "bit")
		for _, damaged := range []string{text[:at], text[:at] + text[at+1:], string(changed)} {
			var got synth.Controller
			if got.UnmarshalText([]byte(damaged)) == nil && !got.Equal(c) {
				t.Fatalf("another controller was loaded from\n%s", damaged)
			}
		}
	})
}

func TestResultsSurviveJSON(t *testing.T) {
	t.Parallel()
	eachReference(t, 2, func(spec synth.Spec, _ bool) {
		want, err := synth.Synthesize(context.Background(), spec)
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(want)
		var got *synth.Result
		if err := errors.Join(err, json.Unmarshal(text, &got)); err != nil || !cmp.Equal(want, got) {
			t.Fatalf("%v in %s", err, text)
		}
	})
}

func TestControllersFromFilesSurviveText(t *testing.T) {
	arbitrary.Check(t, 100, func(r *rapid.T) {
		c := (*synth.Controller)(circuit.WrapMachine(arbitrary.Machines().Draw(r, "machine")))
		for _, f := range formats() {
			loaded := f.load(t, f.save(t, c))
			checkLoadsAs(r, marshal(r, loaded), loaded)
		}
	})
}

func TestVersion1IsStillRead(t *testing.T) {
	var c synth.Controller
	if err := c.UnmarshalText([]byte(savedInVersion1)); err != nil {
		t.Fatal(err)
	}
	run := c.Start()
	for _, open := range []bool{false, true} {
		if outputs := run.Step(map[string]bool{"tür auf": open}); outputs["\xff"] != open || run.GoalReached() != open {
			t.Errorf("on %t: %v, and the goal is %t", open, outputs, run.GoalReached())
		}
	}
}

func TestBadSavedControllersAreRefused(t *testing.T) {
	changed := func(old, replacement string) string { return strings.Replace(savedInVersion1, old, replacement, 1) }
	forged := func(old, replacement string) string { return resealed(changed(old, replacement)) }
	for text, want := range map[string]string{
		"":                                   `1:1: expected "obligo controller" and a version`,
		"obligo controller 2 {}":             `1:19: the controller was saved in version "2"`,
		changed("and 3 5", "and 2 5"):        "10:7: the checksum does not match",
		savedInVersion1 + "goal 6":           "11:1: expected the end of the text",
		forged("read 1", "read 0"):           "4:8: input 0 is read twice",
		forged("read 1", "read 4294967295"):  "4:8: expected the number of an input",
		forged("4 read", "6 read"):           `4:1: expected "4"`,
		forged("latch 9", "latch 12"):        "5:9: there is no wire 12",
		forged("latch 9", "latch 429496729"): "5:9: there is no wire 429496729",
		forged("and 3 7", "and 3 8"):         "6:9: expected an earlier wire",
		forged("and 3 7", "or 3 7"):          `6:3: expected "read", "latch" or "and"`,
		forged(`" 11`, `" 12`):               "8:15: expected an earlier wire",
		forged(`"\xff"`, `"t\u00fcr auf"`):   "8:8: the name",
		forged(`"\xff"`, "ack"):              "8:8: expected a name",
		forged("goal 6", "goal 7"):           "9:6: the goal 7 is no latch",
		forged("goal 6", "goal 8"):           "9:6: the goal 8 is no latch",
	} {
		var c synth.Controller
		var fault *ltlf.SyntaxError
		if err := c.UnmarshalText([]byte(text)); !errors.As(err, &fault) || !strings.HasPrefix(err.Error(), want) || !c.Equal(new(synth.Controller)) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzUnmarshalText(f *testing.F) {
	f.Add(savedInVersion1)
	for seed := range 4 {
		f.Add(marshal(f, (*synth.Controller)(circuit.WrapMachine(arbitrary.Machines().Example(seed)))))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, text := range []string{text, resealed(text)} {
			var c synth.Controller
			if err := c.UnmarshalText([]byte(text)); err != nil {
				if fault := new(ltlf.SyntaxError); !errors.As(err, &fault) {
					t.Fatalf("%v has no place", err)
				}
				continue
			}
			checkLoadsAs(t, marshal(t, &c), &c)
			c.Start().Step(nil)
			if err := aiger.Write(context.Background(), io.Discard, &c); err != nil {
				t.Fatal(err)
			}
		}
	})
}
