package arbitrary

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// AwkwardNames returns distinct names that are hard for some format.
func AwkwardNames() []string {
	return []string{
		"", " ", " a", "a ", "a", "A", "A_2", "a_2", "_", "0", "c", "door open", "door shut", "doorOpen", "req[3]", "req3",
		"func", "type", "bool", "Step", `"`, `"a"`, `a\`, `\n`, "a\nc", "a\r", "\t", "\x00", "\xff\xfe", "\uFEFF",
		"`", "*/", "%d", "größe", "ß", "门", "٣", "e\u0301", "obligo:goal",
	}
}

// Machines generates small machines with awkward names, with and without a
// goal, unused inputs and free choices.
func Machines() *rapid.Generator[*circuit.Machine] {
	name := rapid.OneOf(rapid.SampledFrom(AwkwardNames()), rapid.String(), rapid.StringMatching(`[a-z][0-9]?`))
	return rapid.Custom(func(t *rapid.T) *circuit.Machine {
		names := rapid.SliceOfNDistinct(name, 0, 8, rapid.ID).Draw(t, "names")
		inputs := rapid.IntRange(0, len(names)).Draw(t, "inputs")
		return Machine(rapid.Uint64().Draw(t, "seed"), Shape{
			Inputs: names[:inputs], Outputs: names[inputs:],
			Latches: rapid.IntRange(0, 6).Draw(t, "latches"),
			Gates:   rapid.IntRange(0, 40).Draw(t, "gates"),
			Choices: rapid.IntRange(0, 1).Draw(t, "choices"),
			Goal:    rapid.Bool().Draw(t, "goal"),
			Moore:   rapid.Bool().Draw(t, "moore"),
		})
	})
}

// A Shape says what a random machine is made of. Gates is approximate.
type Shape struct {
	Inputs, Outputs         []string
	Latches, Gates, Choices int
	Goal, Moore             bool
}

// Names returns n names that start with stem.
func Names(stem string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = stem + strconv.Itoa(i)
	}
	return names
}

// Machine returns the machine of the given shape that seed selects.
func Machine(seed uint64, shape Shape) *circuit.Machine {
	random := rand.New(rand.NewPCG(seed, 0))
	b := circuit.NewBuilder(budget.New(context.Background()))
	wires := []circuit.Wire{circuit.False}
	pick := func() circuit.Wire { return wires[random.IntN(len(wires))].NotIf(random.IntN(2) == 0) }
	// Multiplexers, unlike bare conjunctions, keep deep wires from becoming constant.
	addGates := func(n int) {
		for range n / 3 {
			wires = append(wires, b.If(pick(), pick(), pick()))
		}
	}
	m := &circuit.Machine{Inputs: shape.Inputs, Outputs: shape.Outputs}
	drive := func() {
		for range m.Outputs {
			m.Drivers = append(m.Drivers, pick())
		}
	}

	for range shape.Latches {
		wires = append(wires, b.Latch())
	}
	latches := slices.Clone(wires[1:])
	addGates(shape.Gates / 3)
	if shape.Moore {
		drive()
	}
	for _, label := range random.Perm(len(m.Inputs) + shape.Choices) {
		if random.IntN(8) > 0 {
			wires = append(wires, b.Input(label))
		}
	}
	addGates(shape.Gates - shape.Gates/3)
	if !shape.Moore {
		drive()
	}
	for _, latch := range latches {
		b.SetNext(latch, pick())
	}
	if shape.Goal {
		m.Goal = b.Latch()
		b.SetNext(m.Goal, b.Or(m.Goal, b.And(pick(), pick())))
	}
	m.Circuit = b.Nodes
	return m
}
