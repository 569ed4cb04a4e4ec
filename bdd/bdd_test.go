package bdd_test

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

const width = 6

// A table is the truth table of a function of six variables.
type table uint64

func tabulate(value func(row int) bool) (t table) {
	for row := range 1 << width {
		if value(row) {
			t |= 1 << row
		}
	}
	return t
}

func (t table) at(row int) bool { return t>>row&1 == 1 }

func (t table) exists(vars []bdd.Var) table {
	for _, v := range vars {
		t = tabulate(func(row int) bool { return t.at(row) || t.at(row^1<<v) })
	}
	return t
}

func tableOf(f bdd.Func) table {
	return tabulate(func(row int) bool { return f.Eval(func(v bdd.Var) bool { return row>>v&1 == 1 }) })
}

func tableOfCube(cube []bdd.Literal) table {
	return tabulate(func(row int) bool {
		return !slices.ContainsFunc(cube, func(l bdd.Literal) bool { return (row>>l.Var&1 == 1) != l.Value })
	})
}

func newManager(opts ...bdd.Option) (*bdd.Manager, []bdd.Var) {
	m := bdd.New(context.Background(), opts...)
	for range width {
		m.NewVar()
	}
	return m, m.Order()
}

func funcOf(m *bdd.Manager, t table, vars int) bdd.Func {
	if vars == 0 {
		return map[bool]bdd.Func{true: m.True(), false: m.False()}[t.at(0)]
	}
	return m.Var(bdd.Var(vars-1)).IfElse(funcOf(m, t>>(1<<(vars-1)), vars-1), funcOf(m, t, vars-1))
}

func drawTable(t *rapid.T) table { return table(rapid.Uint64().Draw(t, "table")) }

func TestOperationsAgreeWithTruthTablesAcrossCollectionsAndReorderings(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		m, vars := newManager()
		var funcs []bdd.Func
		var tables []table
		add := func(f bdd.Func, want table) { funcs, tables = append(funcs, f.Keep()), append(tables, want) }
		for _, v := range vars {
			add(m.Var(v), tableOfCube([]bdd.Literal{{Var: v, Value: true}}))
		}
		pick := func() (bdd.Func, table) {
			i := rapid.IntRange(0, len(funcs)-1).Draw(t, "operand")
			if rapid.Bool().Draw(t, "negate") {
				return funcs[i].Not(), ^tables[i]
			}
			return funcs[i], tables[i]
		}
		some := rapid.SliceOfDistinct(rapid.SampledFrom(vars), rapid.ID).Draw(t, "vars")
		set := m.VarSet(some...)
		first, second := drawTable(t), drawTable(t)
		sub := m.Substitution(map[bdd.Var]bdd.Func{0: funcOf(m, first, width), 3: funcOf(m, second, width)})
		for range 60 {
			f, ft := pick()
			g, gt := pick()
			h, ht := pick()
			m.Scope(func() {
				switch rapid.IntRange(0, 13).Draw(t, "op") {
				case 0:
					add(f.And(g), ft&gt)
				case 1:
					add(f.Or(g), ft|gt)
				case 2:
					add(f.Xor(g), ft^gt)
				case 3:
					add(f.IfElse(g, h), ft&gt|^ft&ht)
				case 4:
					add(f.AndExists(g, set), (ft & gt).exists(some))
				case 5:
					add(f.ForAll(set), ^(^ft).exists(some))
				case 6:
					add(f.Restrict(g).And(g), ft&gt)
				case 7:
					add(m.And(f, g, h, f), ft&gt&ht)
				case 8:
					add(f.Compose(sub), tabulate(func(row int) bool {
						return ft.at(row&^9 | int(first>>row&1) | int(second>>row&1)<<3)
					}))
				case 9:
					fresh := drawTable(t)
					add(funcOf(m, fresh, width), fresh)
				case 10:
					funcs[len(funcs)-1].Release()
					funcs[len(funcs)-1], tables[len(tables)-1] = f.Keep(), ft
				case 11:
					m.Collect()
				case 12:
					m.Reorder()
				case 13:
					m.NewVarsAbove(some...)
				}
			})
		}
		for i, f := range funcs {
			if got := tableOf(f); got != tables[i] || f != funcOf(m, got, width) {
				t.Fatalf("function %d is %016x, want %016x in canonical form", i, got, tables[i])
			}
		}
		if m.Err() != nil {
			t.Fatal(m.Err())
		}
	})
}

func TestCountsCubesAndCovers(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		m, vars := newManager()
		want := drawTable(t)
		f := funcOf(m, want, width)
		if got := f.Count(vars...).Int64(); got != int64(bits.OnesCount64(uint64(want))) {
			t.Fatalf("Count = %d", got)
		}
		if got := f.Count(vars[2:]...).Int64(); 4*got != int64(bits.OnesCount64(uint64(want.exists(vars[:2])))) {
			t.Fatalf("projected Count = %d", got)
		}
		support := slices.DeleteFunc(slices.Clone(vars), func(v bdd.Var) bool { return want.exists([]bdd.Var{v}) == want })
		if !slices.Equal(f.Support(), support) {
			t.Fatal(cmp.Diff(support, f.Support()))
		}
		var union table
		for cube := range f.Cubes() {
			if rows := tableOfCube(cube); rows&union != 0 || rows != tableOf(m.Cube(cube...)) {
				t.Fatalf("path %v overlaps another, or Cube misreads it", cube)
			}
			union |= tableOfCube(cube)
		}
		cover := slices.Collect(f.Cover())
		unionWithout := func(skip int) (u table) {
			for i, cube := range cover {
				if i != skip {
					u |= tableOfCube(cube)
				}
			}
			return u
		}
		if union != want || unionWithout(-1) != want {
			t.Fatalf("paths give %x and the cover %x, want %x", union, unionWithout(-1), want)
		}
		for i, cube := range cover {
			if unionWithout(i) == want {
				t.Fatalf("cube %v is redundant", cube)
			}
			for k := range cube {
				if tableOfCube(slices.Delete(slices.Clone(cube), k, k+1))&^want == 0 {
					t.Fatalf("cube %v is not prime", cube)
				}
			}
		}
	})
}

// pairs builds x0&y0 | x1&y1 | ... with all x above all y: 2^n nodes.
func pairs(m *bdd.Manager, n int) bdd.Func {
	for range 2 * n {
		m.NewVar()
	}
	i := bdd.Var(-1)
	return m.Fixpoint(m.False(), func(f bdd.Func) bdd.Func {
		if i++; int(i) == n {
			return f
		}
		return f.Or(m.Var(i).And(m.Var(i + bdd.Var(n))))
	})
}

func TestReorderingRescuesABadOrder(t *testing.T) {
	const n = 22
	m := bdd.New(context.Background(), bdd.WithReordering(), bdd.WithNodeLimit(1<<20))
	f := pairs(m, n)
	m.Reorder()
	const threeToTheN = 31381059609
	if got := f.Not().Count(m.Order()...).Int64(); m.Err() != nil || got != threeToTheN || f.Size() != 2*n {
		t.Errorf("%d falsifying assignments in %d nodes, error %v", got, f.Size(), m.Err())
	}
}

func TestFixpointReorderingRescuesABadOrder(t *testing.T) {
	const n = 22
	m := bdd.New(context.Background(), bdd.WithFixpointReordering(), bdd.WithNodeLimit(1<<20))
	const threeToTheN = 31381059609
	if got := pairs(m, n).Not().Count(m.Order()...).Int64(); m.Err() != nil || got != threeToTheN {
		t.Errorf("%d falsifying assignments, error %v", got, m.Err())
	}
}

func TestDeadNodesDoNotCountAgainstTheLimit(t *testing.T) {
	m, _ := newManager(bdd.WithNodeLimit(300))
	for i := range table(2000) {
		m.Scope(func() {
			if want := i * 0x9E3779B97F4A7C15; tableOf(funcOf(m, want, width)) != want {
				t.Fatalf("round %d went wrong: %v", i, m.Err())
			}
		})
	}
	if left := m.Collect(); left != 1 {
		t.Errorf("%d nodes are left", left)
	}
}

// expiring is cancelled once it has been asked a number of times, and so inside an operation.
type expiring struct {
	context.Context
	polls *int
}

func (c expiring) Err() error {
	if *c.polls--; *c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestBudgetsFailTheManager(t *testing.T) {
	ctx, polls := context.Background(), 20
	for want, managers := range map[error][]*bdd.Manager{
		bdd.ErrMemory:    {bdd.New(ctx, bdd.WithNodeLimit(1000)), bdd.New(bdd.WithMemoryLimit(ctx, 1<<20))},
		context.Canceled: {bdd.New(expiring{ctx, &polls})},
	} {
		for _, m := range managers {
			f := pairs(m, 40)
			if f.Size(); !errors.Is(m.Err(), want) {
				t.Errorf("got %v, want %v", m.Err(), want)
			}
		}
	}
}

func TestMisuseFailsTheManager(t *testing.T) {
	other, _ := newManager()
	for name, misuse := range map[string]func(m *bdd.Manager){
		"foreign function": func(m *bdd.Manager) { m.True().And(other.Var(1)) },
		"zero function":    func(m *bdd.Manager) { m.True().Or(bdd.Func{}) },
		"foreign set":      func(m *bdd.Manager) { m.True().Exists(other.VarSet(1)) },
		"unknown variable": func(m *bdd.Manager) { m.Var(99) },
	} {
		m, _ := newManager()
		if misuse(m); m.Err() == nil {
			t.Errorf("%s went unnoticed", name)
		}
	}
}

// Constraints that share their top variable, and that are large enough to be
// simplified by the others on the way.
func TestWideConjunctionAgreesWithALoop(t *testing.T) {
	arbitrary.Check(t, 10, func(t *rapid.T) {
		const vars = 26
		m := bdd.New(context.Background())
		for range vars {
			m.NewVar()
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		var clauses []bdd.Func
		loop := m.True()
		for i := range 90 {
			literals := []bdd.Literal{{Var: 0, Value: i%8 != 0}}
			for range 4 {
				literals = append(literals, bdd.Literal{Var: bdd.Var(1 + random.IntN(vars-1)), Value: random.IntN(2) == 0})
			}
			if i%6 == 0 {
				literals = literals[2:]
			}
			clauses = append(clauses, m.Cube(literals...).Not())
			loop = loop.And(clauses[i])
		}
		if m.And(clauses...) != loop || m.Err() != nil {
			t.Fatalf("the conjunctions differ, with error %v", m.Err())
		}
	})
}
