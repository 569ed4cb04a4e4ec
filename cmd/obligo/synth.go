package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/ltlfplus/obligo/bdd"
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
	solve := c.solveSpec
	if in.contract != nil {
		solve = c.solveContract
	}
	a, err := solve(ctx, in)
	if err != nil {
		if c.stats && (errors.Is(err, context.DeadlineExceeded) || errors.Is(err, bdd.ErrMemory)) {
			c.printStats(a.stats, nil, time.Since(start))
		}
		return badInput, err
	}
	s, verdict := yes, "REALIZABLE"
	if !a.realizable {
		s, verdict = no, "UNREALIZABLE"
	}
	if _, err := fmt.Fprintln(c.stdout, verdict); err != nil {
		return s, err
	}
	if s == no && in.contract != nil && !c.realizability && !c.core { // the counter-strategy is that of its formula
		if a, err = c.solveSpec(ctx, in); err != nil {
			return badInput, err
		}
	}
	if c.stats {
		c.printStats(a.stats, a.strategy, time.Since(start))
	}
	switch {
	case c.core && s == no && in.contract != nil:
		return s, c.printConflict(ctx, in)
	case c.core && s == no:
		return s, c.printCore(ctx, in.Spec)
	case a.strategy == nil:
		return s, nil
	}
	err = c.write(func(w io.Writer) error { return c.writeAnswer(ctx, w, a) })
	if s == no && c.output == "" && isTooLarge(err) {
		// A controller was asked for, and the verdict answers that in full.
		c.notef("obligo: the counter-strategy is not shown: %v; -format aiger prints it\n", err)
		return s, nil
	}
	return s, err
}

// An answer has the winner's strategy, unless only the verdict was asked for.
type answer struct {
	realizable bool
	strategy   *synth.Controller
	controller *contract.Controller // if the strategy is that of a contract
	stats      synth.Stats
}

func (c *command) solveSpec(ctx context.Context, in input) (a answer, err error) {
	p := c.showProgress("solving")
	defer p.stop()
	result, err := synth.Synthesize(ctx, in.Spec, append(c.options(), a.follow(p))...)
	if err != nil {
		return a, err
	}
	return answer{realizable: result.Realizable, strategy: cmp.Or(result.Controller, result.CounterStrategy), stats: result.Stats}, nil
}

// follow keeps the latest statistics, which are all that there is if a budget runs out.
func (a *answer) follow(p *progress) synth.Option {
	return synth.WithProgress(func(stats synth.Stats) {
		a.stats = stats
		p.update(stats)
	})
}

func (c *command) solveContract(ctx context.Context, in input) (a answer, err error) {
	p := c.showProgress("solving")
	defer p.stop()
	a.controller, err = in.contract.Synthesize(ctx, append(c.options(), a.follow(p), c.warnings(in.name))...)
	if errors.Is(err, contract.ErrUnrealizable) {
		return a, nil
	}
	if a.controller != nil {
		a.strategy = a.controller.Wires()
	}
	a.realizable = true
	return a, err
}

func (c *command) warnings(file string) synth.Option {
	return contract.WithWarnings(func(f contract.Finding) { c.notef("%s:%d: warning: %s\n", file, f.Line, f.Text) })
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
	if c.small {
		opts = append(opts, contract.WithSmallCircuit())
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

func (c *command) writeAnswer(ctx context.Context, w io.Writer, a answer) error {
	switch {
	case a.controller != nil && c.format == "c":
		return ccode.WriteContract(ctx, w, a.controller, ccode.WithPrefix(c.goType))
	case a.controller != nil && c.format == "go":
		return gocode.WriteContract(ctx, w, a.controller, c.goOptions()...)
	}
	return c.writeStrategy(ctx, w, a.strategy)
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
