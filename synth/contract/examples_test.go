package contract_test

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/ltlfplus/obligo/synth/contract"
)

// The values of the enumerations of examples/breaker.contract.
const (
	replyNothing, replyOK, replyFail = 0, 1, 2
	breakerClosed, breakerOpen, half = 0, 1, 2
)

// A breaker is examples/breaker.contract as one would write it by hand.
type breaker struct {
	state, age, fails, oks, level, waited int
	busy                                  bool
}

func (b *breaker) step(request bool, reply int) (state int, send bool) {
	const timeout = 10
	state, send = b.state, request && !b.busy && b.state != breakerOpen
	good := b.busy && reply == replyOK
	bad := b.busy && (reply == replyFail || reply == replyNothing && b.age == timeout)
	if b.busy && !good && !bad {
		b.age++
	} else {
		b.busy, b.age = send, 0
	}
	b.move(good, bad)
	return state, send
}

func (b *breaker) move(good, bad bool) {
	const threshold, probes, firstCooldown, lastLevel = 5, 3, 30, 3
	switch {
	case b.state == breakerOpen:
		b.waited++
		if b.waited == firstCooldown<<b.level {
			b.state, b.oks = half, 0
		}
	case b.state == half && bad:
		b.state, b.waited, b.level = breakerOpen, 0, min(b.level+1, lastLevel)
	case b.state == half && good:
		b.oks++
		if b.oks == probes {
			b.state, b.fails, b.level = breakerClosed, 0, 0
		}
	case good:
		b.fails = 0
	case bad:
		b.fails++
		if b.fails == threshold {
			b.state, b.waited = breakerOpen, 0
		}
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func TestTheBreakerRunsAsOneWrittenByHand(t *testing.T) {
	run, byHand := synthesize(t, parse(t, example(t, "breaker"))).Start(), &breaker{}
	random, seen := rand.New(rand.NewPCG(1, 2)), map[[2]int]bool{}
	weathers := [][]int{{replyOK, replyOK, replyNothing}, {replyFail, replyFail, replyOK}, {replyNothing}, {replyOK, replyFail, replyNothing}}
	for step := range 20_000 {
		replies := weathers[step/500%len(weathers)]
		request, reply := random.IntN(4) > 0, replies[random.IntN(len(replies))]
		level := byHand.level
		state, send := byHand.step(request, reply)
		got, err := run.Step(contract.Values{"request": bit(request), "reply": reply})
		if want := (contract.Values{"state": state, "send": bit(send)}); err != nil || !maps.Equal(got, want) || run.Variables()["level"] != level {
			t.Fatalf("step %d: got %v, %v and %v, but want %v at level %d", step, got, run.Variables(), err, want, level)
		}
		seen[[2]int{state, level}] = true
	}
	if len(seen) != 9 {
		t.Errorf("the states and levels met are only %v", seen)
	}
}

func TestTheMazeIsCrossedByAShortestWay(t *testing.T) {
	// The only way without a detour.
	way := [][2]int{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 3}, {0, 4}, {1, 4}, {2, 4}, {3, 4}, {4, 4}}
	const ordered = 5
	run, far := synthesize(t, parse(t, example(t, "maze"))).Start(), len(way)-1
	var places [][2]int
	for step := range ordered + 3*far {
		got, err := run.Step(contract.Values{"order": bit(step == ordered)})
		if err != nil {
			t.Fatal(err)
		}
		places = append(places, [2]int{got["x"], got["y"]})
	}
	departure := ordered
	if places[ordered] == way[0] { // it may take the step of the order to note it
		departure++
	}
	for step, place := range places {
		moves := step - departure + 1
		if want := way[max(0, min(moves, 2*far-moves))]; place != want {
			t.Fatalf("at step %d it is not at %v: %v", step, want, places)
		}
	}
}
