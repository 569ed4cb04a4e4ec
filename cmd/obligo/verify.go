package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/hoa"
)

func (c *command) verify(ctx context.Context) (status, error) {
	if c.controller == "" {
		return badInput, errors.New("verify needs -controller FILE")
	}
	start := time.Now()
	spec, err := c.readSpec(ctx)
	if err != nil {
		return badInput, err
	}
	strategy, claimsNo, err := c.readStrategy(ctx)
	if err != nil {
		return badInput, err
	}
	role := "controller"
	if playsEnvironment(strategy, spec, claimsNo) {
		role, spec = "counter-strategy", spec.Dual()
	}
	p := c.showProgress("verifying")
	err = synth.Verify(ctx, spec, strategy)
	if p.stop(); c.stats {
		c.notef("time: %v\n", time.Since(start).Round(time.Microsecond))
	}
	if refutation := (*synth.Refutation)(nil); errors.As(err, &refutation) {
		_, err = fmt.Fprintf(c.stdout, "REFUTED\nas a %s: %v\n", role, refutation)
		return no, err
	}
	if err != nil {
		return badInput, fmt.Errorf("%s, as a %s: %w", c.controller, role, err)
	}
	_, err = fmt.Fprintf(c.stdout, "VERIFIED\nas a %s\n", role)
	return yes, err
}

// readStrategy tells the formats apart by their first word. It also reports
// whether the file starts with the verdict UNREALIZABLE.
func (c *command) readStrategy(ctx context.Context) (strategy *synth.Controller, claimsNo bool, err error) {
	name, text, err := c.readFile(ctx, c.controller)
	if err != nil {
		return nil, false, err
	}
	// Keeping the ASCII letters looks through any encoding.
	head := strings.Map(func(r rune) rune {
		if r < 'A' || r > 'z' {
			return -1
		}
		return r
	}, text[:min(len(text), 256)])
	head, claimsNo = strings.CutPrefix(head, "UNREALIZABLE")
	read := hoa.Read
	if head = strings.TrimPrefix(head, "REALIZABLE"); strings.HasPrefix(head, "aag") || strings.HasPrefix(head, "aig") {
		read = aiger.Read
	}
	if strategy, err = read(ctx, strings.NewReader(text)); err != nil {
		return nil, false, placed(name, err)
	}
	return strategy, claimsNo, nil
}

// playsEnvironment goes by the names that a strategy sets or reads, if it has any.
func playsEnvironment(strategy *synth.Controller, spec synth.Spec, otherwise bool) bool {
	if sets := strategy.Outputs(); len(sets) > 0 {
		return slices.Contains(spec.Inputs, sets[0])
	}
	if reads := strategy.Inputs(); len(reads) > 0 {
		return slices.Contains(spec.Outputs, reads[0])
	}
	return otherwise
}
