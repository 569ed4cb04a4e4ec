package tlsf_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ltlfplus/obligo/synth/tlsf"
)

func ExampleParse() {
	const text = `
INFO { TITLE: "Echo" SEMANTICS: Mealy TARGET: Mealy }
GLOBAL { PARAMETERS { n = 8; } }
MAIN {
  INPUTS  { req[n]; }
  OUTPUTS { ack[n]; }
  ASSERT  { &&[0 <= i < n] (req[i] -> X ack[i]); }
}`
	file, err := tlsf.Parse(context.Background(), text, tlsf.WithParameter("n", 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Title, file.Spec.Timing, file.Spec.Inputs, file.Spec.Outputs)
	fmt.Println(file.Spec.Formula)
	// Output:
	// Echo Mealy [req[0] req[1]] [ack[0] ack[1]]
	// A(G((req[0] -> X ack[0]) & (req[1] -> X ack[1])))
}
