package main

// A plant simulates the greenhouse, one minute at a time.
type plant struct {
	minute            int
	celsius, moisture float64
}

// outside is the temperature that the greenhouse would drift to: a cold night, then a hot day.
func (p *plant) outside() float64 {
	fromNoon := p.minute%(24*60) - 12*60
	return 38 - 32*float64(max(fromNoon, -fromNoon))/(12*60)
}

func (p *plant) sense() ClimateInputs {
	in := ClimateInputs{Temperature: ClimateTemperatureMild, Dry: p.moisture < 30, Storm: p.minute/30%48 == 25}
	if p.celsius < 16 {
		in.Temperature = ClimateTemperatureCold
	} else if p.celsius > 26 {
		in.Temperature = ClimateTemperatureHot
	}
	return in
}

func (p *plant) act(out ClimateOutputs) {
	p.celsius += (p.outside()-p.celsius)/50 - 0.1*float64(out.Window)
	p.moisture -= 0.1
	if out.Heater {
		p.celsius += 0.5
	}
	if out.Pump {
		p.moisture += 10
	}
	p.minute++
}
