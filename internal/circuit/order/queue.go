package order

import "cmp"

type candidate struct {
	fill, around int64
	vertex       int32
}

func (c candidate) before(d candidate) bool {
	return cmp.Or(cmp.Compare(c.fill, d.fill), cmp.Compare(c.around, d.around), cmp.Compare(d.vertex, c.vertex)) < 0
}

// A queue is a binary heap, the cheapest candidate first.
type queue []candidate

func (q *queue) push(c candidate) {
	h := append(*q, c)
	for i := len(h) - 1; i > 0 && h[i].before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *queue) pop() candidate {
	h := *q
	top := h[0]
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(h[i]) {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return top
}
