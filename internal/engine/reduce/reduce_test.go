package reduce

import (
	"context"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/engine/modelcheck"
	"github.com/ltlfplus/obligo/internal/engine/problem"
	"github.com/ltlfplus/obligo/internal/engine/symbolic"
	"github.com/ltlfplus/obligo/internal/logic/syntax"
	"github.com/ltlfplus/obligo/internal/logic/term"
	"github.com/ltlfplus/obligo/ltlf"
	"github.com/ltlfplus/obligo/ltlfplus"
)

// props returns two inputs and two outputs.
func props() []string { return []string{"a", "b", "x", "y"} }

func unreduced(setting problem.Setting, t term.Term) problem.Outcome {
	return symbolic.Engine{Construction: symbolic.Coloured}.Solve(setting, t)
}

// drawGame draws a goal for either player, from the shapes that the reductions look for and from none.
func drawGame(t *rapid.T) (*reducer, term.Term) {
	order := rapid.Permutation(props()).Draw(t, "order")
	p, some, others := order[0], order[:2], order[2:]
	anything := func(names ...string) ltlfplus.Formula {
		return arbitrary.Reactivity(arbitrary.Mixed(names...)).Draw(t, "anything")
	}
	var text string
	switch rapid.IntRange(0, 4).Draw(t, "shape") {
	case 0:
		text = fmt.Sprintf("(%v) & (%v)", anything(some...), anything(others...))
	case 1:
		text = fmt.Sprintf("A(G(%s <-> (%v))) & (%v)", p, arbitrary.PurePast(order[1:]...).Draw(t, "value"), anything(order...))
	case 2:
		rest := arbitrary.Future(order...).Draw(t, "rest")
		text = fmt.Sprintf("E(G(%s xor (%v)) & (%v))", p, arbitrary.PurePast(order[1:]...).Draw(t, "value"), rest)
	case 3:
		announced := ltlfplus.AE(ltlf.Eventually(arbitrary.Future(others...).Draw(t, "announced")))
		text = fmt.Sprintf("(AE(F(%s & X false)) <-> %v) & (%v)", p, announced, anything(order[1:]...))
	default:
		text = anything(order...).String()
	}
	f, err := ltlfplus.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	t.Log(text)
	terms, goal := term.Import(budget.New(context.Background()), syntax.PlusHandle(f).Node(), props(), true)
	player := rapid.SampledFrom(players())
	setting := problem.Setting{Terms: terms, Inputs: 2, First: player.Draw(t, "first"), Unpolished: true}
	return &reducer{Setting: setting, engine: unreduced}, player.Draw(t, "player").Goal(goal)
}

// check holds an outcome to the unreduced engine, and model-checks its strategy against the whole formula.
func (r *reducer) check(t *rapid.T, game term.Term, outcome problem.Outcome) {
	if want := unreduced(r.Setting, game).Winner; outcome.Winner != want {
		t.Fatalf("the system wins: %v, want %v", outcome.Winner, want)
	}
	meter := r.Terms.Meter
	open, drivers := circuit.NewBuilder(meter), map[int]circuit.Wire{}
	for prop := range props() {
		if r.Owner(prop) == outcome.Winner {
			drivers[prop] = circuit.False
		}
	}
	outcome.Strategy(open, drivers)
	b := circuit.NewBuilder(meter)
	drivers = b.Close(open.Nodes, drivers)
	for prop, driver := range drivers {
		if r.Owner(prop) != outcome.Winner {
			t.Fatalf("the winner sets the loser's %s", props()[prop])
		}
		if outcome.Winner == r.First && b.Nodes.Answers([]circuit.Wire{driver}) {
			t.Fatalf("%s answers a move that is yet to come", props()[prop])
		}
	}
	loss := latch.New(r.Terms, b, func(prop int) circuit.Wire {
		if driver, ok := drivers[prop]; ok {
			return driver
		}
		return b.Input(prop)
	}).Condition(outcome.Winner.Goal(game).Not())
	model := modelcheck.New(meter, b.Nodes, loss.Sets, nil)
	model.Explore(model.Manager.True())
	if run := model.Accepted(loss.Accept); run != nil {
		t.Fatalf("the winner loses the run %v", run.Steps)
	}
}

func TestEachReductionAloneKeepsTheWinnerAndAWinningStrategy(t *testing.T) {
	for name, of := range map[string]func(*reducer) reduction{
		"polarity":      func(r *reducer) reduction { return r.fixPolarities },
		"definitions":   func(r *reducer) reduction { return r.substituteDefinitions },
		"announcements": func(r *reducer) reduction { return r.dropAnnouncement },
		"splitting":     func(r *reducer) reduction { return r.split },
		"first step":    func(r *reducer) reduction { return r.firstStep },
	} {
		t.Run(name, func(t *testing.T) {
			applied := 0
			arbitrary.Check(t, 400, func(t *rapid.T) {
				r, game := drawGame(t)
				if game.IsConstant() {
					return
				}
				outcome, ok := of(r)(game, func(smaller term.Term) problem.Outcome { return r.solve(smaller, 0) })
				if ok {
					applied++
					r.check(t, game, outcome)
				}
			})
			if applied < 10 {
				t.Errorf("it applied to only %d samples", applied)
			}
		})
	}
}

func TestAllReductionsTogetherKeepTheWinnerAndAWinningStrategy(t *testing.T) {
	arbitrary.Check(t, 400, func(t *rapid.T) {
		r, game := drawGame(t)
		r.check(t, game, Before(unreduced)(r.Setting, game))
	})
}

func TestMergingKeepsEveryPlay(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		r, game := drawGame(t)
		r.Inputs = len(props()) // the environment may choose any play on which the two differ
		if unreduced(r.Setting, r.Terms.Xor(game, Merged(r.Setting, game)).Not()).Winner != problem.System {
			t.Fatal("the merged formula differs")
		}
	})
}
