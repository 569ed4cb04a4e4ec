package control

import (
	"slices"
)

// win returns the solution that exploits as few assumptions as it can find, or nil if the controller loses anyway.
func (a *arena) win() *solution {
	start := a.meter.Work()
	interlocked, ok := a.keepInterlocks()
	if !ok {
		return nil
	}
	try := func(exploited []*rule) *solution { return a.newMoves(interlocked, exploited).solve() }
	if honest := try(nil); honest != nil {
		return honest
	}
	suspects := slices.DeleteFunc(slices.Clone(a.assumptions), func(r *rule) bool { return !a.isInReach(r) })
	if len(suspects) == 0 {
		return nil
	}
	best := try(suspects)
	if best == nil {
		return nil
	}
	// Any small contract gets a minimal set. A large one must not wait for it much longer than for its verdict.
	a.meter.Attempt(anyContract+a.meter.Work()-start, func() {
		for _, r := range slices.Backward(suspects) {
			fewer := slices.DeleteFunc(slices.Clone(best.exploited), func(other *rule) bool { return other == r })
			if len(fewer) == 0 {
				continue
			}
			if s := try(fewer); s != nil {
				best = s
			}
		}
	})
	return best
}
