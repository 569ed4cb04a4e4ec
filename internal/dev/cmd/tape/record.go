package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ltlfplus/obligo/internal/budget"
	"github.com/ltlfplus/obligo/internal/circuit"
	"github.com/ltlfplus/obligo/internal/circuit/order"
)

const (
	never  = 0
	always = 1
)

// A recorder plays what it writes, so that a workload can depend on sizes.
type recorder struct {
	*player
	out  *bufio.Writer
	used int
}

func newRecorder(out io.Writer) *recorder {
	return &recorder{player: newPlayer(io.Discard), out: bufio.NewWriter(out)}
}

func (r *recorder) emit(op string, args ...int) {
	_, _ = fmt.Fprintln(r.out, op, strings.Trim(fmt.Sprint(args), "[]")) // Flush reports it
	r.do(op, args)
}

// write puts a result into the slot of an operand, and returns the operand that stands for it.
func (r *recorder) write(old int, op string, args ...int) int {
	if old <= always {
		r.used++
		old = 2 * r.used
	}
	r.emit(op, append([]int{old / 2}, args...)...)
	return old &^ 1
}

func (r *recorder) and(into, a, b int) int { return r.write(into, "and", a, b) }
func (r *recorder) or(into, a, b int) int  { return r.and(into, a^1, b^1) ^ 1 }
func (r *recorder) free(a int)             { r.and(a, never, never) }

func (r *recorder) variables(n int) (vars []int) {
	r.emit("vars", n)
	for v := range n {
		vars = append(vars, r.write(never, "var", v))
	}
	return vars
}

// queens multiplies the rows, each of which has a queen that attacks no other.
func (r *recorder) queens(n int) {
	cells, board := r.variables(n*n), always
	for row := range n {
		some := never
		for column := range n {
			alone := always
			for other := n*n - 1; other >= 0; other-- {
				down, across := other/n-row, other%n-column
				if down == 0 && across == 0 {
					alone = r.and(alone, alone, cells[other])
				} else if down == 0 || across == 0 || down == across || down == -across {
					alone = r.and(alone, alone, cells[other]^1)
				}
			}
			some = r.or(some, some, alone)
			r.free(alone)
		}
		board = r.and(board, board, some)
		r.free(some)
	}
	r.emit("count", board)
}

// middleBit builds bit n-1 of the product of two n-bit numbers by shifting and
// adding. Their bits alternate, the least significant on top.
func (r *recorder) middleBit(n int) {
	bits, sum := r.variables(2*n), make([]int, n)
	var addend, half int
	for i := range n {
		carry := never
		for k := i; k < n; k++ {
			addend = r.and(addend, bits[2*i], bits[2*(k-i)+1])
			half = r.write(half, "xor", sum[k], addend)
			if k < n-1 {
				addend = r.and(addend, addend, sum[k])
			}
			sum[k] = r.write(sum[k], "xor", half, carry)
			if k < n-1 {
				half = r.and(half, half, carry)
				carry = r.or(carry, addend, half)
			}
		}
		r.free(carry)
	}
	r.emit("count", sum[n-1])
}

// reach explores c breadth first for at most some steps, with its transition relation in clusters.
func (r *recorder) reach(c circuit.Circuit, steps int) {
	const clusterSize = 2000
	meter := budget.New(context.Background())
	var next []circuit.Wire
	for _, n := range c {
		if n.Kind == circuit.Latch {
			next = append(next, n.A)
		}
	}
	nodes := order.Variables(meter, c, slices.Repeat([]bool{true}, len(c)), c.Widen(meter, next))
	vars, value := r.variables(len(nodes)+len(next)), make([]int, len(c))
	var present, pairs, latches []int
	for _, node := range nodes {
		v := len(present) + len(latches)
		value[node], present = vars[v], append(present, v)
		if c[node].Kind == circuit.Latch {
			pairs, latches = append(pairs, v+1, v), append(latches, node)
		}
	}
	r.emit("pairs", pairs...)
	wire, gates := func(w circuit.Wire) int { return value[w.Node()] ^ int(w&1) }, []int(nil)
	for node, needed := range c.Cone(meter, next) {
		if n := c[node]; needed && n.Kind == circuit.Gate {
			value[node] = r.and(never, wire(n.A), wire(n.B))
			gates = append(gates, value[node])
		}
	}
	clusters, reached := []int{always}, always
	for i, latch := range slices.Backward(latches) {
		if r.operand(clusters[len(clusters)-1]).Size() > clusterSize {
			clusters = append(clusters, always)
		}
		last, differs := &clusters[len(clusters)-1], r.write(never, "xor", vars[pairs[2*i]], wire(c[latch].A))
		*last, reached = r.and(*last, *last, differs^1), r.and(reached, reached, value[latch]^1)
		r.free(differs)
	}
	for _, gate := range gates {
		r.free(gate)
	}
	r.schedule(clusters, present)

	frontier := r.and(never, reached, always)
	for ; steps > 0 && !r.operand(frontier).IsFalse(); steps-- {
		for k, cluster := range clusters {
			frontier = r.write(frontier, "andexists", frontier, cluster, k)
		}
		frontier = r.and(frontier, r.write(frontier, "rename", frontier), reached^1)
		reached = r.or(reached, reached, frontier)
	}
	r.emit("count", reached)
}

// schedule makes set k hold the variables that no cluster after the k-th reads.
func (r *recorder) schedule(clusters, vars []int) {
	lastReader := map[int]int{}
	for k, cluster := range clusters {
		for _, v := range r.operand(cluster).Support() {
			lastReader[int(v)] = k
		}
	}
	for k := range clusters {
		r.emit("set", append([]int{k}, slices.DeleteFunc(slices.Clone(vars), func(v int) bool { return lastReader[v] != k })...)...)
	}
}
