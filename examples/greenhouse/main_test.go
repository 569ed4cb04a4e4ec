package main

import "testing"

func TestADayInTheGreenhouse(t *testing.T) {
	stormy, waterings := 0, 0
	err := simulate(func(p plant, in ClimateInputs, out ClimateOutputs) {
		if stormy++; !in.Storm {
			stormy = 0
		}
		if out.Pump {
			waterings++
		}
		if p.celsius < 15 || p.celsius > 32 || p.moisture < 29 || stormy > 3 && out.Window > 0 || out.Heater && (out.Pump || out.Window > 0) {
			t.Fatalf("%+v: %+v gives %+v", p, in, out)
		}
	})
	if err != nil || waterings > 16 {
		t.Errorf("the day took %d waterings, and ended with %v", waterings, err)
	}
}
