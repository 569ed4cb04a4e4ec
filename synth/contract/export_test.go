package contract

// Decode returns the value of s in a letter over the wires.
func (s Signal) Decode(letter map[string]bool) int { return s.decode(letter) }

// Encode sets the wires of s in letter to a value, as the manual lays them out.
func (s Signal) Encode(letter map[string]bool, value int) {
	for i, wire := range s.Wires {
		letter[wire] = (value-s.Min)>>i&1 == 1
	}
}
