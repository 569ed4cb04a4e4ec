package synth

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ltlfplus/obligo/internal/circuit"
)

// Renamed returns c with its names spelled as in spec, for a controller or
// counter-strategy that another tool wrote. [Verify] does this by itself.
//
// Names are paired one to one in rounds, each among those that are left: the
// same name; the same but for the kind of separator (Req_0 for Req[0]); and for
// case (req_0); and without separators (req0); and last, a bus of one wire
// without its index. A name that finds no partner stays. If a round has two
// candidates for one name, the error wraps [ErrSpec].
func (c *Controller) Renamed(spec Spec) (*Controller, error) {
	m := *c.machine()
	names := slices.Concat(m.Inputs, m.Outputs)
	partners, err := pairNames(names, spec.props())
	if err != nil {
		return nil, err
	}
	for i, name := range names {
		if partner, ok := partners[name]; ok {
			names[i] = partner
		}
	}
	m.Inputs, m.Outputs = slices.Clip(names[:len(m.Inputs)]), names[len(m.Inputs):]
	return (*Controller)(circuit.WrapMachine(&m)), nil
}

// pairNames ignores which side a name is on, so that a loose match can never
// turn a counter-strategy into a controller.
func pairNames(found, declared []string) (partners map[string]string, err error) {
	partners = make(map[string]string, len(found))
	taken := make(map[string]bool, len(found))
	for _, key := range spellingKeys(indexOf(declared)) {
		candidates := map[string][]string{}
		for _, name := range declared {
			if !taken[name] {
				candidates[key(name)] = append(candidates[key(name)], name)
			}
		}
		claimants := map[string]string{}
		var left []string
		for _, name := range found {
			fitting := slices.Compact(candidates[key(name)])
			if len(fitting) == 0 {
				left = append(left, name)
				continue
			}
			partner := fitting[0]
			if len(fitting) > 1 {
				return nil, fmt.Errorf("%w: the controller's %q is ambiguous: it could be %q or %q", ErrSpec, name, partner, fitting[1])
			}
			if taken[partner] {
				return nil, fmt.Errorf("%w: %q is ambiguous: it could be the controller's %q or %q", ErrSpec, partner, claimants[partner], name)
			}
			partners[name], claimants[partner], taken[partner] = partner, name, true
		}
		if found = left; len(found) == 0 {
			break
		}
	}
	return partners, nil
}

// spellingKeys returns what two names must share in each round.
func spellingKeys(declared map[string]int) []func(string) string {
	separated := func(name string) string { return strings.Join(wordsOf(name), "_") }
	return []func(string) string{
		func(name string) string { return name },
		separated,
		func(name string) string { return strings.ToLower(separated(name)) },
		squeezed,
		func(name string) string {
			bus, isFirstWire := strings.CutSuffix(name, "[0]")
			if _, isWide := declared[bus+"[1]"]; isFirstWire && !isWide {
				return squeezed(bus)
			}
			return squeezed(name)
		},
	}
}

// wordsOf cuts a name at what tools put around an index, or in place of a space.
func wordsOf(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(`_[]()<>.\" `, r) })
}

// squeezed keeps a separator only between digits, where a1[1] must not become a[11].
func squeezed(name string) string {
	var joined []byte
	for _, word := range wordsOf(strings.ToLower(name)) {
		if len(joined) > 0 && unicode.IsDigit(rune(joined[len(joined)-1])) && unicode.IsDigit(rune(word[0])) {
			joined = append(joined, '_')
		}
		joined = append(joined, word...)
	}
	return string(joined)
}
