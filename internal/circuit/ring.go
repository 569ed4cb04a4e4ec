package circuit

// minRing is the shortest delay line that is quicker to run as a ring than latch by latch.
const minRing = 8

// A ring runs a delay line as a ring buffer. In the line, each latch takes the
// value of the one before it if keep holds, and is cleared if not. Nothing else reads
// any of them.
type ring struct {
	source int // the latch before the first
	end    int // the last latch
	keep   Wire

	bits   []uint8
	newest int // the index of the first latch
	filled int // the latches beyond so many have been cleared
}

// A place says where a ring holds a latch, or the latch that a gate feeds. The
// first latch has age 1, and a node outside all rings age 0.
type place struct{ ring, age int32 }

func (r *ring) index(age int) int {
	i := r.newest + age - 1
	if i >= len(r.bits) {
		i -= len(r.bits)
	}
	return i
}

func (r *ring) at(age int) uint8 {
	if age > r.filled {
		return 0
	}
	return r.bits[r.index(age)]
}

func (r *ring) shift(bit uint8, keep bool) {
	if !keep {
		r.filled = 0
		return
	}
	r.newest = r.index(len(r.bits))
	r.bits[r.newest] = bit
	r.filled = min(r.filled+1, len(r.bits))
}

// A link says that a latch is read only by the next value of another, the
// follower, which is the conjunction of that latch and keep.
type link struct {
	follower int32
	keep     Wire
}

// links returns the link of each node, with follower 0 if it has none.
func (c Circuit) links() []link {
	uses := make([]int32, len(c))
	for _, n := range c {
		if n.Kind == Gate || n.Kind == Latch {
			uses[n.A.Node()]++
		}
		if n.Kind == Gate {
			uses[n.B.Node()]++
		}
	}
	isPrivate := func(w Wire, kind Kind) bool { return !w.Negated() && c[w.Node()].Kind == kind && uses[w.Node()] == 1 }
	links := make([]link, len(c))
	for i, n := range c {
		if n.Kind != Latch {
			continue
		}
		before, keep := n.A, True
		if isPrivate(n.A, Gate) {
			before, keep = c[n.A.Node()].A, c[n.A.Node()].B
		}
		if !isPrivate(before, Latch) {
			before, keep = keep, before
		}
		if isPrivate(before, Latch) {
			links[before.Node()] = link{int32(i), keep}
		}
	}
	return links
}

// rings finds the long delay lines of c. The latches at both ends of one stay outside its ring.
func (c Circuit) rings() (rings []ring, places []place) {
	links := c.links()
	continues := make([]bool, len(c)) // a latch is inside a line
	for _, l := range links {
		if next := links[l.follower]; l.follower != 0 && next.follower != 0 && next.keep == l.keep {
			continues[l.follower] = true
		}
	}
	var line []int32
	for source, l := range links {
		if l.follower == 0 || continues[source] {
			continue
		}
		line = line[:0]
		for latch := l.follower; continues[latch]; latch = links[latch].follower {
			line = append(line, latch)
		}
		if len(line) < minRing {
			continue
		}
		if places == nil {
			places = make([]place, len(c))
		}
		for k, latch := range line {
			places[latch] = place{int32(len(rings)), int32(k + 1)}
			if feeder := c[latch].A.Node(); c[feeder].Kind == Gate {
				places[feeder] = places[latch]
			}
		}
		rings = append(rings, ring{source: source, end: int(line[len(line)-1]), keep: l.keep, bits: make([]uint8, len(line))})
	}
	return rings, places
}
