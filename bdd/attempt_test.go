package bdd_test

import (
	"context"
	"math"
	"testing"

	"github.com/ltlfplus/obligo/bdd"
)

func TestAnAttemptThatIsGivenUpLeavesTheManagerIntact(t *testing.T) {
	const bits = 14
	m := bdd.New(context.Background())
	var vars []bdd.Func
	for range 2 * bits {
		vars = append(vars, m.Var(m.NewVar()))
	}
	var equal bdd.Func
	compare := func() {
		equal = m.True()
		for i := range bits {
			equal = equal.And(vars[i].Xor(vars[bits+i]).Not())
		}
	}
	if m.Attempt(1000, compare) || m.Err() != nil {
		t.Fatalf("the short attempt ended, or left the error %v", m.Err())
	}
	if !m.Attempt(math.MaxInt64, compare) {
		t.Fatal("the endless attempt was given up")
	}
	for _, differing := range []bdd.Var{-1, 0, bits + 3} {
		if got := equal.Eval(func(v bdd.Var) bool { return v != differing }); got != (differing < 0) {
			t.Errorf("with variable %d false, the numbers are equal: %v", differing, got)
		}
	}
}
