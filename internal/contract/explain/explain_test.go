package explain_test

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/contract/explain"
	"github.com/ltlfplus/obligo/internal/contract/program"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/dev/replay"
	"github.com/ltlfplus/obligo/synth/contract"
)

// The tests of packages gocode and ccode run these programs against their circuits.

func programOf(c *contract.Controller) *program.Program {
	inner, _ := (*runtime.Handle[contract.Contract])(c).Parts()
	return explain.Program(budget.New(context.Background()), inner)
}

// notes returns "FIELD: NOTE" for each rule and variable that p names.
func notes(p *program.Program) (all []string) {
	for _, a := range p.Deciding {
		for _, c := range a.Cases {
			for _, note := range strings.Split(cmp.Or(c.Note, a.Note), ", ") {
				all = append(all, a.Target.Field.Name+": "+note)
			}
		}
	}
	return all
}

func TestTheExamplesSpeakOfTheirRules(t *testing.T) {
	for name, want := range map[string][]string{
		"door":    {"door: opens", "door: gentle"},
		"lift":    {"door: gentle"},
		"boiler":  {"level: physics", "heat: cut_off", "mode: warns"},
		"breaker": {"state: trips", "state: cools", "state: probing", "send: gate", "fails: var fails", "age: var age"},
	} {
		p := programOf(replay.Example(t, name))
		for _, note := range want {
			if !slices.Contains(notes(p), note) {
				t.Errorf("%s does not have %q among %q", name, note, notes(p))
			}
		}
		fields, _ := p.Fields()
		if p.Tables != nil || slices.ContainsFunc(fields, func(f *program.Field) bool { return strings.HasPrefix(f.Name, "memory") }) {
			t.Errorf("%s needs tables, or latches without a name", name)
		}
	}
}

func TestADefinitionThatTheCircuitBreaksIsNotTakenForTrue(t *testing.T) {
	const signals = "input n: 0..200\noutput m: 0..200\n"
	rules := replay.Synthesized(t, signals+"guarantee copies: G(m = n)").Contract()
	nearly := replay.Synthesized(t, signals+"guarantee G(m = if n = 137 then 5 else n)")
	c, err := rules.Bind(context.Background(), nearly.Wires())
	if err != nil {
		t.Fatal(err)
	}
	p := programOf(c)
	if p.Tables != nil || len(p.Deciding) != 2 || p.Deciding[1].Target.Field != p.Broken {
		t.Fatalf("there are tables, or other assignments than of m and the alarm: %q", notes(p))
	}
	cases := p.Deciding[0].Cases
	exception := slices.IndexFunc(cases, func(c program.Case) bool { return c.Value.Same(program.Number(5)) })
	if len(cases) != 2 || exception < 0 || cases[1-exception].Note != "copies" || cases[0].When.Args[1].Min != 137 {
		t.Errorf("m has %d cases, with the notes %q", len(cases), notes(p))
	}
}

func TestWhatHasNoShortListComesFromTables(t *testing.T) {
	const signals = "input a: 0..63, b: 0..63\noutput product: 0..63, same\nguarantee agrees: G(same <-> product = a)\n"
	given := replay.Synthesized(t, signals+"guarantee G(product = a * b % 64)")
	c, err := replay.Synthesized(t, signals).Contract().Bind(context.Background(), given.Wires())
	if err != nil {
		t.Fatal(err)
	}
	if p := programOf(c); p.Tables == nil || p.Deciding[0].Cases[0].Value.Op != program.Cells || !slices.Contains(notes(p), "same: agrees") {
		t.Errorf("the product should come from tables, and the rest from the rule: %q", notes(p))
	}
}

func TestWhatFollowsABrokenAssumptionIsSetApart(t *testing.T) {
	p := programOf(replay.Example(t, "boiler"))
	for name, most := range map[string]int{"level": 2, "heat": 6, "mode": 2} {
		a := p.Deciding[slices.IndexFunc(p.Deciding, func(a program.Assignment) bool { return a.Target.Field.Name == name })]
		if usual := len(a.Cases) - a.Exceptions; usual > most {
			t.Errorf("%s has %d cases besides its %d exceptions", name, usual, a.Exceptions)
		}
	}
}

func TestARuleThatForbidsOneValueDoesNotAskForAnother(t *testing.T) {
	got := notes(programOf(replay.Synthesized(t, `input a, b
output m: {low, mid, high}
guarantee forbids: G(m = high -> !a)
guarantee asks: G(b -> X m = mid)
prefer m = high`)))
	if !slices.Contains(got, "m: asks") || slices.Contains(got, "m: forbids") {
		t.Errorf("the notes are %q", got)
	}
}
