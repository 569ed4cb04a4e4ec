package bdd

import (
	"math/big"
	"slices"

	"github.com/ltlfplus/obligo/internal/dd"
)

// Branches returns the top variable of f, and f with that variable false and
// true; ok is false for a constant. The branches are valid as long as f is and
// the order does not change.
func (f Func) Branches() (top Var, low, high Func, ok bool) {
	if f.ref.IsConstant() || f.m.err != nil {
		return 0, f, f, false
	}
	s := f.m.store
	lo, hi := s.Branches(f.ref)
	return Var(s.VarAt(s.Level(f.ref))), Func{f.m, lo}, Func{f.m, hi}, true
}

// Eval returns the value of f under an assignment, which it asks only about
// the variables on one path of the diagram.
func (f Func) Eval(value func(Var) bool) bool {
	for {
		top, low, high, ok := f.Branches()
		if !ok {
			return f.IsTrue()
		}
		f = low
		if value(top) {
			f = high
		}
	}
}

func (f Func) walk(visit func(dd.Ref)) {
	f.m.guard(func() { f.m.store.Walk([]dd.Ref{f.ref}, visit) })
}

// Size returns the number of nodes in the diagram of f, without the constant.
func (f Func) Size() (nodes int) {
	f.walk(func(dd.Ref) { nodes++ })
	return nodes
}

// Support returns the variables that f depends on, in increasing number.
func (f Func) Support() []Var {
	var vars []Var
	s := f.m.store
	seen := make([]bool, s.Vars())
	f.walk(func(node dd.Ref) {
		if v := s.VarAt(s.Level(node)); !seen[v] {
			seen[v] = true
			vars = append(vars, Var(v))
		}
	})
	slices.Sort(vars)
	return vars
}

// Count returns the number of assignments to vars that make f true for some
// values of the other variables.
func (f Func) Count(vars ...Var) *big.Int {
	counted := map[Var]bool{}
	for _, v := range vars {
		counted[v] = true
	}
	others := slices.DeleteFunc(f.Support(), func(v Var) bool { return counted[v] })
	f = f.Exists(f.m.VarSet(others...))

	// Each branch is independent of the node's variable, so it gives half its count.
	all := new(big.Int).Lsh(big.NewInt(1), uint(len(counted)))
	counts := map[dd.Ref]*big.Int{dd.False: new(big.Int), dd.True: all}
	f.walk(func(node dd.Ref) {
		lo, hi := f.m.store.Branches(node)
		sum := new(big.Int).Add(counts[lo], counts[hi])
		counts[node] = sum.Rsh(sum, 1)
		counts[node.Not()] = new(big.Int).Sub(all, sum)
	})
	if f.m.err != nil {
		return new(big.Int)
	}
	return counts[f.ref]
}
