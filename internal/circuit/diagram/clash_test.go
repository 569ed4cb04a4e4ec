package diagram

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
)

func TestAClashIsFoundWhereQuantifyingShowsOne(t *testing.T) {
	outcomes := map[bool]int{}
	arbitrary.Check(t, 500, func(t *rapid.T) {
		m, vars := bdd.New(context.Background()), make([]bdd.Var, 6)
		for i := range vars {
			vars[i] = m.NewVar()
		}
		draw := func() bdd.Func {
			f := m.False()
			for range rapid.IntRange(0, 4).Draw(t, "cubes") {
				cube := m.True()
				for _, v := range vars {
					cube = cube.And(rapid.SampledFrom([]bdd.Func{m.Var(v), m.Var(v).Not(), m.True()}).Draw(t, "literal"))
				}
				f = f.Or(cube)
			}
			return f
		}
		f, g := draw(), draw()
		free := slices.DeleteFunc(slices.Clone(vars), func(bdd.Var) bool { return rapid.Bool().Draw(t, "fixed") })
		want := !f.Exists(m.VarSet(free...)).And(g).IsFalse()
		outcomes[want]++
		if got := newClashSearch(m).finds(f, g, free); got != want {
			t.Fatalf("%v and %v, but for %v: a clash is %v", f, g, free, got)
		}
	})
	if outcomes[true] < 20 || outcomes[false] < 20 {
		t.Errorf("the cases are one-sided: %v", outcomes)
	}
}
