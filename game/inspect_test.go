package game_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
)

// drawBoard paints the last colour weakly.
func drawBoard(t *rapid.T) *board {
	g := drawTable(t)
	for colour := range maxColours {
		g.paint(t, colour, colour == maxColours-1)
	}
	return g.encode(t)
}

func (b *board) drawObjective(t *rapid.T, size int) (o game.Objective) {
	if size > 1 {
		left := rapid.IntRange(1, size-1).Draw(t, "left")
		o = b.drawObjective(t, left).And(b.drawObjective(t, size-left))
	} else if colour := rapid.IntRange(0, maxColours-1).Draw(t, "colour"); colour == maxColours-1 {
		o = game.Weak(b.set(colour))
	} else {
		o = game.Inf(b.set(colour))
	}
	if rapid.Bool().Draw(t, "negated") {
		return o.Not()
	}
	return o
}

func mustSolve(t *rapid.T, a *game.Arena, o game.Objective, solver game.Solver) *game.Solution {
	solution, err := game.Solve(a, o, solver)
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func rebuilt(o game.Objective) game.Objective {
	if leaf, ok := map[game.Op]func(game.Set) game.Objective{game.OpWeak: game.Weak, game.OpInf: game.Inf, game.OpFin: game.Fin}[o.Op()]; ok {
		return leaf(o.States())
	}
	join := map[game.Op]func(o, p game.Objective) game.Objective{game.OpAnd: game.Objective.And, game.OpOr: game.Objective.Or}[o.Op()]
	whole := rebuilt(o.Operands()[0])
	for _, operand := range o.Operands()[1:] {
		whole = join(whole, rebuilt(operand))
	}
	return whole
}

func isSimple(o game.Objective) bool {
	return !slices.ContainsFunc(o.Operands(), func(p game.Objective) bool { return p.Op() == o.Op() || p.Op() == game.OpWeak || !isSimple(p) })
}

func TestObjectivesCanBeTakenApartAndRebuilt(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		b := drawBoard(t)
		given := b.drawObjective(t, rapid.IntRange(1, 7).Draw(t, "size"))
		var seen game.Objective
		want := mustSolve(t, b.arena, given, solverFunc(func(g *game.Game) (game.Set, error) {
			seen = g.Objective()
			return game.EmersonLei{}.Solve(g)
		}))
		if !isSimple(seen) {
			t.Fatal("a solver sees a weak operand, or a nested chain")
		}
		for _, o := range []game.Objective{given, seen} {
			if mustSolve(t, b.arena, rebuilt(o), nil).Region != want.Region {
				t.Fatalf("the rebuilt %v has another region", o.Op())
			}
		}
	})
}

func TestTheZeroObjectiveHasNoParts(t *testing.T) {
	if o := (game.Objective{}).Not(); o.Op().String() != "None" || o.Operands() != nil || o.States().Manager() != nil {
		t.Errorf("got %v, %v and %v", o.Op(), o.Operands(), o.States())
	}
}

func TestAUsersSolverWinsGeneralizedBuchiGames(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		b, goals := drawBoard(t), rapid.IntRange(1, maxColours).Draw(t, "goals")
		objective := game.Inf(b.set(0))
		for colour := 1; colour < goals; colour++ {
			objective = objective.And(game.Inf(b.set(colour)))
		}
		b.wins = func(colours uint) bool { return ^colours&(1<<goals-1) == 0 }
		solution, want := mustSolve(t, b.arena, objective, roundRobin{}), b.region()
		if diff := cmp.Diff(want, b.members(solution.Region)); diff != "" {
			t.Fatalf("region (-want +got):\n%s", diff)
		}
		b.checkStrategy(t, solution.Strategy, want)
	})
}

func TestAUsersMemoryReachesTheController(t *testing.T) {
	ctx, bits := context.Background(), 0
	formula, err := ltlfplus.Parse("AE(a & !b & Y !a) & AE(b & !a & Y !b) & EA(Y true & !(a & b & i))")
	if err != nil {
		t.Fatal(err)
	}
	spec := synth.Spec{Formula: formula, Inputs: []string{"i"}, Outputs: []string{"a", "b"}, Timing: game.Mealy}
	result, err := synth.Synthesize(ctx, spec, synth.WithSolver(solverFunc(func(g *game.Game) (game.Set, error) {
		inner, err := game.Solve(g.Arena(), g.Objective(), game.EmersonLei{})
		if err != nil {
			return game.Set{}, err
		}
		bits = len(inner.Strategy.Memory)
		return inner.Region, g.Follow(inner.Region, inner.Strategy)
	})))
	if err != nil {
		t.Fatal(err)
	}
	if err := synth.Verify(ctx, spec, result.Controller); err != nil || bits == 0 {
		t.Errorf("with %d bits of memory: %v", bits, err)
	}
}

func TestBadStrategiesAreNotFollowed(t *testing.T) {
	a, on := toggle(context.Background(), t)
	m := a.Manager()
	const latch, output = 0, 1
	bit := m.NewVar()
	memory := func(v bdd.Var, next bdd.Func) *game.Strategy {
		return &game.Strategy{Moves: m.True(), Memory: []game.Latch{{Var: v, Next: next}}}
	}
	for _, c := range []struct {
		s    *game.Strategy
		want string
	}{
		{nil, "no strategy"},
		{&game.Strategy{}, "no strategy"},
		{&game.Strategy{Moves: m.Var(bit)}, "does not know"},
		{&game.Strategy{Moves: on}, "without a move"},
		{memory(latch, on), "two roles"},
		{memory(output, on), "two roles"},
		{memory(bit, bdd.Func{}), "not a function"},
		{memory(bit, m.Var(output)), "not a function"},
	} {
		_, err := game.Solve(a, game.Inf(on), solverFunc(func(g *game.Game) (game.Set, error) { return m.True(), g.Follow(m.True(), c.s) }))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
	if _, err := game.Solve(a, game.Inf(on).Or(game.Fin(on)), roundRobin{}); !errors.Is(err, game.ErrObjective) {
		t.Errorf("got %v, want ErrObjective", err)
	}
}
