package control

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/runtime"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
)

// machineBy returns the machine that a route makes for a drawn contract, or nil if there is no honest one.
func machineBy(text string, route func(*Win) *circuit.Machine) *circuit.Machine {
	meter := budget.New(context.Background())
	c := meaning.Of(tree.Parse(meter, "drawn", text), model.Settings{})
	var wishes []*syntax.Node
	for _, r := range c.Wishes {
		wishes = append(wishes, r.Formula)
	}
	if w := Solve(meter, c, wishes); w != nil && w.s.exploited == nil {
		return route(w)
	}
	return nil
}

// plainly has a move for every state, and simplifies nothing.
func plainly(w *Win) *circuit.Machine {
	c := w.chooser(false)
	p := newPolicy(c.choose(c.m.True()), c.habits.low)
	for i := range p {
		p[i].value = p[i].on
	}
	return c.finish(p).Machine
}

func TestLeavingOutStatesChangesNoRun(t *testing.T) {
	routes := map[string]func(*Win) *circuit.Machine{
		"step by step": func(w *Win) *circuit.Machine { return w.Outcome().Machine },
		"all at once": func(w *Win) *circuit.Machine {
			c := w.chooser(false)
			return c.finish(c.policy(c.whereReached(c.choose(c.m.True())))).Machine
		},
		"after sifting": func(w *Win) *circuit.Machine {
			c := w.chooser(false)
			c.siftFrom = 1
			return c.finish(c.policy(c.reachedMoves())).Machine
		},
	}
	compared := 0
	arbitrary.Check(t, 300, func(t *rapid.T) {
		text := explicit.Draw(t).Text
		plain := machineBy(text, plainly)
		if plain == nil {
			return
		}
		compared++
		for name, route := range routes {
			if !modelcheck.Equivalent(budget.New(context.Background()), plain, machineBy(text, route)) {
				t.Fatalf("%sgets another controller %s", text, name)
			}
		}
	})
	if compared < 30 {
		t.Errorf("only %d contracts had a controller", compared)
	}
}

func TestTheShortcutsForLargeContractsKeepFaith(t *testing.T) {
	forced := 0
	arbitrary.Check(t, 300, func(t *rapid.T) {
		drawn := explicit.Draw(t)
		machine := machineBy(drawn.Text, func(w *Win) *circuit.Machine {
			c := w.chooser(true)
			if c.forced {
				forced++
			}
			c.unforgiving, c.ahead, c.allowance = true, 0, 0
			return c.finish(c.policy(c.whereReached(c.choose(c.m.True())))).Machine
		})
		if machine == nil {
			return
		}
		g := drawn.Solve()
		loop, err := g.Close(runtime.Public(machine))
		if err == nil && g.Honest[0] {
			err = errors.Join(loop.CheckInterlocks(), loop.CheckHonesty())
		}
		if err != nil {
			t.Fatalf("%s%v", drawn.Text, err)
		}
	})
	if forced == 0 {
		t.Error("no contract left its controller without a choice")
	}
}

func TestAControllerWithoutAChoiceNeedsNoRegion(t *testing.T) {
	const text = `input level: 0..12
output pump
assume G(next(level) <= level + 1 - 2 * pump | next(level) = 0)
assume level < 5
guarantee !pump
guarantee G(next(pump) <-> next(level) >= 8 | pump & next(level) > 3)
guarantee G level <= 10
guarantee G F !pump`
	short := machineBy(text, func(w *Win) *circuit.Machine {
		c := w.chooser(true)
		if !c.forced {
			t.Error("the rules leave a choice")
		}
		return c.finish(c.policy(c.reachedMoves())).Machine
	})
	if !modelcheck.Equivalent(budget.New(context.Background()), short, machineBy(text, plainly)) {
		t.Error("the controllers differ")
	}
}

func TestManyOutputsGetTheLowestMoveWhetherTheyAreIndependentOrNot(t *testing.T) {
	const pairs = 40
	for _, stride := range []int{1, pairs / 2} {
		// Each input asks for one of two outputs, and the later one is to be it.
		text := fmt.Sprintf(`const n = %d
const k = %d
input a[n]
output b[2*n]
define first(i) = if k = 1 then 2*i else i
guarantee r[i in 0..n-1]: G(a[i] -> b[first(i)] | b[first(i) + (if k = 1 then 1 else n)])`, pairs, stride)
		run := runtime.Public(machineBy(text, func(w *Win) *circuit.Machine { return w.Outcome().Machine })).Start()
		inputs, outputs := make([]bool, pairs), make([]bool, 2*pairs)
		for step := range 50 {
			want := make([]bool, 2*pairs)
			for i := range inputs {
				inputs[i] = (i*i+step)%3 == 0
				if stride == 1 {
					want[2*i+1] = inputs[i]
				} else {
					want[pairs+i] = inputs[i]
				}
			}
			if run.StepBits(inputs, outputs); !slices.Equal(outputs, want) {
				t.Fatalf("%s\ngives %v for %v", text, outputs, inputs)
			}
		}
	}
}
