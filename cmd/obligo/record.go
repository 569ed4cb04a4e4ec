package main

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A recorder prints a run step by step. Its writer keeps the first error for Flush.
type recorder interface {
	step(values []int)
	end()
}

type csvRecorder struct {
	out     *csv.Writer
	signals []contract.Signal // with their values' names defused
	row     []string
}

func recordCSV(out *bufio.Writer, signals []contract.Signal) recorder {
	r := csvRecorder{out: csv.NewWriter(out), signals: slices.Clone(signals)} // it takes out as its buffer
	for i, s := range signals {
		r.row = append(r.row, s.Name)
		r.signals[i].Values = defused(s.Values)
	}
	_ = r.out.Write(defused(r.row))
	return r
}

func (r csvRecorder) step(values []int) {
	for i, s := range r.signals {
		r.row[i] = s.Format(values[i])
	}
	_ = r.out.Write(r.row)
}

func (r csvRecorder) end() { r.out.Flush() }

// A vcdRecorder writes a value change dump, with one step to the second.
// Enumerations are strings, as GTKWave and Surfer have them.
type vcdRecorder struct {
	out     *bufio.Writer
	signals []contract.Signal
	before  []int
	steps   int64
}

func (r *vcdRecorder) printf(format string, args ...any) { _, _ = fmt.Fprintf(r.out, format, args...) }

func recordVCD(out *bufio.Writer, signals []contract.Signal) recorder {
	r := &vcdRecorder{out: out, signals: signals, before: make([]int, len(signals))}
	r.printf("$version obligo $end\n$timescale 1 s $end\n$scope module run $end\n")
	for i, s := range signals {
		kind := "integer 32"
		if s.Boolean {
			kind = "wire 1"
		} else if s.Values != nil {
			kind = "string 1"
		}
		// Brackets would be read as a selection of bits.
		name := strings.Map(func(r rune) rune {
			if r == '$' || unicode.IsSpace(r) || !unicode.IsPrint(r) {
				return '_'
			}
			return r
		}, strings.NewReplacer("[", "(", "]", ")").Replace(s.Name))
		r.printf("$var %s n%d %s $end\n", kind, i, name+strings.Repeat("_", 1-min(len(name), 1)))
	}
	r.printf("$upscope $end\n$enddefinitions $end\n")
	return r
}

func (r *vcdRecorder) step(values []int) {
	r.printf("#%d\n", r.steps)
	for i, s := range r.signals {
		switch value := values[i]; {
		case r.steps > 0 && value == r.before[i]:
		case s.Boolean && value != 0 && value != 1:
			r.printf("xn%d\n", i)
		case s.Boolean:
			r.printf("%dn%d\n", value, i)
		case s.Values != nil:
			r.printf("s%s n%d\n", s.Format(value), i)
		default:
			r.printf("b%b n%d\n", uint32(value), i)
		}
	}
	copy(r.before, values)
	r.steps++
}

// end gives the last step its width.
func (r *vcdRecorder) end() { r.printf("#%d\n", r.steps) }
