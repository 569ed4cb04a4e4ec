package bdd_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"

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

func ExampleFunc_String() {
	m := bdd.New(context.Background())
	x, y, z := m.Var(m.NewVar()), m.Var(m.NewVar()), m.Var(m.NewVar())
	fmt.Println(x.And(y.Or(z.Not())))
	fmt.Println(x.Xor(y))

	parity := m.False()
	for range 100 {
		parity = parity.Xor(m.Var(m.NewVar()))
	}
	fmt.Println(parity)
	// Output:
	// x0 & (x1 | !x2)
	// x0 & !x1 | !x0 & x1
	// <diagram of 100 nodes>
}

// Pipe the output through "dot -Tsvg" to see it.
func ExampleManager_WriteDOT() {
	m := bdd.New(context.Background())
	request, busy := m.NewVar(), m.NewVar()
	grant := m.Var(request).And(m.Var(busy).Not())
	names := map[bdd.Var]string{request: "request", busy: "busy"}
	if err := m.WriteDOT(os.Stdout, names, grant); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	// 	ranksep=0.35
	// 	node [fontname=Helvetica, fontsize=12]
	// 	edge [arrowsize=0.7]
	// 	f0 [shape=plaintext]
	// 	f0 -> n2 [style=solid, minlen=1]
	// 	n2 [label="request"]
	// 	n2 -> 0 [style=dashed, minlen=2]
	// 	n2 -> n1 [style=solid, minlen=1]
	// 	n1 [label="busy"]
	// 	n1 -> 1 [style=dashed, minlen=1]
	// 	n1 -> 0 [style=solid, minlen=1]
	// 	0 [shape=box, width=0.4, height=0.4]
	// 	1 [shape=box, width=0.4, height=0.4]
	// }
}

func ExampleManager_Save() {
	m := bdd.New(context.Background())
	x, y := m.Var(m.NewVar()), m.Var(m.NewVar())
	if err := m.Save(os.Stdout, x.And(y), y.Not()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// obligo bdd 1
	// variable 0
	// variable 1
	// 2 if 1 1 0
	// 4 if 0 2 0
	// function 4
	// function 3
	// check 235852892
}

// The second manager has variable 1 above variable 0, and no variable 2 so far.
func ExampleManager_Load() {
	m := bdd.New(context.Background())
	x, y, z := m.Var(m.NewVar()), m.Var(m.NewVar()), m.Var(m.NewVar())
	var file bytes.Buffer
	if err := m.Save(&file, x.And(y), y.Or(z)); err != nil {
		log.Fatal(err)
	}

	other := bdd.New(context.Background())
	other.NewVarsAbove(other.NewVar())
	fs, err := other.Load(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fs[0], "and", fs[1], "in the order", other.Order())
	// Output: x1 & x0 and x1 | x2 in the order [1 0 2]
}
