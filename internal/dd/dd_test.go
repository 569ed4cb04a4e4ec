package dd_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/dd"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

// A table is a function of six variables: bit i is its value where the bits of i are the variables.
type table = uint64

const vars = 6

func tableWhere(holds func(row int) bool) (t table) {
	for row := range 1 << vars {
		if holds(row) {
			t |= 1 << row
		}
	}
	return t
}

func column(v uint32) table { return tableWhere(func(row int) bool { return row>>v&1 == 1 }) }

func exists(t table, v uint32) table {
	return tableWhere(func(row int) bool { return (t>>row|t>>(row^1<<v))&1 == 1 })
}

// A world is a store, and the tables of the functions that are alive in it. Its
// sets and substitutions outlive collections and changes of order.
type world struct {
	*dd.Store
	t      *rapid.T
	refs   []dd.Ref
	tables []table

	quantified   []uint32
	set          *dd.VarSet
	images       [vars]table
	substitution *dd.Substitution
}

func newWorld(t *rapid.T) *world {
	w := &world{Store: dd.NewStore(budget.New(context.Background())), t: t}
	for range vars {
		w.NewVar()
	}
	w.expect("false", dd.False, 0)
	for v := range uint32(vars) {
		w.expect("a variable", w.Var(v), column(v))
		w.images[v] = rapid.OneOf(rapid.Just(column(v)), rapid.Uint64()).Draw(t, "image")
	}
	for range 3 {
		dense := rapid.Uint64().Draw(t, "table") * 0x9E3779B97F4A7C15 // rapid favours small numbers
		w.expect("a table", w.build(dense, 0), dense)
	}
	w.quantified = rapid.SliceOf(rapid.Uint32Range(0, vars-1)).Draw(t, "quantified")
	w.set = w.NewVarSet(w.quantified)
	w.substitution = w.NewSubstitution(func(v uint32) dd.Ref { return w.build(w.images[v], 0) })
	return w
}

// build makes the diagram of t with Node alone, from a level down.
func (w *world) build(t table, level uint32) dd.Ref {
	if int(level) == w.Vars() {
		return dd.False.NotIf(t != 0)
	}
	v := w.VarAt(level)
	if v >= vars {
		return w.build(t, level+1)
	}
	return w.Node(level, w.build(exists(t&^column(v), v), level+1), w.build(exists(t&column(v), v), level+1))
}

func (w *world) tableOf(f dd.Ref) table {
	if f.IsConstant() {
		return -table(f)
	}
	lo, hi := w.Branches(f)
	if w.Level(lo) <= w.Level(f) || w.Level(hi) <= w.Level(f) || lo == hi {
		w.t.Fatalf("node %d is not ordered and reduced", f)
	}
	where := column(w.VarAt(w.Level(f)))
	return where&w.tableOf(hi) | ^where&w.tableOf(lo)
}

// expect checks that f is the one diagram of want, and keeps it alive.
func (w *world) expect(what string, f dd.Ref, want table) {
	if got := w.tableOf(f); got != want || f.AtZero() != (want&1 == 1) {
		w.t.Fatalf("%s is %#x, want %#x", what, got, want)
	}
	if f != w.build(want, 0) {
		w.t.Fatalf("%s has two diagrams", what)
	}
	w.refs, w.tables = append(w.refs, f), append(w.tables, want)
}

func (w *world) pick() (dd.Ref, table) {
	i := len(w.refs) - 1 - rapid.IntRange(0, len(w.refs)-1).Draw(w.t, "operand")
	if rapid.Bool().Draw(w.t, "negated") {
		return w.refs[i].Not(), ^w.tables[i]
	}
	return w.refs[i], w.tables[i]
}

// operate applies every operation to some operands.
func (w *world) operate() {
	f, ft := w.pick()
	g, gt := w.pick()
	h, ht := w.pick()
	w.expect("And", w.And(f, g), ft&gt)
	w.expect("Or", w.Or(f, h), ft|ht)
	w.expect("AndAll", w.AndAll([]dd.Ref{f, g, h}, nil), ft&gt&ht)
	w.expect("Xor", w.Xor(f, g), ft^gt)
	w.expect("If", w.If(f, g, h), ft&gt|^ft&ht)
	restricted := w.Restrict(f, g)
	w.expect("Restrict", restricted, ft&gt|w.tableOf(restricted)&^gt)

	quantified := ft & gt
	for _, v := range w.quantified {
		quantified = exists(quantified, v)
	}
	w.expect("AndExists", w.AndExists(f, g, w.set), quantified)
	w.expect("Compose", w.Compose(f, w.substitution), tableWhere(func(row int) bool {
		image := 0
		for v, t := range w.images {
			image |= int(t>>row&1) << v
		}
		return ft>>image&1 == 1
	}))
}

// rearrange lets some functions die, and perhaps changes the order.
func (w *world) rearrange() {
	alive := rapid.IntRange(1, len(w.refs)).Draw(w.t, "alive")
	refs, tables := w.refs[len(w.refs)-alive:], w.tables[len(w.refs)-alive:]
	w.Collect(refs)
	switch rapid.IntRange(0, 2).Draw(w.t, "change") {
	case 1:
		before := w.Used()
		w.Sift(refs, dd.Sifting{Slack: 5, Work: math.MaxInt64})
		if w.Used() > before {
			w.t.Fatalf("sifting made %d nodes of %d", w.Used(), before)
		}
	case 2:
		w.InsertVars([]uint32{rapid.Uint32Range(0, vars-1).Draw(w.t, "anchor")})
	}
	w.refs, w.tables = nil, nil
	for i, f := range refs {
		w.expect("a survivor", f, tables[i])
	}
}

func TestOperationsAgreeWithTruthTablesThroughCollectionsAndReorderings(t *testing.T) {
	arbitrary.Check(t, 150, func(t *rapid.T) {
		w := newWorld(t)
		for range 4 {
			w.operate()
			w.operate()
			w.rearrange()
		}
	})
}

func TestCollectKeepsTheNodesOfItsRootsAlone(t *testing.T) {
	arbitrary.Check(t, 100, func(t *rapid.T) {
		w := newWorld(t)
		root, _ := w.pick()
		nodes := 1 // the constant
		w.Walk([]dd.Ref{root}, func(dd.Ref) { nodes++ })
		w.Collect([]dd.Ref{root})
		if w.Used() != nodes {
			t.Fatalf("%d nodes remain, want %d", w.Used(), nodes)
		}
	})
}

func TestCoversLieBetweenTheirBoundsAndAreIrredundant(t *testing.T) {
	arbitrary.Check(t, 200, func(t *rapid.T) {
		w := newWorld(t)
		f, ft := w.pick()
		g, gt := w.pick()
		lower, upper := ft&gt, ft|gt
		var products []table
		w.NewCoverer().Between(w.And(f, g), w.Or(f, g)).Products(nil, func(literals []dd.Literal) bool {
			products = append(products, tableWhere(func(row int) bool {
				return !slices.ContainsFunc(literals, func(l dd.Literal) bool { return l.Value != (row>>l.Var&1 == 1) })
			}))
			return true
		})
		var once, twice table
		for _, product := range products {
			once, twice = once|product, twice|once&product
		}
		if lower&^once != 0 || once&^upper != 0 {
			t.Fatalf("%#x is not between %#x and %#x", once, lower, upper)
		}
		for _, product := range products {
			if product&lower&^twice == 0 {
				t.Fatalf("the product %#x is redundant", product)
			}
		}
	})
}

// comparison returns "x = y" for numbers of that many bits, in the worst order.
func comparison(s *dd.Store, bits uint32) dd.Ref {
	for range 2 * bits {
		s.NewVar()
	}
	var pairs []dd.Ref
	for i := range bits {
		pairs = append(pairs, s.Xor(s.Var(i), s.Var(bits+i)).Not())
	}
	return s.AndAll(pairs, nil)
}

func TestSiftingMakesAComparisonLinear(t *testing.T) {
	const bits = 10
	s := dd.NewStore(budget.New(context.Background()))
	roots := []dd.Ref{comparison(s, bits)}
	s.Collect(roots)
	before := s.Used()
	s.Sift(roots, dd.Sifting{Slack: 5, Work: math.MaxInt64})
	if before < 1<<bits || s.Used() > 3*bits {
		t.Errorf("%d nodes became %d", before, s.Used())
	}
}

func TestLimitsStopAnOperation(t *testing.T) {
	fewNodes := dd.NewStore(budget.New(context.Background()))
	fewNodes.MaxNodes = 1000
	fewBytes := dd.NewStore(budget.New(budget.WithLimit(context.Background(), 50_000)))
	for _, s := range []*dd.Store{fewNodes, fewBytes} {
		if err := budget.Catch(func() { comparison(s, 14) }); !errors.Is(err, budget.ErrMemory) {
			t.Errorf("got %v with %d nodes", err, s.Used())
		}
	}
}
