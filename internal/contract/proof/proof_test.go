package proof

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ltlfplus/obligo/internal/automata/latch"
	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/contract/control"
	"github.com/ltlfplus/obligo/internal/contract/meaning"
	"github.com/ltlfplus/obligo/internal/contract/model"
	"github.com/ltlfplus/obligo/internal/contract/tree"
	"github.com/ltlfplus/obligo/internal/dev/arbitrary"
	"github.com/ltlfplus/obligo/internal/dev/explicit"
)

func TestNoGuessProvesWhatTheSearchRefutes(t *testing.T) {
	seen := map[string]int{}
	arbitrary.Check(t, 300, func(t *rapid.T) {
		meter, text := budget.New(context.Background()), explicit.Draw(t).Text
		read := func(text string) *meaning.Contract {
			return meaning.Of(tree.Parse(meter, "drawn", text), model.Settings{})
		}
		// A controller for fewer rules may well break the others.
		lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool {
			return strings.HasPrefix(line, "guarantee") && rapid.IntRange(0, 3).Draw(t, "kept") == 0
		})
		machine := control.Controller(meter, read(strings.Join(lines, "\n")), nil).Machine
		if machine == nil {
			return
		}
		if at := rapid.IntRange(0, 2*len(machine.Circuit)).Draw(t, "mutant"); at < len(machine.Circuit) && machine.Circuit[at].Kind >= circuit.Latch {
			machine.Circuit[at].A ^= 1
		}
		l := newLoop(meter, read(text), machine, model.Guarantee)
		m := l.model()
		promises := m.Roots[len(l.sets):]
		byInvariant, fromAnyGuess := m.keepsAnInvariant(promises), m.KeepsWithin(m.Manager.True(), promises)
		safe := m.ExploreKeeping(promises) == nil
		if byInvariant && !safe || fromAnyGuess != safe {
			t.Fatalf("%sis kept: %v, but the invariants say %v and %v", text, safe, byInvariant, fromAnyGuess)
		}
		if byInvariant {
			seen["proven by an invariant"]++
		}
		if !safe {
			seen["unsafe"]++
		}
		if !safe || l.owed == nil {
			return
		}
		missed := latch.Operand{Part: &latch.Part{Operands: l.owed}, Negated: true}
		live := m.Accepted(latch.Operand{Part: &latch.Part{Operands: append(slices.Clip(l.fair), missed)}}) == nil
		anyLatches := m.Latches[:rapid.IntRange(0, min(3, len(m.Latches))).Draw(t, "latches")]
		if inTurn := m.MeetsInTurn(m.own, l.fair, l.owed); !live && (inTurn || m.MeetsInTurn(anyLatches, l.fair, l.owed)) {
			t.Fatalf("%smisses a goal, but is proven by turns", text)
		} else if inTurn {
			seen["proven by turns"]++
		}
		if !live {
			seen["not live"]++
		}
	})
	if len(seen) < 4 {
		t.Errorf("the cases are only %v", seen)
	}
}
