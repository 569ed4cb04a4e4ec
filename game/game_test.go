package game_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/engine/gameoption"
)

// agree checks each solver against the explicit solution, for both players.
func (b *board) agree(t *rapid.T, objective game.Objective, solvers ...game.Solver) {
	want := b.region()
	solve := func(a *game.Arena, o game.Objective, solver game.Solver, opts ...game.Option) *game.Solution {
		solution, err := game.Solve(a, o, solver, opts...)
		if err != nil {
			t.Fatalf("%T: %v", solver, err)
		}
		return solution
	}
	for _, solver := range solvers {
		whole := solve(b.arena, objective, solver)
		b.m.Collect()
		if diff := cmp.Diff(want, b.members(whole.Region)); diff != "" {
			t.Fatalf("%T: region (-want +got):\n%s", solver, diff)
		}
		if _, general := solver.(game.EmersonLei); !general && solver != nil && solver != (game.GR1{}) && solver != (game.GR1{Eager: true}) && len(whole.Strategy.Memory) > 0 {
			t.Fatalf("%T has memory", solver)
		}
		b.checkStrategy(t, whole.Strategy, want)
		if bare := solve(b.arena, objective, solver, game.WithoutStrategy()); bare.Region != whole.Region || bare.Strategy != nil {
			t.Fatalf("%T: the solution changes without a strategy", solver)
		}
		initial := solve(b.arena, objective, solver, game.WithInitialOnly())
		if initial.Won != want[0] || whole.Won != want[0] {
			t.Fatalf("%T: the initial state is won: %v and %v, want %v", solver, initial.Won, whole.Won, want[0])
		}
		b.checkStrategy(t, initial.Strategy, want[:1])
		if dual := solve(b.arena.Dual(), objective.Not(), nil); dual.Region != whole.Region.Not() {
			t.Fatalf("%T: the players' regions are not complementary", solver)
		}
	}
}

func TestSolversAgreeWithAnExplicitOneOnWeakGames(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		g := drawTable(t)
		g.paint(t, 0, true)
		g.wins = func(colours uint) bool { return colours == 1 }
		b := g.encode(t)
		b.agree(t, game.Weak(b.set(0)), game.Buchi{}, game.CoBuchi{}, game.SafeReach{}, game.SCC{}, game.EmersonLei{}, game.EagerSqueeze(), nil)
	})
}

func TestLayersTogetherAreTheStrategy(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		g := drawTable(t)
		g.paint(t, 0, true)
		g.wins = func(colours uint) bool { return colours == 1 }
		b := g.encode(t)
		m := b.arena.Manager()
		covered, together := m.False(), m.False()
		inLayers := gameoption.WithLayers[game.Game](func(where game.Set, moves bdd.Func) {
			covered, together = covered.Or(where), covered.IfElse(together, moves)
		})
		apart, err := game.Solve(b.arena, game.Weak(b.set(0)), nil, game.WithEveryLayerApart(), game.Option(inLayers))
		if err != nil {
			t.Fatal(err)
		}
		if apart.Region.IsFalse() { // there are no moves to keep apart
			return
		}
		if apart.Strategy != nil || !covered.IsTrue() {
			t.Fatal("the layers do not take the place of the strategy")
		}
		b.checkStrategy(t, &game.Strategy{Moves: together}, b.members(apart.Region))
	})
}

func TestBuchiAndCoBuchiAgreeWithAnExplicitSolver(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		g := drawTable(t)
		g.paint(t, 0, false)
		b := g.encode(t)
		g.wins = func(colours uint) bool { return colours == 1 }
		b.agree(t, game.Inf(b.set(0)), game.Buchi{}, game.EmersonLei{}, nil)
		g.wins = func(colours uint) bool { return colours == 0 }
		b.agree(t, game.Fin(b.set(0)), game.CoBuchi{}, game.EmersonLei{}, nil)
	})
}

func TestEmersonLeiAgreesWithAnExplicitSolver(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		g, weak := drawTable(t), rapid.IntRange(0, 2).Draw(t, "weak colours")
		for colour := range maxColours {
			g.paint(t, colour, colour >= maxColours-weak)
		}
		b := g.encode(t)
		var draw func(size int) (game.Objective, func(uint) bool)
		draw = func(size int) (o game.Objective, wins func(uint) bool) {
			if size == 1 {
				colour := rapid.IntRange(0, maxColours-1).Draw(t, "colour")
				if o = game.Inf(b.set(colour)); colour >= maxColours-weak {
					o = game.Weak(b.set(colour))
				}
				wins = func(colours uint) bool { return colours>>colour&1 == 1 }
			} else {
				left := rapid.IntRange(1, size-1).Draw(t, "left")
				p, pWins := draw(left)
				q, qWins := draw(size - left)
				o, wins = p.Or(q), func(colours uint) bool { return pWins(colours) || qWins(colours) }
			}
			if rapid.Bool().Draw(t, "negated") {
				loses := wins
				return o.Not(), func(colours uint) bool { return !loses(colours) }
			}
			return o, wins
		}
		for range 4 {
			var objective game.Objective
			objective, g.wins = draw(rapid.IntRange(2, 7).Draw(t, "size"))
			b.agree(t, objective, game.EmersonLei{}, nil)
		}
	})
}

func TestGR1AgreesWithEmersonLeiAndAnExplicitSolver(t *testing.T) {
	arbitrary.Check(t, 300, func(t *rapid.T) {
		g := drawTable(t)
		const weak = maxColours - 1
		for colour := range maxColours {
			g.paint(t, colour, colour == weak)
		}
		b := g.encode(t)
		all := func(colours uint) game.Objective {
			o := game.Weak(b.m.True())
			for colour := range weak {
				if colours>>colour&1 == 1 {
					o = o.And(game.Inf(b.set(colour)))
				}
			}
			return o
		}
		assumed, goals := rapid.UintRange(0, 1<<weak-1).Draw(t, "assumed"), rapid.UintRange(1, 1<<weak-1).Draw(t, "goals")
		g.wins = func(seen uint) bool { return seen&goals == goals }
		b.agree(t, all(goals), game.GR1{}, game.GR1{Eager: true}, game.EmersonLei{}, nil)
		g.wins = func(seen uint) bool { return seen>>weak == 1 && (seen&assumed != assumed || seen&goals == goals) }
		b.agree(t, all(assumed).Not().Or(all(goals)).And(game.Weak(b.set(weak))), game.GR1{}, game.GR1{Eager: true}, game.EmersonLei{}, nil)
	})
}

// toggle is an arena with one latch, which the system sets.
func toggle(ctx context.Context, t *testing.T) (*game.Arena, game.Set) {
	m := bdd.New(ctx)
	latch, output := m.NewVar(), m.NewVar()
	a, err := game.NewArena(m, game.Layout{Outputs: []bdd.Var{output}, Latches: []game.Latch{{Var: latch, Next: m.Var(output)}}})
	if err != nil {
		t.Fatal(err)
	}
	return a, m.Var(latch)
}

func TestSolversRefuseOtherClasses(t *testing.T) {
	a, on := toggle(context.Background(), t)
	for solver, objective := range map[game.Solver]game.Objective{
		game.Buchi{}: game.Fin(on), game.CoBuchi{}: game.Inf(on), game.SafeReach{}: game.Inf(on), game.SCC{}: game.Inf(on).And(game.Fin(on)),
		game.GR1{}: game.Inf(on).And(game.Fin(on.Not())),
	} {
		if _, err := game.Solve(a, objective, solver); !errors.Is(err, game.ErrObjective) {
			t.Errorf("%T: got %v, want ErrObjective", solver, err)
		}
	}
}

func TestBadObjectivesAreRefused(t *testing.T) {
	a, on := toggle(context.Background(), t)
	output, foreign := a.Manager().Var(1), bdd.New(context.Background()).True()
	for i, o := range []game.Objective{{}, game.Inf(on).Or(game.Objective{}), game.Weak(game.Set{}), game.Inf(on).And(game.Fin(foreign)), game.Inf(output)} {
		if _, err := game.Solve(a, o, nil); err == nil || a.Manager().Err() != nil {
			t.Errorf("objective %d: got %v, and the manager has %v", i, err, a.Manager().Err())
		}
	}
}

type solverFunc func(*game.Game) (game.Set, error)

func (f solverFunc) Solve(g *game.Game) (game.Set, error) { return f(g) }

func TestFaultySolversAreReported(t *testing.T) {
	a, on := toggle(context.Background(), t)
	for want, solver := range map[string]solverFunc{
		"without a move":       func(*game.Game) (game.Set, error) { return on, nil },
		"left a state":         func(g *game.Game) (game.Set, error) { g.Play(on, a.Manager().False()); return on, nil },
		"no set of this arena": func(*game.Game) (game.Set, error) { return game.Set{}, nil },
	} {
		if _, err := game.Solve(a, game.Inf(on), solver); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestBadLayoutsAreRefused(t *testing.T) {
	m := bdd.New(context.Background())
	x, y := m.NewVar(), m.NewVar()
	for want, layout := range map[string]game.Layout{
		"two roles":                 {Inputs: []bdd.Var{x}, Outputs: []bdd.Var{x}},
		"no input, output or latch": {Latches: []game.Latch{{Var: x, Next: m.Var(y)}}},
		"no next-state function":    {Latches: []game.Latch{{Var: x}}},
		"neither Moore nor Mealy":   {Timing: 7},
		"no variable 9":             {Inputs: []bdd.Var{9}},
	} {
		m := m
		if want == "no variable 9" {
			m = bdd.New(context.Background()) // this fault fails the manager
		}
		if _, err := game.NewArena(m, layout); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAFactoredArenaHasThePredecessorsOfThePlainOne(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		const vars = 12
		m, random := bdd.New(arbitrary.Strain().Draw(t, "strain").Context()), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range vars + 2 {
			m.NewVar()
		}
		// A random table is large enough not to be built into the latches.
		var function func(vars []bdd.Var, density float64) bdd.Func
		function = func(vars []bdd.Var, density float64) bdd.Func {
			if len(vars) > 0 {
				return m.Var(vars[0]).IfElse(function(vars[1:], density), function(vars[1:], density))
			}
			if random.Float64() < density {
				return m.True()
			}
			return m.False()
		}
		all := m.Order()
		layout := game.Layout{Inputs: all[:2], Outputs: all[10:vars], Timing: game.Timing(random.IntN(2))}
		definitions, meanings := []game.Definition{{Var: vars}, {Var: vars + 1}}, map[bdd.Var]bdd.Func{}
		for k := range definitions {
			d := &definitions[k]
			for range random.IntN(4) {
				d.Conjuncts = append(d.Conjuncts, function(all[2*random.IntN(2):10+2*random.IntN(2)], 0.8))
			}
			meanings[d.Var] = m.And(d.Conjuncts...)
		}
		plain := layout
		for _, v := range all[2:10] {
			next := function([]bdd.Var{bdd.Var(random.IntN(vars)), bdd.Var(random.IntN(vars + 2)), bdd.Var(vars + random.IntN(2))}, 0.5)
			if random.IntN(8) == 0 {
				next = m.Var(bdd.Var(10 + random.IntN(2)))
			}
			layout.Latches = append(layout.Latches, game.Latch{Var: v, Next: next})
			plain.Latches = append(plain.Latches, game.Latch{Var: v, Next: next.Compose(m.Substitution(meanings))})
		}
		factored, err := game.NewFactoredArena(m, layout, definitions)
		want, plainErr := game.NewArena(m, plain)
		if err := errors.Join(err, plainErr); err != nil {
			t.Fatal(err)
		}
		for _, target := range []game.Set{function(all[2:10], 0.5), m.Var(2).And(function(all[3:6], 0.7)), m.Var(4).Not()} {
			if factored.CPre(target) != want.CPre(target) || factored.Dual().CPre(target) != want.Dual().CPre(target) {
				t.Fatal("the predecessors differ")
			}
			if factored.Successors(target) != want.Successors(target) {
				t.Fatal("the successors differ")
			}
		}
		if !slices.Equal(factored.Layout().Latches, plain.Latches) {
			t.Fatal("the layout still has the defined variables")
		}
	})
}
