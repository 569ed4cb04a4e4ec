package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"github.com/ltlfplus/obligo/game"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/ccode"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/dot"
	"github.com/ltlfplus/obligo/synth/gocode"
	"github.com/ltlfplus/obligo/synth/hoa"
)

func (c *command) synth(ctx context.Context) (status, error) {
	start := time.Now()
	in, err := c.readSpec(ctx)
	if err != nil {
		return badInput, err
	}
	spec := in.Spec
	p := c.showProgress("solving")
	opts := append(c.options(), synth.WithProgress(p.update))
	if in.contract != nil {
		opts = append(opts, in.contract.Preferences())
	}
	result, err := synth.Synthesize(ctx, spec, opts...)
	if p.stop(); err != nil {
		return badInput, err
	}
	s, verdict, strategy := yes, "REALIZABLE", result.Controller
	if !result.Realizable {
		s, verdict, strategy = no, "UNREALIZABLE", result.CounterStrategy
	}
	if _, err := fmt.Fprintln(c.stdout, verdict); err != nil {
		return s, err
	}
	if c.stats {
		c.printStats(result.Stats, strategy, time.Since(start))
	}
	if c.core && s == no && in.contract != nil {
		return s, c.printConflict(ctx, in)
	}
	if c.core && s == no {
		return s, c.printCore(ctx, spec)
	}
	if strategy == nil {
		return s, nil
	}
	err = c.write(func(w io.Writer) error {
		if s == yes && in.contract != nil && (c.format == "go" || c.format == "c") {
			return c.writeTyped(ctx, w, in.contract, strategy)
		}
		return c.writeStrategy(ctx, w, strategy)
	})
	if s == no && c.output == "" && isTooLarge(err) {
		// A controller was asked for, and the verdict answers that in full.
		c.notef("obligo: the counter-strategy is not shown: %v; -format aiger prints it\n", err)
		return s, nil
	}
	return s, err
}

func (c *command) options() []synth.Option {
	solvers := map[string]game.Solver{
		"buchi": game.Buchi{}, "cobuchi": game.CoBuchi{}, "safereach": game.SafeReach{}, "scc": game.SCC{}, "gr1": game.GR1{}, "el": game.EmersonLei{},
	}
	products := map[string]synth.Product{"componentwise": synth.Componentwise, "incremental": synth.Incremental}
	opts := []synth.Option{synth.WithSolver(solvers[c.solver]), synth.WithProduct(products[c.product]), synth.WithThreshold(c.threshold)}
	if c.solver == "forward" {
		opts = append(opts, synth.WithForwardSolver())
	}
	if !c.preprocess {
		opts = append(opts, synth.WithoutPreprocessing())
	}
	if c.realizability {
		opts = append(opts, synth.WithoutStrategy())
	}
	return opts
}

func (c *command) writeStrategy(ctx context.Context, w io.Writer, strategy *synth.Controller) error {
	switch c.format {
	case "aiger":
		return aiger.Write(ctx, w, strategy)
	case "aig":
		return aiger.WriteBinary(ctx, w, strategy)
	case "dot":
		return dot.Write(ctx, w, strategy)
	case "go":
		return gocode.Write(ctx, w, strategy, c.goOptions()...)
	case "c":
		return ccode.Write(ctx, w, strategy, ccode.WithPrefix(c.goType))
	}
	return hoa.Write(ctx, w, strategy)
}

func (c *command) goOptions() []gocode.Option {
	return []gocode.Option{gocode.WithPackage(c.goPackage), gocode.WithType(cmp.Or(c.goType, "Controller"))}
}

func (c *command) writeTyped(ctx context.Context, w io.Writer, rules *contract.Contract, strategy *synth.Controller) error {
	controller, err := rules.Bind(ctx, strategy)
	if err != nil {
		return err
	}
	if c.format == "c" {
		return ccode.WriteContract(ctx, w, controller, ccode.WithPrefix(c.goType))
	}
	return gocode.WriteContract(ctx, w, controller, c.goOptions()...)
}

func (c *command) printStats(stats synth.Stats, strategy *synth.Controller, elapsed time.Duration) {
	memory := size(stats.Memory)
	c.notef("time: %v\nwork: %d\nmemory: %v\ngames: %d symbolic, %d forward\n",
		elapsed.Round(time.Microsecond), stats.Work, &memory, stats.SymbolicGames, stats.ForwardGames)
	if strategy != nil {
		latches, gates := strategy.Size()
		c.notef("strategy: %d latches, %d gates\n", latches, gates)
	}
}
