package contract_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

const brakeWithin = `
output speed: 0..150
guarantee begin: speed = 120
guarantee gently: G(next(speed) - speed <= 10 & speed - next(speed) <= 10)
guarantee slowed: F[0:%d] speed <= 20
`

func BenchmarkBrake(b *testing.B) {
	for _, deadline := range []int{9, 10, 1000} {
		b.Run(fmt.Sprint(deadline), func(b *testing.B) {
			c, err := contract.Parse(context.Background(), "brake.contract", fmt.Sprintf(brakeWithin, deadline))
			if err != nil {
				b.Fatal(err)
			}
			for range b.N {
				result, err := synth.Synthesize(context.Background(), c.Spec())
				if err != nil || result.Realizable != (deadline >= 10) {
					b.Fatal(result, err)
				}
			}
		})
	}
}
