package contract_test

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ltlfplus/obligo/internal/dev/corpus"
	"github.com/ltlfplus/obligo/ltlfplus"
	"github.com/ltlfplus/obligo/synth"
	"github.com/ltlfplus/obligo/synth/contract"
)

// patience is how long a user is taken to wait for a check.
var patience = flag.Duration("patience", 10*time.Second, "the time for one check in a benchmark")

// examinedInTime returns what is known when patience ends, or nil if that is not even the verdict.
func examinedInTime(c *contract.Contract) (whole *contract.Report) {
	ctx, cancel := context.WithTimeout(context.Background(), *patience)
	defer cancel()
	for part, err := range c.Examine(ctx) {
		switch {
		case err != nil:
		case whole == nil:
			whole = part
		default:
			whole.Findings = append(whole.Findings, part.Findings...)
			if whole.Play == nil {
				whole.Play = part.Play
			}
		}
	}
	return whole
}

func writtenByHand(b *testing.B, verdict string) []corpus.File {
	return slices.DeleteFunc(slices.Concat(corpus.Suite(b, "field"), corpus.Suite(b, "syntech")), func(f corpus.File) bool {
		return f.Verdict != verdict || strings.HasPrefix(f.Name, "parametric")
	})
}

func (seen tally) report(b *testing.B) {
	for unit, count := range seen {
		b.ReportMetric(float64(count), unit)
	}
}

// BenchmarkDrafts counts what the unrealizable contracts get in time. Run it with -benchtime 1x -v.
func BenchmarkDrafts(b *testing.B) {
	seen := tally{}
	for _, f := range writtenByHand(b, "UNREALIZABLE") {
		c, start := parse(b, f.Text), time.Now()
		report := examinedInTime(c)
		if report == nil {
			continue
		}
		suggestions, notes := textsOf(report, contract.Suggestion), textsOf(report, contract.Note)
		b.Logf("%s: %.1f s, %d rules, %q", f.Name, time.Since(start).Seconds(), len(textsOf(report, contract.Conflict)), append(suggestions, notes...))
		seen["verdicts"]++
		if suggestions != nil {
			seen["suggested"]++
		}
		if notes != nil && strings.HasPrefix(notes[0], "no assumption can help") {
			seen["hopeless"]++
		}
		if report.Play == nil {
			continue
		}
		seen["plays"]++
		checkFits(b, report.Play)
		if err := replayed(b, c, report.Play); err != nil {
			b.Errorf("%s: %v", f.Name, err)
		}
	}
	seen.report(b)
}

// BenchmarkLeavingOutAnAssumption counts how often a suggestion follows from the assumptions that a
// contract had before it lost one. Run it with -benchtime 1x -v.
func BenchmarkLeavingOutAnAssumption(b *testing.B) {
	files := slices.DeleteFunc(corpus.Suite(b, "field"), func(f corpus.File) bool { return f.Verdict != "REALIZABLE" })
	paths, _ := filepath.Glob(filepath.Join("..", "..", "examples", "*.contract"))
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		files = append(files, corpus.File{Name: path, Text: string(text)})
	}
	seen := tally{}
	for _, f := range files {
		if c := parse(b, f.Text); !strings.Contains(f.Text, "\nassume") || !isRealizableInTime(c) {
			continue
		}
		for line, draft := range withoutEachAssumption(f.Text) {
			if draft == "" {
				continue
			}
			if c := parse(b, draft); !isRealizableInTime(c) {
				report := examinedInTime(c)
				if report == nil || report.Realizable {
					continue
				}
				suggestions := textsOf(report, contract.Suggestion)
				found := slices.IndexFunc(suggestions, func(s string) bool { return followsFromAssumptions(b, f.Text, s) })
				b.Logf("%s:%d: %s\n\t%d of %q", f.Name, line+1, strings.Split(f.Text, "\n")[line], found+1, suggestions)
				seen["drafts"]++
				seen["suggested"] += min(len(suggestions), 1)
				seen["as-weak"] += min(found+1, 1)
			}
		}
	}
	seen.report(b)
}

func isRealizableInTime(c *contract.Contract) bool {
	ctx, cancel := context.WithTimeout(context.Background(), *patience/2)
	defer cancel()
	_, err := c.Synthesize(ctx, synth.WithoutStrategy())
	return err == nil
}

// withoutEachAssumption returns for each line that starts an assumption the text without that, and else nothing.
func withoutEachAssumption(text string) []string {
	lines := strings.Split(text, "\n")
	drafts := make([]string, len(lines))
	for start, line := range lines {
		end := start + 1
		for end < len(lines) && strings.HasPrefix(lines[end], " ") {
			end++
		}
		if strings.HasPrefix(line, "assume") {
			drafts[start] = strings.Join(slices.Concat(lines[:start], lines[end:]), "\n")
		}
	}
	return drafts
}

// followsFromAssumptions reports whether no run meets the assumptions of a contract, but not a suggestion.
func followsFromAssumptions(b *testing.B, text, suggestion string) bool {
	c := parse(b, text+"\n"+suggestion)
	rules := slices.DeleteFunc(c.Rules(), func(r contract.Rule) bool { return !r.Assumption })
	parts := []ltlfplus.Formula{ltlfplus.Not(ltlfplus.And(rules[len(rules)-1].Components...))}
	for _, r := range rules[:len(rules)-1] {
		parts = append(parts, r.Components...)
	}
	formula := ltlfplus.And(parts...)
	ctx, cancel := context.WithTimeout(context.Background(), *patience)
	defer cancel()
	result, err := synth.Synthesize(ctx, synth.Spec{Formula: formula, Outputs: formula.Props()}, synth.WithoutStrategy())
	return err == nil && !result.Realizable
}

// BenchmarkCleanChecks compares the check of each realizable contract with its synthesis. Run it with -benchtime 1x -v.
func BenchmarkCleanChecks(b *testing.B) {
	const glance = 20 * time.Millisecond // about what starting the command takes
	seen, worst := tally{}, 0.0
	for _, f := range writtenByHand(b, "REALIZABLE") {
		if f.Seconds < 0 {
			continue
		}
		c := parse(b, f.Text)
		ctx, cancel := context.WithTimeout(context.Background(), *patience)
		start := time.Now()
		_, err := c.Synthesize(ctx)
		synthesis := time.Since(start)
		cancel()
		report := examinedInTime(c)
		check := time.Since(start) - synthesis
		if err != nil || report == nil || slices.ContainsFunc(report.Findings, func(f contract.Finding) bool { return f.Kind == contract.Vacuous }) {
			continue
		}
		seen["contracts"]++
		if check > 3*synthesis {
			seen["over-3x"]++
			b.Logf("%s: %v against %v", f.Name, check, synthesis)
		}
		if check > glance {
			worst = max(worst, check.Seconds()/synthesis.Seconds())
		}
	}
	seen.report(b)
	b.ReportMetric(worst, "worst-ratio-over-20ms")
}
