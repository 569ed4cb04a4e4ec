package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth/contract"
)

// A box holds the moves whose values lie between those of two corners.
type box struct{ low, high []int }

func (b box) has(move []int) bool {
	for i, value := range move {
		if value < b.low[i] || value > b.high[i] {
			return false
		}
	}
	return true
}

// conditions describes the wanted moves by boxes, each grown as far as it goes.
func conditions(signals []contract.Signal, moves [][]int, wanted func(move int) bool) (texts []string) {
	fits := func(b box) bool {
		for i, move := range moves {
			if !wanted(i) && b.has(move) {
				return false
			}
		}
		return true
	}
	var boxes []box
	for i, move := range moves {
		if !wanted(i) || slices.ContainsFunc(boxes, func(b box) bool { return b.has(move) }) {
			continue
		}
		b := box{slices.Clone(move), slices.Clone(move)}
		stretch := func(side *int, step, limit int) {
			for *side != limit {
				if *side += step; !fits(b) {
					*side -= step
					return
				}
			}
		}
		for k, signal := range signals {
			stretch(&b.low[k], -1, signal.Min)
			stretch(&b.high[k], 1, signal.Max)
		}
		boxes, texts = append(boxes, b), append(texts, b.describe(signals, "always"))
	}
	return texts
}

// describe gives a box in the syntax of contracts, or whole if it holds every move.
func (b box) describe(signals []contract.Signal, whole string) string {
	var parts []string
	for i, s := range signals {
		switch low, high := b.low[i], b.high[i]; {
		case low == s.Min && high == s.Max:
		case s.Boolean && low == 1:
			parts = append(parts, s.Name)
		case s.Boolean:
			parts = append(parts, "!"+s.Name)
		case low == high:
			parts = append(parts, s.Name+" = "+s.Format(low))
		case s.Values != nil:
			parts = append(parts, "("+s.Name+" = "+strings.Join(s.Values[low:high+1], " | "+s.Name+" = ")+")")
		case low == s.Min:
			parts = append(parts, fmt.Sprintf("%s <= %d", s.Name, high))
		case high == s.Max:
			parts = append(parts, fmt.Sprintf("%s >= %d", s.Name, low))
		default:
			parts = append(parts, fmt.Sprintf("%[1]s >= %d & %[1]s <= %[3]d", s.Name, low, high))
		}
	}
	if parts == nil {
		return whole
	}
	return strings.Join(parts, " & ")
}

func settings(signals []contract.Signal, values []int) string {
	return box{values, values}.describe(signals, "nothing to set")
}
