package contract_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/internal/budget/pages"
	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/contract"
)

// timed returns how long some work on a contract takes, from its text on as a command would, or zero if over the limit.
func timed(b *testing.B, text string, limit time.Duration, work func(context.Context, *contract.Contract) error) time.Duration {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	start := time.Now()
	err := work(ctx, parse(b, text))
	if errors.Is(err, context.DeadlineExceeded) {
		return 0
	}
	if err != nil {
		b.Fatal(err)
	}
	return time.Since(start)
}

// A shipping is the way of one contract to its answer. A time is zero if that stage was not done within the limit.
type shipping struct {
	verdict, controller, verified, explained time.Duration
	unrealizable                             bool
	gates                                    int
}

func (s *shipping) decide(b *testing.B, f corpus.File, limit time.Duration) {
	s.verdict = timed(b, f.Text, limit, func(ctx context.Context, c *contract.Contract) error {
		_, err := c.Synthesize(ctx, synth.WithoutStrategy())
		if s.unrealizable = errors.Is(err, contract.ErrUnrealizable); s.unrealizable {
			return nil
		}
		return err
	})
	if s.verdict > 0 && f.Verdict != "UNKNOWN" && s.unrealizable != (f.Verdict == "UNREALIZABLE") {
		b.Errorf("%s is %s, but unrealizable is %v", f.Name, f.Verdict, s.unrealizable)
	}
}

func (s *shipping) build(b *testing.B, text string, limit time.Duration, opts ...synth.Option) {
	var saved bytes.Buffer
	s.controller = timed(b, text, limit, func(ctx context.Context, c *contract.Contract) error {
		controller, err := c.Synthesize(ctx, opts...)
		if err != nil {
			return err
		}
		_, s.gates = controller.Wires().Size()
		return aiger.Write(ctx, &saved, controller.Wires())
	})
	if s.controller == 0 {
		return
	}
	s.verified = timed(b, text, limit, func(ctx context.Context, c *contract.Contract) error {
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
}

// explain waits for a conflict and its play, but not for suggestions.
func (s *shipping) explain(b *testing.B, text string, limit time.Duration) {
	s.explained = timed(b, text, limit, func(ctx context.Context, c *contract.Contract) error {
		hasConflict, hasPlay := false, false
		for part, err := range c.Examine(ctx) {
			if err != nil {
				return err
			}
			hasConflict, hasPlay = hasConflict || textsOf(part, contract.Conflict) != nil, hasPlay || part.Play != nil
			if hasConflict && hasPlay {
				return nil
			}
		}
		return context.DeadlineExceeded // a check gives up on a play that would take too long
	})
}

func (s *shipping) print(name string) {
	fmt.Printf("%s\t%.3f\t%.3f\t%.3f\t%.3f\t%d\n", name, s.verdict.Seconds(), s.controller.Seconds(), s.verified.Seconds(), s.explained.Seconds(), s.gates)
}

type geometricMean struct{ logs, count float64 }

func (m *geometricMean) add(x float64) { m.logs, m.count = m.logs+math.Log(x), m.count+1 }

func (m *geometricMean) value() float64 { return math.Exp(m.logs / m.count) }

// figures sums up the shippings of a suite.
type figures struct {
	counts tally
	// gates are those of the controllers for which the suite's table has a figure.
	gates, slowdown geometricMean
	// waits has the seconds to each contract's verified controller or explained conflict, which may be infinite.
	waits []float64
}

func (all *figures) add(f corpus.File, s shipping) {
	s.print(f.Name)
	wait, hasFigure := math.Inf(1), f.Columns["gates"] != "-"
	if s.verified+s.explained > 0 {
		wait = (s.controller + s.verified + s.explained).Seconds()
	}
	all.waits = append(all.waits, wait)
	for what, happened := range map[string]bool{
		"contracts": true, "verdicts": s.verdict > 0, "controllers": s.controller > 0, "verified": s.verified > 0,
		"explained": s.explained > 0, "answered-in-1s": wait <= 1,
	} {
		if happened {
			all.counts[what]++
		}
	}
	if hasFigure && s.controller > 0 {
		all.gates.add(float64(max(s.gates, 1)))
	}
	if s.verdict > 0 && s.controller > 0 {
		all.slowdown.add(float64(s.controller) / float64(s.verdict))
	}
}

func (all *figures) report(b *testing.B) {
	all.counts.report(b)
	slices.Sort(all.waits)
	if median := all.waits[len(all.waits)/2]; !math.IsInf(median, 1) {
		b.ReportMetric(median, "median-seconds")
	}
	for unit, mean := range map[string]geometricMean{"gates": all.gates, "times-the-verdict": all.slowdown} {
		if mean.count > 0 {
			b.ReportMetric(mean.value(), unit)
		}
	}
}

// benchmarkSuites runs ship on each contract of some folders that it accepts.
func benchmarkSuites(b *testing.B, folders []string, ship func(*testing.B, corpus.File, time.Duration) (shipping, bool)) {
	pages.UseHuge()
	for _, folder := range folders {
		b.Run(folder, func(b *testing.B) {
			suite, prefix, limit := "syntech", folder+"/", 10*time.Second
			if folder == "field" || folder == "gr1" {
				suite, prefix, limit = folder, "", 20*time.Second
			}
			all := figures{counts: tally{}}
			for _, f := range corpus.Suite(b, suite) {
				if !strings.HasPrefix(f.Name, prefix) {
					continue
				}
				if s, accepted := ship(b, f, limit); accepted {
					all.add(f, s)
				}
			}
			all.report(b)
		})
	}
}

// BenchmarkRealContracts takes each contract to a verified controller or an explained conflict. It prints
// the seconds for the verdict, the controller, its verification and the explanation, and then the gates.
func BenchmarkRealContracts(b *testing.B) {
	benchmarkSuites(b, []string{"field", "written"}, func(b *testing.B, f corpus.File, limit time.Duration) (s shipping, accepted bool) {
		switch s.decide(b, f, limit); {
		case s.unrealizable:
			s.explain(b, f.Text, limit)
		case s.verdict > 0:
			s.build(b, f.Text, limit)
		}
		return s, true
	})
}

// BenchmarkSmallControllers builds and verifies the realizable ones with WithSmallCircuit.
func BenchmarkSmallControllers(b *testing.B) {
	benchmarkSuites(b, []string{"field", "written"}, func(b *testing.B, f corpus.File, limit time.Duration) (s shipping, accepted bool) {
		if accepted = f.Verdict == "REALIZABLE"; accepted {
			s.build(b, f.Text, limit, contract.WithSmallCircuit())
		}
		return s, accepted
	})
}

// BenchmarkVerdicts decides the contracts that were generated, or translated from slugs.
func BenchmarkVerdicts(b *testing.B) {
	benchmarkSuites(b, []string{"parametric", "gr1"}, func(b *testing.B, f corpus.File, limit time.Duration) (s shipping, accepted bool) {
		s.decide(b, f, limit)
		return s, true
	})
}
