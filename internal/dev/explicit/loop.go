package explicit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/synth"
)

// A Loop is a game closed by a controller: all that it does on any inputs, also on
// wires that hold no value. Node 0 is the initial one.
type Loop struct {
	*Game
	nodes []node
}

type node struct {
	position int
	state    string
	edges    []edge
	// parent and reachedBy are the last step of a shortest way here.
	parent    int
	reachedBy edge
}

type edge struct {
	input, output, to int
	// wild says that i is above its range. The input is then the nearest one.
	wild   bool
	broken Rules
}

// Close explores a controller for the wires of g. It fails if an output leaves its range.
func (g *Game) Close(controller *synth.Controller) (*Loop, error) {
	run := controller.Start()
	start, err := run.MarshalText()
	if err != nil {
		return nil, err
	}
	type key struct {
		position int
		state    string
	}
	l, number := &Loop{g, []node{{state: string(start)}}}, map[key]int{{0, string(start)}: 0}
	replies := map[string][]reply{}
	for from := 0; from < len(l.nodes); from++ {
		state := l.nodes[from].state
		if replies[state] == nil {
			if replies[state], err = repliesOf(run, state); err != nil {
				return nil, err
			}
		}
		for code, r := range replies[state] {
			e := edge{input: code, output: r.output, wild: code >= len(g.Inputs)}
			if e.wild {
				e.input -= 2
			}
			if e.output >= len(g.Outputs) {
				return nil, fmt.Errorf("o is out of range after%s", l.way(from))
			}
			step := g.Steps[l.nodes[from].position][e.input][e.output]
			to := key{step.To, r.state}
			if _, known := number[to]; !known {
				number[to], l.nodes = len(l.nodes), append(l.nodes, node{position: step.To, state: r.state, parent: from, reachedBy: e})
			}
			e.to, e.broken = number[to], step.Broken
			l.nodes[from].edges = append(l.nodes[from].edges, e)
		}
	}
	return l, nil
}

type reply struct {
	output int
	state  string
}

// repliesOf tries each code of the three input wires.
func repliesOf(run *synth.Run, state string) (replies []reply, err error) {
	for code := range 8 {
		if err := run.UnmarshalText([]byte(state)); err != nil {
			return nil, err
		}
		set, output := run.Step(map[string]bool{"p": code&1 != 0, "i[0]": code&2 != 0, "i[1]": code&4 != 0}), 0
		for bit, wire := range []string{"q", "o[0]", "o[1]"} {
			if set[wire] {
				output |= 1 << bit
			}
		}
		after, err := run.MarshalText()
		if err != nil {
			return nil, err
		}
		replies = append(replies, reply{output, string(after)})
	}
	return replies, nil
}

// way spells the steps to a node, and some more.
func (l *Loop) way(to int, more ...edge) string {
	for ; to > 0; to = l.nodes[to].parent {
		more = slices.Insert(more, 0, l.nodes[to].reachedBy)
	}
	var text strings.Builder
	p := 0
	for _, e := range more {
		step := l.Steps[p][e.input][e.output]
		fmt.Fprintf(&text, "\n  i, p = %v (wild: %v); o, q = %v; breaks %v; then winnable: %v", l.Inputs[e.input], e.wild, l.Outputs[e.output], step.Broken.Names(), l.Honest[step.To])
		p = step.To
	}
	return text.String()
}

// checkEdges returns the first fault that check finds, with the way there.
func (l *Loop) checkEdges(within func(node int) bool, check func(p int, e edge) error) error {
	for i, n := range l.nodes {
		for _, e := range n.edges {
			if !within(i) {
				break
			}
			if err := check(n.position, e); err != nil {
				return fmt.Errorf("%w at the last of these steps:%s", err, l.way(i, e))
			}
		}
	}
	return nil
}

// CheckInterlocks returns an error if any inputs lead to a broken interlock.
func (l *Loop) CheckInterlocks() error {
	return l.checkEdges(anywhere, func(_ int, e edge) error {
		if e.broken&l.Interlocks != 0 {
			return errors.New("an interlock is broken")
		}
		return nil
	})
}

// CheckMoves returns an error if any inputs lead to an output that is not among [Game.Allowed].
func (l *Loop) CheckMoves() error {
	return l.checkEdges(anywhere, func(p int, e edge) error {
		allowed, winning := l.Allowed(p, e.input)
		switch {
		case slices.Contains(allowed, e.output):
			return nil
		case winning:
			return fmt.Errorf("the outputs %v would keep all guarantees and win honestly", l.Outputs[allowed[0]])
		}
		return fmt.Errorf("the outputs %v would break fewer or later guarantees", l.Outputs[allowed[0]])
	})
}

// faithful returns the steps that keep the assumptions, and what is open at each node.
func (l *Loop) faithful() (successors [][]int, open []Rules) {
	successors = make([][]int, len(l.nodes))
	for i, n := range l.nodes {
		open = append(open, l.Open[n.position])
		for _, e := range n.edges {
			if !e.wild && e.broken&l.Assumptions == 0 {
				successors[i] = append(successors[i], e.to)
			}
		}
	}
	return successors, open
}

// CheckGoals returns an error if, from a winnable position however it was reached,
// a run that meets the assumptions misses a goal, or no run meets them.
func (l *Loop) CheckGoals() error {
	successors, open := l.faithful()
	isWinnable := func(node int) bool { return l.Honest[l.nodes[node].position] }
	for _, goal := range l.goalsOf(l.Guarantees) {
		starved := fairRuns(successors, open, l.goalsOf(l.Assumptions), func(node int) bool { return isWinnable(node) && open[node]&goal != 0 })
		if node := slices.Index(starved, true); node >= 0 {
			return fmt.Errorf("%v can stay open for ever after:%s", goal.Names(), l.way(node))
		}
	}
	return l.checkWayOut(isWinnable)
}

// CheckReturn returns an error if the controller can stay out of the honest region for ever while the assumptions
// are kept, from a position where moves that break least would surely lead back.
func (l *Loop) CheckReturn() error {
	returnable := least(len(l.Steps), func(nearer Set) func(int) bool {
		return func(p int) bool {
			return l.Viable[p] && (l.Honest[p] || all(l.choices, func(choice []int) bool {
				moves := l.moves(p, choice)
				allowed, _ := l.Allowed(p, choice[0])
				leadsBack := func(output int) bool { return moves[output].isProper() && moves[output].leadsInto(nearer) }
				return l.IsBad(p, choice[0]) || slices.ContainsFunc(allowed, leadsBack)
			}))
		}
	})
	successors, open := l.faithful()
	astray := fairRuns(successors, open, []Rules{0}, func(node int) bool { return !l.Honest[l.nodes[node].position] })
	for node, isAstray := range astray {
		if isAstray && returnable[l.nodes[node].position] {
			return fmt.Errorf("the controller may never find its way back after:%s", l.way(node))
		}
	}
	return nil
}

func (l *Loop) checkWayOut(within func(node int) bool) error {
	successors, open := l.faithful()
	for node, hasAWay := range fairRuns(successors, open, l.goalsOf(l.Assumptions), anywhere) {
		if within(node) && l.Viable[l.nodes[node].position] && !hasAWay {
			return fmt.Errorf("the environment is left no way to meet its assumptions after:%s", l.way(node))
		}
	}
	return nil
}

// CheckHonesty returns an error if the controller makes an assumption fail while the environment is not at fault.
func (l *Loop) CheckHonesty() error {
	successors, _ := l.faithful()
	reached, queue := setOf(len(l.nodes), func(node int) bool { return node == 0 }), []int{0}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, to := range successors[queue[0]] {
			if !reached[to] {
				reached[to], queue = true, append(queue, to)
			}
		}
	}
	return errors.Join(l.checkWayOut(reached.has), l.checkEdges(reached.has, func(p int, e edge) error {
		if moves := l.moves(p, l.choiceOf(e.input)); !e.wild && !moves[e.output].isFairAmong(moves) {
			return errors.New("the controller breaks or dooms an assumption")
		}
		return nil
	}))
}
