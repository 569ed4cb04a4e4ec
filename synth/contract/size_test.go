package contract_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/internal/budget/pages"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/contract"
)

// A shipping is the way of one contract to a verified controller. A time is zero if that stage was not done within the limit.
type shipping struct {
	verdict, controller, verified time.Duration
	gates                         int
}

func ship(b *testing.B, text string, limit time.Duration, opts ...synth.Option) (s shipping) {
	// Each stage starts from the text, as a command would.
	stage := func(do func(context.Context, *contract.Contract) error) time.Duration {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		start := time.Now()
		err := do(ctx, parse(b, text))
		if errors.Is(err, context.DeadlineExceeded) {
			return 0
		}
		if err != nil {
			b.Fatal(err)
		}
		return time.Since(start)
	}
	var saved bytes.Buffer
	s.controller = stage(func(ctx context.Context, c *contract.Contract) error {
		controller, err := c.Synthesize(ctx, opts...)
		if err != nil {
			return err
		}
		_, s.gates = controller.Wires().Size()
		return aiger.Write(ctx, &saved, controller.Wires())
	})
	if s.controller == 0 {
		return s
	}
	s.verified = stage(func(ctx context.Context, c *contract.Contract) error {
		wires, err := aiger.Read(ctx, &saved)
		if err != nil {
			return err
		}
		controller, err := c.Bind(ctx, wires)
		if err != nil {
			return err
		}
		return controller.Verify(ctx)
	})
	if opts == nil {
		s.verdict = stage(func(ctx context.Context, c *contract.Contract) error {
			_, err := c.Synthesize(ctx, synth.WithoutStrategy())
			return err
		})
	}
	return s
}

type geometricMean struct{ logs, count float64 }

func (m *geometricMean) add(x float64) { m.logs, m.count = m.logs+math.Log(x), m.count+1 }

func (m *geometricMean) value() float64 { return math.Exp(m.logs / max(m.count, 1)) }

// BenchmarkRealControllers prints a line for each realizable contract. The gates are those of the
// contracts for which the table has a figure, and "gateless" counts those of them that got no controller.
func BenchmarkRealControllers(b *testing.B) {
	pages.UseHuge()
	for _, suite := range []struct {
		name, folder string
		limit        time.Duration
	}{{"field", "", 20 * time.Second}, {"syntech", "written/", 10 * time.Second}} {
		for i, opts := range [][]synth.Option{nil, {contract.WithSmallCircuit()}} {
			b.Run(suite.name+[]string{"/default", "/small"}[i], func(b *testing.B) {
				var gates, slowdown geometricMean
				counts := map[string]float64{}
				for _, f := range corpus.Suite(b, suite.name) {
					if f.Verdict != "REALIZABLE" || !strings.HasPrefix(f.Name, suite.folder) {
						continue
					}
					s := ship(b, f.Text, suite.limit, opts...)
					fmt.Printf("%s\t%.3f\t%.3f\t%.3f\t%d\n", f.Name, s.verdict.Seconds(), s.controller.Seconds(), s.verified.Seconds(), s.gates)
					hasFigure := f.Columns["gates"] != "-"
					for what, happened := range map[string]bool{
						"contracts": true, "controllers": s.controller > 0, "verified": s.verified > 0, "gateless": hasFigure && s.controller == 0,
					} {
						if happened {
							counts[what]++
						}
					}
					if hasFigure && s.controller > 0 {
						gates.add(float64(max(s.gates, 1)))
					}
					if s.verdict > 0 {
						slowdown.add(float64(s.controller) / float64(s.verdict))
					}
				}
				for what, count := range counts {
					b.ReportMetric(count, what)
				}
				b.ReportMetric(gates.value(), "gates")
				b.ReportMetric(slowdown.value(), "times-the-verdict")
			})
		}
	}
}
