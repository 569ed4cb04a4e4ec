// Package families generates scalable synthesis problems with known verdicts,
// for tests and benchmarks. Verdicts are those under Moore timing.
//
// Formulas are parenthesised so that every dialect reads them alike.
package families

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// An Instance is one problem of a family.
type Instance struct {
	Name            string // of the family
	N               int
	Formula         string
	Inputs, Outputs []string
	Realizable      bool
	Past            bool // the logic is PPLTL+ rather than LTLf+

	tree *formula
}

// A problem is what a family builds for one size.
type problem struct {
	formula         *formula
	inputs, outputs []*formula
}

type family struct {
	name               string
	build              func(n int) problem
	unrealizable, past bool
}

func catalogue() []family {
	return []family{
		{name: "counter", build: counter},
		{name: "and_e_a", build: pattern(and, some, all)},
		{name: "and_e_e", build: pattern(and, some, some)},
		{name: "or_a_a", build: pattern(or, all, all)},
		{name: "or_a_e", build: pattern(or, all, some)},
		{name: "inner", build: inner},
		{name: "implication", build: implication},
		{name: "counter_forced", build: counterForced},
		{name: "arbiter", build: arbiter},
		{name: "deadline", build: deadline(0)},
		{name: "deadline_short", build: deadline(-1), unrealizable: true},
		{name: "rover", build: rover},
		{name: "fair_arbiter", build: liveArbiter(requestedInPast, fairToEach)},
		{name: "fair_arbiter_future", build: liveArbiter(requestedInFuture, fairToEach)},
		{name: "gr1_arbiter", build: liveArbiter(requestedInPast, fairToAll)},
		{name: "gr1_arbiter_future", build: liveArbiter(requestedInFuture, fairToAll)},
		{name: "response_arbiter", build: responseArbiter},
		{name: "past_chain", build: pastChain, past: true},
	}
}

// Names returns the names of the families, those of the paper first.
func Names() []string {
	var names []string
	for _, f := range catalogue() {
		names = append(names, f.name)
	}
	return names
}

// Generate returns the instance of size n, at least 1, of the named family.
// It takes time linear in the text of the formula.
func Generate(name string, n int) (Instance, error) {
	if n < 1 {
		return Instance{}, fmt.Errorf("size %d of family %q is not positive", n, name)
	}
	for _, f := range catalogue() {
		if f.name == name {
			p := f.build(n)
			return Instance{
				Name: name, N: n, Formula: p.formula.String(),
				Inputs: namesOf(p.inputs), Outputs: namesOf(p.outputs),
				Realizable: !f.unrealizable, Past: f.past, tree: p.formula,
			}, nil
		}
	}
	return Instance{}, fmt.Errorf("unknown family %q; the families are %s", name, strings.Join(Names(), ", "))
}

// Extension returns the file extension that names the logic of in.
func (in Instance) Extension() string {
	if in.Past {
		return ".ppltlplus"
	}
	return ".ltlfplus"
}

// Scrambled returns the same problem with meaningless names, and with its
// declarations, conjuncts and disjuncts in an order that depends on the seed
// alone. An Instance that Generate did not make is returned as it is.
func (in Instance) Scrambled(seed uint64) Instance {
	if in.tree == nil {
		return in
	}
	random := rand.New(rand.NewPCG(seed, 0))
	numbers := random.Perm(len(in.Inputs) + len(in.Outputs))
	renaming := make(map[string]string, len(numbers))
	rename := func(names []string) []string {
		renamed := make([]string, len(names))
		for i, name := range names {
			renamed[i] = "p" + strconv.Itoa(numbers[len(renaming)])
			renaming[name] = renamed[i]
		}
		shuffle(random, renamed)
		return renamed
	}
	in.Inputs, in.Outputs = rename(in.Inputs), rename(in.Outputs)
	in.tree = in.tree.scrambled(random, renaming)
	in.Formula = in.tree.String()
	return in
}

func shuffle[T any](random *rand.Rand, s []T) {
	random.Shuffle(len(s), func(i, j int) { s[i], s[j] = s[j], s[i] })
}
