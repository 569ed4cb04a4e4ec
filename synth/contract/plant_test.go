package contract_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/ltlfplus/obligo/synth/contract"
)

// These tests close the loop with a simulated plant, of which one sample is bad.

const (
	plantSeeds = 25
	// The bad sample comes before the step lastGlitch, and a run lasts long enough to see what follows.
	lastGlitch = 300
	plantSteps = 900
)

func fieldController(t *testing.T, name string) *contract.Controller {
	text, err := os.ReadFile(filepath.Join("testdata", "field", name+".contract"))
	if err != nil {
		t.Fatal(err)
	}
	return synthesize(t, parse(t, string(text)))
}

func skipIfQuick(t *testing.T) {
	if os.Getenv("OBLIGO_CORPUS") == "" {
		t.Skip("this controller takes long to make, so it is tested along with OBLIGO_CORPUS")
	}
}

// A trial is one run with a plant.
type trial struct {
	*testing.T
	*rand.Rand
	run *contract.Run
	// glitch is the step of the bad sample, or -1 before it.
	step, glitch int
	due          int
}

func eachSeed(t *testing.T, controller *contract.Controller, try func(*trial)) {
	for seed := range uint64(plantSeeds) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 1))
			r := &trial{T: t, Rand: random, run: controller.Start(), glitch: -1, due: random.IntN(lastGlitch)}
			try(r)
			if r.glitch < 0 {
				t.Error("no sample was bad")
			}
		})
	}
}

func (r *trial) chance(oneIn int) int { return 1 - min(r.IntN(oneIn), 1) }

// feed takes a step. Once the bad sample is due, it spoils the inputs until that breaks an assumption.
// No rule may be broken before that, or more than settling steps after it.
func (r *trial) feed(inputs contract.Values, settling int, spoil func(contract.Values)) contract.Values {
	if r.glitch < 0 && r.step >= r.due {
		spoil(inputs)
	}
	outputs, err := r.run.Step(inputs)
	if outputs == nil {
		r.Fatal(err)
	}
	if err != nil && r.glitch < 0 && r.step >= r.due {
		r.glitch = r.step
	}
	if broken := r.run.Broken(); broken != nil && (r.glitch < 0 || r.step > r.glitch+settling) {
		r.Fatalf("step %d breaks %v with %v and %v; the bad sample was %d", r.step, namesOf(broken), inputs, outputs, r.glitch)
	}
	r.step++
	return outputs
}

func TestAJunctionServesBothRoadsAfterABadSample(t *testing.T) {
	skipIfQuick(t)
	const green = 2
	// An emergency that changes sides has no time to be served, and may last this long.
	const longestEmergency = 70
	eachSeed(t, fieldController(t, "junction_two_phases"), func(r *trial) {
		emergency, left, lastGreen := 0, r.IntN(100), [2]int{}
		for r.step < plantSteps {
			before := emergency
			if left--; left < 0 && emergency == 0 {
				emergency, left = 1+r.IntN(2), r.IntN(longestEmergency)
			} else if left < 0 {
				emergency, left = 0, 100+r.IntN(100)
			}
			inputs := contract.Values{"emergency": emergency}
			for i := range 4 {
				inputs[fmt.Sprintf("car[%d]", i)], inputs[fmt.Sprintf("button[%d]", i)] = r.chance(10), r.chance(100)
			}
			outputs := r.feed(inputs, longestEmergency, func(v contract.Values) {
				if before != 0 && r.chance(10) == 1 {
					v["emergency"] = 3 - before
				} else if r.chance(300) == 1 {
					v["emergency"] = 255
				}
			})
			if outputs["light[0]"] != 0 && outputs["light[1]"] != 0 {
				r.Fatalf("at step %d, neither light is red", r.step)
			}
			for road := range lastGreen {
				if outputs[fmt.Sprintf("light[%d]", road)] == green {
					lastGreen[road] = r.step
				}
			}
		}
		if min(lastGreen[0], lastGreen[1]) < max(plantSteps-250, r.glitch) {
			r.Errorf("the roads were last green at %v; the bad sample was %d", lastGreen, r.glitch)
		}
	})
}

func TestPumpsKeepTheirLevelAfterABadSample(t *testing.T) {
	skipIfQuick(t)
	const rate, mostInflow, settling = 5, 8, 40
	eachSeed(t, fieldController(t, "pumps_short"), func(r *trial) {
		level, faulty, left := 400+r.IntN(200), -1, r.IntN(100)
		for r.step < plantSteps {
			if left--; left < 0 && faulty < 0 {
				faulty, left = r.IntN(3), r.IntN(40)
			} else if left < 0 {
				faulty, left = -1, 20+r.IntN(100)
			}
			inputs := contract.Values{"level": level}
			if faulty >= 0 {
				inputs[fmt.Sprintf("fault[%d]", faulty)] = 1
			}
			outputs := r.feed(inputs, settling, func(v contract.Values) {
				maps.Copy(v, []contract.Values{{"level": r.IntN(1001)}, {"level": 65535}, {"level": -1}, {"fault[0]": 1, "fault[1]": 1, "fault[2]": 1}}[r.IntN(4)])
			})
			for i := range 3 {
				on := outputs[fmt.Sprintf("pump[%d]", i)]
				if on+inputs[fmt.Sprintf("fault[%d]", i)] == 2 {
					r.Fatalf("at step %d, pump %d runs with a fault", r.step, i)
				}
				level -= rate * on
			}
			level = min(level+2+r.IntN(mostInflow-1), 1000) // the rest spills
		}
		if level < 50 || level >= 950 {
			r.Errorf("the level ends at %d", level)
		}
	})
}

func TestABreakerCarriesOnAfterABadSample(t *testing.T) {
	const nothing, ok, fail, closed = 0, 1, 2, 0
	eachSeed(t, fieldController(t, "breaker"), func(r *trial) {
		inFlight, sent, outputs := false, 0, contract.Values{}
		for r.step < plantSteps {
			inputs := contract.Values{"request": r.chance(2), "reply": nothing}
			if inFlight && r.chance(2) == 1 {
				inputs["reply"] = ok
				if r.step < lastGlitch && r.chance(4) == 0 {
					inputs["reply"] = fail
				}
			}
			outputs = r.feed(inputs, 0, func(v contract.Values) { v["reply"] = 1 + r.IntN(3) })
			inFlight = outputs["send"] == 1 || outputs["busy"] == 1 && inputs["reply"] == nothing && outputs["age"] < 10
			if r.step > plantSteps-100 {
				sent += outputs["send"]
			}
		}
		if outputs["state"] != closed || sent < 10 {
			r.Errorf("it ends with %v, and sent %d calls in the last 100 steps", outputs, sent)
		}
	})
}

func TestTwoRobotsServeTheirOrdersSideBySide(t *testing.T) {
	const steps = 25
	run, served := fieldController(t, "warehouse").Start(), [2]bool{}
	inputs := contract.Values{"order[0]": 1, "order[1]": 1}
	for range steps {
		outputs, err := run.Step(inputs)
		if err != nil {
			t.Fatal(err)
		}
		for i := range served {
			served[i] = served[i] || outputs[fmt.Sprintf("x[%d]", i)] == 11 && outputs[fmt.Sprintf("y[%d]", i)] == 7-i
		}
		clear(inputs)
	}
	if served != [2]bool{true, true} {
		t.Errorf("after %d steps, served is %v", steps, served)
	}
}
