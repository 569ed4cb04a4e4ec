package bdd_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/ltlfplus/obligo/bdd"
)

func Example() {
	m := bdd.New(context.Background())
	x, y, z := m.NewVar(), m.NewVar(), m.NewVar()
	majority := m.Var(x).IfElse(m.Var(y).Or(m.Var(z)), m.Var(y).And(m.Var(z)))

	fmt.Println("assignments:", majority.Count(x, y, z))
	fmt.Println("whatever x is, it needs y & z:", majority.ForAll(m.VarSet(x)) == m.Var(y).And(m.Var(z)))
	for cube := range majority.Cover() {
		fmt.Println(cube)
	}
	fmt.Println("error:", m.Err())
	// Output:
	// assignments: 4
	// whatever x is, it needs y & z: true
	// [{0 true} {1 true}]
	// [{0 true} {2 true}]
	// [{1 true} {2 true}]
	// error: <nil>
}

// The states from which a shift register, fed with zeros, sets its last bit.
func ExampleManager_Fixpoint() {
	m := bdd.New(context.Background())
	a, b, c := m.NewVar(), m.NewVar(), m.NewVar()
	shift := m.Substitution(map[bdd.Var]bdd.Func{a: m.False(), b: m.Var(a), c: m.Var(b)})
	reach := m.Fixpoint(m.Var(c), func(states bdd.Func) bdd.Func { return states.Or(states.Compose(shift)) })
	fmt.Println(reach.Count(a, b, c), m.Err())
	// Output: 7 <nil>
}

// Two words that are not interleaved need a diagram of exponential size to be compared.
func ExampleWithMemoryLimit() {
	m := bdd.New(bdd.WithMemoryLimit(context.Background(), 1<<20))
	var bits [64]bdd.Func
	for i := range bits {
		bits[i] = m.Var(m.NewVar())
	}
	differ := m.False()
	for i := range 32 {
		differ = differ.Or(bits[i].Xor(bits[32+i]))
	}
	fmt.Println(errors.Is(m.Err(), bdd.ErrMemory))
	// Output: true
}
