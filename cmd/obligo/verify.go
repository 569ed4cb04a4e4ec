package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/aiger"
	"github.com/ltlfplus/obligo/synth/contract"
	"github.com/ltlfplus/obligo/synth/hoa"
)

func (c *command) verify(ctx context.Context) (status, error) {
	if c.controller == "" {
		return badInput, errors.New("verify needs -controller FILE")
	}
	start := time.Now()
	in, err := c.readSpec(ctx)
	if err != nil {
		return badInput, err
	}
	spec := in.Spec
	strategy, claim, err := c.readStrategy(ctx)
	if err != nil {
		return badInput, err
	}
	if strategy, err = strategy.Renamed(spec); err != nil {
		return badInput, placed(c.controller, err)
	}
	role, proves := "controller", "REALIZABLE"
	if playsEnvironment(strategy, spec, claim == "UNREALIZABLE") {
		role, proves, spec = "counter-strategy", "UNREALIZABLE", spec.Dual()
	}
	if claim != "" && claim != proves {
		_, err = fmt.Fprintf(c.stdout, "REFUTED\nthe file claims %s, but holds a %s\n", claim, role)
		return no, err
	}
	p := c.showProgress("verifying")
	var controller *contract.Controller
	if in.contract != nil && proves == "REALIZABLE" {
		controller, _ = in.contract.Bind(ctx, strategy) // without one, Verify says what is wrong
	}
	if controller != nil {
		err = controller.Verify(ctx)
	} else {
		err = synth.Verify(ctx, spec, strategy)
	}
	if p.stop(); c.stats {
		c.notef("time: %v\n", time.Since(start).Round(time.Microsecond))
	}
	if refutation := (*synth.Refutation)(nil); errors.As(err, &refutation) {
		_, err = fmt.Fprintf(c.stdout, "REFUTED\nas a %s: %s\n", role, in.explain(refutation))
		return no, err
	}
	if err != nil {
		return badInput, fmt.Errorf("%s, as a %s: %w", c.controller, role, err)
	}
	_, err = fmt.Fprintf(c.stdout, "VERIFIED\nas a %s\n", role)
	if controller != nil {
		c.warnOfCheating(ctx, controller, time.Since(start))
	}
	return yes, err
}

// warnOfCheating leaves the verdict as it is, even if a budget runs out. It waits little longer than that took.
func (c *command) warnOfCheating(ctx context.Context, controller *contract.Controller, took time.Duration) {
	const anyController = 3 * time.Second
	ctx, cancel := context.WithTimeout(ctx, max(took, anyController))
	defer cancel()
	play, err := controller.Cheats(ctx)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		c.notef("%s: note: the search for cheating did not end in time\n", c.controller)
	case err != nil:
		c.notef("%s: warning: it is not known whether the controller cheats: %v\n", c.controller, err)
	case play != nil:
		c.notef("%s: warning: the controller cheats: it makes the assumption %s fail, on this run:\n%s\n",
			c.controller, strings.Join(play.Broken, ", "), indented(play.String()))
	}
}

// explain describes a refutation, in a contract's values if there is one.
func (in input) explain(r *synth.Refutation) string {
	if in.contract == nil {
		return r.Error()
	}
	fault, _, _ := strings.Cut(r.Error(), " the run ")
	return fault + " this run:\n" + indented(in.contract.Explain(r.Lasso).String())
}

// opening matches comments, a verdict and the start of any format but HOA, each of which may be missing.
var opening = regexp.MustCompile(`^(?:\s|//[^\r\n]*|/\*(?s:.*?)\*/)*((?:UN)?REALIZABLE)?\s*(aag|aig|obligo|\{)?`)

// readStrategy tells the formats apart by their first word. It also returns the
// verdict that the file starts with, if any.
func (c *command) readStrategy(ctx context.Context) (strategy *synth.Controller, claim string, err error) {
	name, text, err := c.readFile(ctx, c.controller)
	if err != nil {
		return nil, "", err
	}
	if text == "" {
		return nil, "", fmt.Errorf("%s is empty", name)
	}
	// Keeping the ASCII characters looks through any encoding.
	head := opening.FindStringSubmatch(strings.Map(func(r rune) rune {
		if r == 0 || r > '~' {
			return -1
		}
		return r
	}, text[:min(len(text), 1<<16)]))
	read := hoa.Read
	switch head[2] {
	case "aag", "aig":
		read = aiger.Read
	case "obligo":
		read = readText
	case "{":
		read = readJSON
	}
	if strategy, err = read(ctx, strings.NewReader(text)); err != nil {
		return nil, "", placed(name, err)
	}
	return strategy, head[1], nil
}

// readText reads what synth.Controller.MarshalText writes.
func readText(_ context.Context, r io.Reader) (*synth.Controller, error) {
	text, err := io.ReadAll(r)
	strategy := new(synth.Controller)
	return strategy, cmp.Or(err, strategy.UnmarshalText(text))
}

// readJSON takes the circuit from a saved contract.Controller or synth.Result.
func readJSON(_ context.Context, r io.Reader) (*synth.Controller, error) {
	text, err := io.ReadAll(r)
	var saved struct{ Wires, Controller, CounterStrategy *synth.Controller }
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	err = cmp.Or(err, json.Unmarshal(text, &saved))
	var malformed *json.SyntaxError
	if errors.As(err, &malformed) {
		return nil, fmt.Errorf("line %d: %w", 1+bytes.Count(text[:max(malformed.Offset-1, 0)], []byte("\n")), err)
	}
	if err != nil {
		return nil, err
	}
	if strategy := cmp.Or(saved.Wires, saved.Controller, saved.CounterStrategy); strategy != nil {
		return strategy, nil
	}
	return nil, errors.New("this JSON is neither a contract's controller nor a result with a strategy")
}

// playsEnvironment goes by the first name of spec that a strategy sets or reads, if there is one.
func playsEnvironment(strategy *synth.Controller, spec synth.Spec, otherwise bool) bool {
	sets := strategy.Outputs()
	for i, name := range append(sets, strategy.Inputs()...) {
		if isInput := slices.Contains(spec.Inputs, name); isInput || slices.Contains(spec.Outputs, name) {
			return isInput == (i < len(sets))
		}
	}
	return otherwise
}
