package synth_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/hoa"
)

type format struct {
	name  string
	write func(context.Context, io.Writer, *synth.Controller) error
	read  func(context.Context, io.Reader) (*synth.Controller, error)
}

func formats() []format {
	return []format{{"aag", aiger.Write, aiger.Read}, {"aig", aiger.WriteBinary, aiger.Read}, {"hoa", hoa.Write, hoa.Read}}
}

func (f format) save(t *testing.T, c *synth.Controller) []byte {
	var file bytes.Buffer
	if err := f.write(context.Background(), &file, c); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func (f format) load(t *testing.T, file []byte) *synth.Controller {
	c, err := f.read(context.Background(), bytes.NewReader(file))
	if err != nil {
		t.Fatalf("%v in\n%s", err, file)
	}
	return c
}

func TestStrategiesVerifyAfterARoundTrip(t *testing.T) {
	t.Parallel()
	eachReference(t, 0, func(spec synth.Spec, _ bool) {
		_, side, strategy := solve(t, spec)
		for _, f := range formats() {
			verify(t, f.name, side, f.load(t, f.save(t, strategy)))
		}
	})
}

// damage inverts one wire of c.
func damage(c *synth.Controller, random *rand.Rand) *synth.Controller {
	m := *(*circuit.MachineHandle)(c).Machine()
	m.Circuit, m.Drivers = slices.Clone(m.Circuit), slices.Clone(m.Drivers)
	var wires []*circuit.Wire
	for i := range m.Drivers {
		wires = append(wires, &m.Drivers[i])
	}
	for i, n := range m.Circuit {
		if n.Kind == circuit.Gate || n.Kind == circuit.Latch {
			wires = append(wires, &m.Circuit[i].A)
		}
	}
	*wires[random.IntN(len(wires))] ^= 1
	return (*synth.Controller)(circuit.WrapMachine(&m))
}

func TestDamagedStrategiesAreRefutedWithALasso(t *testing.T) {
	t.Parallel()
	random, tried, refuted := rand.New(rand.NewPCG(1, 1)), 0, 0
	eachReference(t, 1, func(spec synth.Spec, _ bool) {
		_, side, strategy := solve(t, spec)
		damaged := damage(strategy, random)
		var refutation *synth.Refutation
		tried++
		if err := synth.Verify(context.Background(), side, damaged); errors.As(err, &refutation) {
			refuted++
			confirm(t, side, damaged, refutation)
		} else if err != nil {
			t.Fatal(err)
		}
	})
	// Much damage is harmless, as many of the specifications are won whatever one does.
	if refuted < tried/10 {
		t.Errorf("only %d of %d were refuted", refuted, tried)
	}
}
