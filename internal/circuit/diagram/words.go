package diagram

import (
	"slices"

	"github.com/ltlfplus/obligo/bdd"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
)

// A Word lists the labels of the inputs that hold one number, the lowest bit first.
type Word []int

// largeRoot is the size from which a root may be one that compares numbers which lie apart.
const largeRoot = 500

// clearGain is the factor by which interleaving must shrink the roots. It spreads each number over
// the order, and with a smaller gain that costs the fixpoints more than it saves.
const clearGain = 16

// EncodeWords is Encode for a circuit with numbers. The structure alone tends to keep each in one
// piece, and a comparison of two must then remember all of the first. So if some roots are large,
// it tries again with their words interleaved. It also returns the hints that did best.
func EncodeWords(meter *budget.Meter, c circuit.Circuit, roots []circuit.Wire, hints Hints, words []Word) (*System, Hints) {
	start := meter.Work()
	apart := Encode(meter, c, roots, hints)
	woven := hints
	if woven.Interleave = apart.compared(c, words); woven.Interleave == nil {
		return apart, hints
	}
	var other *System
	release := meter.Mark()
	meter.Spare(meter.Work()-start, func() { other = Encode(meter, c, roots, woven) })
	if other != nil && clearGain*other.size() < apart.size() {
		return other, woven
	}
	release()
	return apart, hints
}

func (s *System) size() (nodes int) {
	for _, f := range slices.Concat(s.Roots, s.Next) {
		nodes += f.Size()
	}
	return nodes
}

// compared returns the groups of words of one width that large roots read together.
func (s *System) compared(c circuit.Circuit, words []Word) (groups [][]Word) {
	wordOf, group := map[int]int{}, make([]int, len(words))
	for i, word := range words {
		group[i] = i
		for _, label := range word {
			wordOf[label] = i
		}
	}
	for _, root := range slices.Concat(s.Roots, s.Next) {
		if root.Size() < largeRoot {
			continue
		}
		firstOfWidth := map[int]int{}
		for _, v := range root.Support() {
			i, ok := wordOf[s.labelBehind(c, v)]
			if !ok {
				continue
			}
			first, seen := firstOfWidth[len(words[i])]
			if !seen {
				first, firstOfWidth[len(words[i])] = i, i
			}
			joining := group[i]
			for k := range group {
				if group[k] == joining {
					group[k] = group[first]
				}
			}
		}
	}
	groups = make([][]Word, len(words))
	for i, word := range words {
		groups[group[i]] = append(groups[group[i]], word)
	}
	if groups = slices.DeleteFunc(groups, func(g []Word) bool { return len(g) < 2 }); len(groups) == 0 {
		return nil
	}
	return groups
}

func (s *System) labelBehind(c circuit.Circuit, v bdd.Var) int { return labelBehind(c, s.Nodes[v]) }

// labelBehind returns the label of the input that a node is, or has an earlier value of, or else -1.
func labelBehind(c circuit.Circuit, node int) int {
	const longestDelay = 4
	for range longestDelay {
		if c[node].Kind == circuit.Latch {
			node = c[node].A.Node()
		}
	}
	if c[node].Kind != circuit.Input {
		return -1
	}
	return c[node].Label()
}

// interleave moves the nodes of some words to where the first of them is, the highest bits on top.
func interleave(c circuit.Circuit, nodes []int, words []Word) []int {
	var woven []int
	for bit := len(words[0]) - 1; bit >= 0; bit-- {
		for _, word := range words {
			for _, node := range nodes {
				if labelBehind(c, node) == word[bit] {
					woven = append(woven, node)
				}
			}
		}
	}
	isWoven := func(node int) bool { return slices.Contains(woven, node) }
	first := max(slices.IndexFunc(nodes, isWoven), 0)
	return slices.Insert(slices.DeleteFunc(nodes, isWoven), first, woven...)
}
